using PageLookup.Data.MySql;

namespace PageLookup.Editing.Dialects.MySql;

internal sealed class MySqlCatalog(EditingConnection database) : Catalog(database)
{
    public override SqlText TableNames { get; } =
        $"SELECT table_name FROM information_schema.tables WHERE table_schema = database() "
        + $"AND table_type = 'BASE TABLE'";

    public override bool IsView(Table table) =>
        Database.Number($"SELECT 1 FROM information_schema.tables WHERE {Is(table)} AND table_type = 'VIEW'")
            is not null;

    public override IEnumerable<ForeignKeyColumn> ForeignKeys() =>
        Database
            .Query<(string Key, string Child, string From, string Parent, string To, string OnDelete, string OnUpdate)>(
                $"""
                SELECT k.constraint_name, k.table_name, k.column_name, k.referenced_table_name,
                  k.referenced_column_name,
                  coalesce(r.delete_rule, 'CASCADE'), coalesce(r.update_rule, 'CASCADE')
                FROM information_schema.key_column_usage k LEFT JOIN information_schema.referential_constraints r
                  ON r.constraint_schema = database() AND r.constraint_name = k.constraint_name
                WHERE k.table_schema = database() AND k.referenced_table_schema = database()
                """
            )
            .Select(key => new ForeignKeyColumn(
                key.Key,
                MySqlDialect.Instance.QuoteName(key.Child),
                key.From,
                MySqlDialect.Instance.QuoteName(key.Parent),
                key.To,
                key.OnDelete,
                key.OnUpdate
            ));

    protected override SqlText IndexQuery(Table table) =>
        $"""
            SELECT index_name, column_name, '', non_unique = 0 FROM information_schema.statistics
            WHERE {Is(table)} AND index_type <> 'FULLTEXT' ORDER BY index_name, seq_in_index
            """;

    protected override SqlText TriggerQuery(Table table) =>
        $"""
            SELECT trigger_name, action_statement FROM information_schema.triggers
            WHERE event_object_schema = database() AND event_object_table = {table.Name}
            """;

    // MariaDB gives a default as SQL, and MySQL gives a text without its quotes.
    protected override SqlText RuleQuery(Table table) =>
        $"""
            SELECT column_name,
              CASE WHEN column_default IS NULL OR version() LIKE '%MariaDB%' OR data_type LIKE '%int'
                THEN nullif(CONVERT(column_default USING utf8mb4), 'NULL')
                ELSE quote(CONVERT(column_default USING utf8mb4)) END,
              is_nullable = 'NO', 0
            FROM information_schema.columns WHERE {Is(table)}
            """;

    public static SqlText Is(Table table) => $"table_schema = database() AND table_name = {table.Name}";
}

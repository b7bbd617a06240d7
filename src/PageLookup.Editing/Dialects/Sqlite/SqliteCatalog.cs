using PageLookup.Data.Sqlite;

namespace PageLookup.Editing.Dialects.Sqlite;

internal sealed class SqliteCatalog(EditingConnection database) : Catalog(database)
{
    public override SqlText TableNames { get; } =
        $"SELECT name FROM sqlite_master WHERE type = 'table' AND name NOT LIKE 'sqlite%'";

    public override (string Message, string Repair)? JournalWarning() =>
        Database.Query<string>($"PRAGMA journal_mode") is ["wal"]
            ? null
            : (
                "The file is not in WAL mode, so an edit beside a running server can fail as 'database is locked'.",
                "PRAGMA journal_mode = WAL;"
            );

    public override bool IsView(Table table) =>
        Database.Number($"SELECT 1 FROM sqlite_master WHERE type = 'view' AND name = {table.Name}") is not null;

    // A key that names no parent column refers to the parent's primary key.
    public override IEnumerable<ForeignKeyColumn> ForeignKeys() =>
        Database
            .Query<(long Id, string Child, string From, string Parent, string? To)>(
                $"""
                SELECT k.id, t.name, k."from", k."table",
                  coalesce(k."to", (SELECT name FROM pragma_table_info(k."table") WHERE pk = k.seq + 1))
                FROM sqlite_master t, pragma_foreign_key_list(t.name) k
                WHERE t.type = 'table' AND k."table" COLLATE NOCASE IN (SELECT name FROM sqlite_master)
                """
            )
            .Where(key => key.To is not null)
            .Select(key => new ForeignKeyColumn(
                Cell.Text(key.Id),
                SqliteDialect.Instance.QuoteName(key.Child),
                key.From,
                SqliteDialect.Instance.QuoteName(key.Parent),
                key.To!,
                "",
                ""
            ));

    // An INTEGER PRIMARY KEY is the table's own order, and is in no list of indexes.
    protected override SqlText IndexQuery(Table table) =>
        $"""
            SELECT i.name, c.name, c.coll, i."unique", c.seqno
            FROM pragma_index_list({table.Name}) i, pragma_index_xinfo(i.name) c WHERE c.key AND NOT i.partial
            UNION ALL
            SELECT '', name, 'BINARY', 1, 0 FROM pragma_table_info({table.Name})
            WHERE pk AND NOT EXISTS (SELECT 1 FROM pragma_index_list({table.Name}) WHERE origin = 'pk')
            ORDER BY 1, 5
            """;

    protected override SqlText RuleQuery(Table table) =>
        $"""SELECT name, dflt_value, "notnull", 0 FROM pragma_table_info({table.Name})""";

    protected override SqlText TriggerQuery(Table table) =>
        $"SELECT name, sql FROM sqlite_master WHERE type = 'trigger' AND tbl_name = {table.Name} COLLATE NOCASE";
}

namespace PageLookup.Editing.Dialects.PostgreSql;

internal sealed class PostgreSqlCatalog(EditingConnection database) : Catalog(database)
{
    public override SqlText TableNames { get; } =
        $"SELECT tablename::text FROM pg_tables WHERE schemaname = current_schema()";

    public override bool IsView(Table table) =>
        Database.Number($"SELECT 1 FROM pg_class WHERE oid = {Oid(table)} AND relkind IN ('v', 'm')") is not null;

    // The server enforces the other keys itself, also during an undo.
    public override IEnumerable<ForeignKeyColumn> ForeignKeys() =>
        Database.Query<ForeignKeyColumn>(
            $"""
            SELECT k.conname::text AS key, k.conrelid::regclass::text AS child, c.attname::text AS childColumn,
              k.confrelid::regclass::text AS parent, p.attname::text AS parentColumn, '' AS onDelete, '' AS onUpdate
            FROM pg_constraint k CROSS JOIN unnest(k.conkey, k.confkey) pair (child, parent)
            JOIN pg_attribute c ON c.attrelid = k.conrelid AND c.attnum = pair.child
            JOIN pg_attribute p ON p.attrelid = k.confrelid AND p.attnum = pair.parent
            WHERE k.contype = 'f' AND k.conparentid = 0
              AND (k.confdeltype IN ('c', 'n', 'd') OR k.confupdtype IN ('n', 'd'))
            """
        );

    protected override SqlText IndexQuery(Table table) =>
        $"""
            SELECT i.indexrelid::text, c.attname::text, '', i.indisunique
            FROM pg_index i CROSS JOIN unnest(i.indkey) WITH ORDINALITY k (number, place)
            LEFT JOIN pg_attribute c ON c.attrelid = i.indrelid AND c.attnum = k.number
            WHERE i.indrelid = {Oid(table)} AND i.indisvalid AND i.indpred IS NULL ORDER BY 1, k.place
            """;

    // The server keeps no trigger's text as it was typed, and these never change, so the name is enough.
    protected override SqlText TriggerQuery(Table table) =>
        $"""
            SELECT tgname::text, '' FROM pg_trigger
            WHERE tgrelid = {Oid(table)} AND tgenabled IN ('O', 'A') AND NOT tgisinternal
            """;

    protected override SqlText RuleQuery(Table table) =>
        $"""
            SELECT c.attname::text, pg_get_expr(d.adbin, d.adrelid), c.attnotnull, c.attidentity <> ''
            FROM pg_attribute c LEFT JOIN pg_attrdef d ON d.adrelid = c.attrelid AND d.adnum = c.attnum
            WHERE c.attrelid = {Oid(table)} AND c.attnum > 0 AND NOT c.attisdropped
            """;

    public static SqlText Oid(Table table) => $"to_regclass({table.Quoted.Text})";
}

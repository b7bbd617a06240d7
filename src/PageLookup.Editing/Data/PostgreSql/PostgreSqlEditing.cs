using System.Data.Common;
using PageLookup.Data.Schema;
using PageLookup.Data.Sql;
using PageLookup.Editing.Data.Copying;
using PageLookup.Editing.Data.History;
using PageLookup.Editing.Data.Setup;
using PageLookup.Editing.Data.Views;

namespace PageLookup.Editing.Data.PostgreSql;

internal sealed class PostgreSqlEditing : EditingDialect
{
    public override SqlText Now { get; } = $"(statement_timestamp() AT TIME ZONE 'UTC')";

    public override SqlText BeginSnapshot { get; } = $"BEGIN ISOLATION LEVEL REPEATABLE READ";

    public override SqlText TableNames { get; } =
        $"SELECT tablename::text FROM pg_tables WHERE schemaname = current_schema()";

    public override string RecordedTrue => "true";

    public override SqlText Hex(SqlText bytes) => $"encode({bytes}, 'hex')";

    public override SqlText Value(ColumnKind kind, string text) =>
        kind switch
        {
            ColumnKind.Integer => (SqlText)$"{text}::bigint",
            ColumnKind.Real => (SqlText)$"{text}::float8",
            ColumnKind.Decimal => (SqlText)$"{text}::numeric",
            ColumnKind.Flag => (SqlText)$"{text}::boolean",
            ColumnKind.Date or ColumnKind.Time => (SqlText)$"{text}::timestamp",
            _ => base.Value(kind, text),
        };

    public override string Typed(string name) =>
        IsPlain(name) && !name.Any(char.IsUpper) && name != "collation" ? name : SqlDialect.PostgreSql.QuoteName(name);

    // A ctid is unique only within one partition.
    public override string DeleteSurplus(string table, string condition) =>
        $"DELETE FROM {table} WHERE (tableoid, ctid) IN (SELECT tableoid, "
        + $"ctid FROM {table} WHERE {condition} OFFSET 1);";

    public override bool IsView(EditingConnection database, Table table) =>
        database.Number($"SELECT 1 FROM pg_class WHERE oid = {Oid(table)} AND relkind IN ('v', 'm')") is not null;

    public override SiteViews Views(EditingConnection database, PlannedSchema planned) =>
        new PostgreSqlViews(database, planned);

    // The server enforces the other keys itself, also during an undo.
    public override IEnumerable<ForeignKeyColumn> ForeignKeys(EditingConnection database) =>
        database.Query<ForeignKeyColumn>(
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

    public override string DefinitionOf(ColumnDefinition column) => column.PostgreSql;

    public override string[] Widen(EditingConnection database, Table table, Column column, string type) =>
        [$"ALTER TABLE {Typed(table.Name)} ALTER COLUMN {Typed(column.Name)} TYPE {type}"];

    // Under logical replication, a table with no primary key refuses updates unless whole rows identify themselves.
    public override IEnumerable<MigrationStep> OwnSteps(
        EditingConnection database,
        SiteSchema planned,
        List<string> keylessRoles
    ) =>
        planned
            .Content.Where(table => keylessRoles.Contains(table.Role) || LacksReplicaIdentity(database, table))
            .Select(table => new MigrationStep(
                StepKind.Addition,
                $"ALTER TABLE {Typed(table.Name)} REPLICA IDENTITY FULL"
            ));

    public override IEnumerable<MigrationStep> Functions(SiteSchema schema) =>
        new PostgreSqlFunctions(this, schema).All();

    public override IEnumerable<Trigger> EditTriggers(SiteSchema schema) =>
        [
            CreateTrigger(schema, schema.Pages, "renamed", "AFTER UPDATE", "ROW", "leave_redirect()"),
            CreateTrigger(
                schema,
                schema.Pages,
                "scheduled",
                "BEFORE INSERT OR UPDATE",
                "ROW WHEN (localtimestamp <> now() AT TIME ZONE 'UTC')",
                "now_in_utc()"
            ),
        ];

    public override IEnumerable<Trigger> HistoryTriggers(SiteSchema schema, Table table, List<TableIndex> indexes) =>
        [
            CreateTrigger(
                schema,
                table,
                "edited",
                "AFTER INSERT OR UPDATE OR DELETE",
                "ROW",
                $"record_edit('{table.Role}')"
            ),
            CreateTrigger(schema, table, "truncated", "BEFORE TRUNCATE", "STATEMENT", $"record_edit('{table.Role}')"),
        ];

    public override string DropTrigger(Trigger trigger) =>
        $"DROP TRIGGER IF EXISTS {trigger.Name} ON {Typed(trigger.Table.Name)}";

    public override string[] DropDisabled(Trigger trigger) => [DropTrigger(trigger)];

    public override string? TriggerGrant(DbException error) =>
        error.SqlState == "42501" ? "GRANT TRIGGER ON ALL TABLES IN SCHEMA public TO this account" : null;

    // It gives up before the second after which the server would end one of two waiting transactions.
    public override List<SqlText> LockStatements(EditingConnection database) =>
        [
            $"SET LOCAL statement_timeout = 500",
            $"LOCK TABLE {SqlText.Join(", ", database.Schema.Content.Select(table => table.Quoted))} IN EXCLUSIVE MODE",
            $"SET LOCAL statement_timeout = 0",
        ];

    public override bool IsLockRefused(DbException error) => error.SqlState is "57014" or "55P03" or "40P01";

    public override void ExecuteAlone(EditingConnection database, SqlText statement)
    {
        try
        {
            database.Execute($"SAVEPOINT alone; {statement}; RELEASE SAVEPOINT alone");
        }
        catch (DbException error) when (IsViolation(error))
        {
            database.Execute($"ROLLBACK TO SAVEPOINT alone; RELEASE SAVEPOINT alone");
            throw;
        }
    }

    public override void BeginUndo(EditingConnection database) =>
        database.Execute($"SET LOCAL pagelookup.undoing = 'on'; SET CONSTRAINTS ALL DEFERRED");

    public override SqlText Restore(Table table, RecordedRow? wanted, RecordedRow? current)
    {
        if (current is null)
        {
            var inserted = new PostgreSqlCells(table, wanted!, "o");
            var columns = RecordedColumns.In(table, wanted!);
            return $"""
                INSERT INTO {table} ({SqlText.Join(", ", columns.Select(column => table[column.Name]))})
                OVERRIDING SYSTEM VALUE SELECT {SqlText.Join(
                    ", ",
                    columns.Select(inserted.Value)
                )} FROM {inserted.Source}
                """;
        }

        var now = new PostgreSqlCells(table, current, "n");
        SqlText found = $"(SELECT t.tableoid, t.ctid FROM {table} t, {now.Source} WHERE {now.Matches("t")} LIMIT 1) f";
        SqlText isFound = $"u.tableoid = f.tableoid AND u.ctid = f.ctid";
        if (wanted is null)
        {
            return $"DELETE FROM {table} u USING {found} WHERE {isFound}";
        }

        var old = new PostgreSqlCells(table, wanted, "o");
        var assignments = Differing(table, wanted, current)
            .Select(column => (SqlText)$"{table[column.Name]} = {old.Value(column)}");
        return $"UPDATE {table} u SET {SqlText.Join(", ", assignments)} FROM {found}, {old.Source} WHERE {isFound}";
    }

    // New names are not quoted, so that editors can type pageId in any case.
    protected override string NewName(string name)
    {
        var folded = SqlDialect.PostgreSql.Folded(name);
        return Typed(folded) == folded ? name : Typed(folded);
    }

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

    private static SqlText Oid(Table table) => $"to_regclass({table.Quoted.Text})";

    private static bool LacksReplicaIdentity(EditingConnection database, Table table) =>
        database.Number(
            $"""
            SELECT 1 FROM pg_class t WHERE oid = {Oid(table)} AND relkind = 'r' AND relreplident = 'd'
              AND NOT EXISTS (SELECT 1 FROM pg_index WHERE indrelid = t.oid AND indisprimary)
            """
        )
            is not null;

    private Trigger CreateTrigger(SiteSchema schema, Table table, string suffix, string when, string each, string call)
    {
        var name = $"{schema.Prefix}{table.Role}_{suffix}";
        return new Trigger(
            name,
            table,
            $"""
            CREATE TRIGGER {name} {when} ON {Typed(table.Name)}
            FOR EACH {each} EXECUTE FUNCTION {schema.Prefix}{call}
            """
        );
    }
}

using System.Data.Common;

namespace PageLookup.Editing.Dialects.PostgreSql;

internal sealed class PostgreSqlTriggerSet(EditingConnection database) : TriggerSet(database)
{
    public override IEnumerable<MigrationStep> Functions(SiteSchema schema) =>
        new PostgreSqlFunctions(Syntax, schema).All();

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
            CreateTrigger(schema, table, "edited", "AFTER INSERT OR UPDATE OR DELETE", "ROW", RecordingOf(table)),
            CreateTrigger(schema, table, "truncated", "BEFORE TRUNCATE", "STATEMENT", RecordingOf(table)),
        ];

    public override string DropTrigger(Trigger trigger) =>
        $"DROP TRIGGER IF EXISTS {trigger.Name} ON {Syntax.Typed(trigger.Table.Name)}";

    public override string[] DropDisabled(Trigger trigger) => [DropTrigger(trigger)];

    public override string? TriggerGrant(DbException error) =>
        error.SqlState == "42501" ? "GRANT TRIGGER ON ALL TABLES IN SCHEMA public TO this account" : null;

    private static string RecordingOf(Table table) =>
        RecordedColumns.HoldsFiles(table) ? "record_file_edit()" : $"record_edit('{table.Role}')";

    private Trigger CreateTrigger(SiteSchema schema, Table table, string suffix, string when, string each, string call)
    {
        var name = $"{schema.Prefix}{table.Role}_{suffix}";
        return new Trigger(
            name,
            table,
            $"""
            CREATE TRIGGER {name} {when} ON {Syntax.Typed(table.Name)}
            FOR EACH {each} EXECUTE FUNCTION {schema.Prefix}{call}
            """
        );
    }
}

using System.Data.Common;
using System.Text.Json;
using PageLookup.Data;

namespace PageLookup.Cli.Data;

internal sealed class PostgreSqlEditing : EditingDialect
{
    public override Sql Now { get; } = $"(statement_timestamp() AT TIME ZONE 'UTC')";

    public override string Typed(string name) =>
        IsPlain(name) && !name.Any(char.IsUpper) && name != "collation" ? name : SqlDialect.PostgreSql.QuoteName(name);

    public override string DeleteSurplus(string table, string condition) => DeleteAllButFirst(table, condition, "ctid");

    public override bool IsView(Editor editor, Table table) =>
        editor.Number($"SELECT 1 FROM pg_class WHERE oid = {Oid(table)} AND relkind IN ('v', 'm')") is not null;

    public override List<string> RequiredColumns(Editor editor, Table table) =>
        editor
            .Query($"SELECT attname::text FROM pg_attribute WHERE attrelid = {Oid(table)} AND attnotnull")
            .ConvertAll(row => Cell.Text(row[0]));

    public override IEnumerable<Trigger> HistoryTriggers(SiteSchema schema, Table table, List<TableIndex> indexes)
    {
        Trigger Create(string name, string when, string each) =>
            new(
                name,
                table,
                $"CREATE TRIGGER {name} {when} ON {Typed(table.Name)}\nFOR EACH {each} EXECUTE FUNCTION {schema.Prefix}record_edit('{table.Role}');"
            );
        return
        [
            Create($"{schema.Prefix}{table.Role}_edited", "AFTER INSERT OR UPDATE OR DELETE", "ROW"),
            Create($"{schema.Prefix}{table.Role}_truncated", "BEFORE TRUNCATE", "STATEMENT"),
        ];
    }

    public override string DropTrigger(Trigger trigger) =>
        $"DROP TRIGGER IF EXISTS {trigger.Name} ON {Typed(trigger.Table.Name)};";

    public override string? TriggerGrant(DbException error) =>
        error.SqlState == "42501" ? "GRANT TRIGGER ON ALL TABLES IN SCHEMA public TO this account" : null;

    public override void BeginUndo(Editor editor) =>
        editor.Execute(
            $"""
            LOCK TABLE {Sql.Join(
                ", ",
                editor.Schema.Content.Select(table => table.Quoted)
            )} IN SHARE ROW EXCLUSIVE MODE;
            SET LOCAL pagelookup.undoing = 'on';
            SET CONSTRAINTS ALL DEFERRED
            """
        );

    public override string? LostColumn(Table table, string recorded) =>
        JsonSerializer
            .Deserialize<Dictionary<string, JsonElement>>(recorded)!
            .Keys.FirstOrDefault(name => !table.Has(name));

    // Columns that were added since are left as they are. Not every type has =, so the cells are compared as text.
    public override Sql Restore(Table table, string? oldRow, string? newRow)
    {
        using var json = JsonDocument.Parse(newRow ?? oldRow!);
        var recorded = json.RootElement;
        var columns = RecordedColumns
            .All(table)
            .Where(column => recorded.TryGetProperty(column.Name, out _))
            .Select(column => column.Name)
            .ToList();
        Sql Record(string row) => $"json_populate_record(NULL::{table}, {row}::json)";
        if (newRow is null)
        {
            var names = Sql.Join(", ", columns.Select(name => table[name]));
            return $"INSERT INTO {table} ({names}) OVERRIDING SYSTEM VALUE SELECT {names} FROM {Record(oldRow!)}";
        }

        var same = RecordedColumns
            .Keys(table)
            .Where(key => columns.Contains(key.Name) && recorded.GetProperty(key.Name).ValueKind != JsonValueKind.Null)
            .Select(key => (Sql)$"{table["t", key.Name]} = {table["n", key.Name]}")
            .Concat(
                columns.Select(name => (Sql)$"{table["t", name]}::text IS NOT DISTINCT FROM {table["n", name]}::text")
            );
        Sql one = $"(SELECT t.ctid FROM {table} t, {Record(newRow)} n WHERE {Sql.Join(" AND ", same)} LIMIT 1)";
        if (oldRow is null)
        {
            return $"DELETE FROM {table} WHERE ctid = {one}";
        }

        using var old = JsonDocument.Parse(oldRow);
        var changed = columns
            .Where(name => old.RootElement.GetProperty(name).GetRawText() != recorded.GetProperty(name).GetRawText())
            .DefaultIfEmpty(columns[^1]);
        var assignments = Sql.Join(", ", changed.Select(name => (Sql)$"{table[name]} = {table["o", name]}"));
        return $"UPDATE {table} u SET {assignments} FROM {Record(oldRow)} o WHERE u.ctid = {one}";
    }

    protected override Sql IndexQuery(Table table) =>
        $"""
            SELECT i.indexrelid::text, c.attname::text, '', i.indisunique
            FROM pg_index i CROSS JOIN unnest(i.indkey) WITH ORDINALITY k (number, place)
            LEFT JOIN pg_attribute c ON c.attrelid = i.indrelid AND c.attnum = k.number
            WHERE i.indrelid = {Oid(table)} AND i.indisvalid AND i.indpred IS NULL ORDER BY 1, k.place
            """;

    // The server keeps no trigger's text as it was typed, and these never change, so the name is enough.
    protected override Sql TriggerQuery(Table table) =>
        $"SELECT tgname::text, '' FROM pg_trigger WHERE tgrelid = {Oid(table)} AND tgenabled IN ('O', 'A')";

    private static Sql Oid(Table table) => $"to_regclass({table.Quoted.Text})";
}

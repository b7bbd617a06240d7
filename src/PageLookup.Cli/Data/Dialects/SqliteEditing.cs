using System.Globalization;
using System.Text;
using System.Text.Json;
using PageLookup.Data;

namespace PageLookup.Cli.Data;

internal sealed class SqliteEditing : EditingDialect
{
    private List<string> withoutRowid = [];

    public override Sql Now { get; } = $"strftime('%Y-%m-%d %H:%M:%f', 'now')";

    public override Sql Exact(Sql text) => $"{text} COLLATE BINARY";

    public override bool IsView(Editor editor, Table table) => editor.Number($"SELECT 1 FROM sqlite_master WHERE type = 'view' AND name = {table.Name}") is not null;

    public override List<string> RequiredColumns(Editor editor, Table table) =>
        editor.Query($"SELECT name FROM pragma_table_info({table.Name}) WHERE \"notnull\"").ConvertAll(row => Cell.Text(row[0]));

    public override IEnumerable<Trigger> HistoryTriggers(SiteSchema schema, Table table, List<TableIndex> indexes)
    {
        var (name, role) = (Typed(table.Name), Literal(table.Role));
        var (history, pending) = (Typed(schema.History.Name), schema.Prefix + "history_pending");
        var columns = RecordedColumns.All(table);
        Trigger Create(string suffix, string head, params string[] body) => new(
            $"{schema.Prefix}{table.Role}_{suffix}",
            table,
            $"CREATE TRIGGER {schema.Prefix}{table.Role}_{suffix} {head}\nBEGIN\n  {string.Join(";\n  ", body)};\nEND;");
        string Record(string operation, string row, string changed, string oldRow, string newRow) =>
            $"INSERT INTO {history} (tableName, operation, lang, internalId, item, changed, oldRow, newRow)\n    VALUES ({role}, '{operation}', {Key(table, row)}, {changed},\n    {oldRow},\n    {newRow})";
        string Differs(Column column) => $"OLD.{Quote(column)} IS NOT NEW.{Quote(column)} COLLATE BINARY OR typeof(OLD.{Quote(column)}) <> typeof(NEW.{Quote(column)})";

        // The rows in the way of a unique key are set aside before a write. If the write then happens, REPLACE has deleted them.
        var keys = indexes.Where(index => index.IsUnique && index.Columns.All(column => table.Has(column.Name)))
            .Select(index => index.Columns.Select(column => (Name: Quote(table.Find(column.Name)!), Collation: column.Collation.ToUpperInvariant())).ToList())
            .Select(key => (
                New: string.Join(" AND ", key.Select(column => $"t.{column.Name} = NEW.{column.Name} COLLATE {column.Collation}")),
                Old: string.Join(" AND ", key.Select(column => $"t.{column.Name} IS OLD.{column.Name} COLLATE {column.Collation}"))))
            .Distinct().OrderBy(key => key.New, StringComparer.Ordinal).ToList();
        var clear = $"DELETE FROM {pending} WHERE tableName = {role}";
        string SetAside(IEnumerable<string> tests) =>
            $"INSERT INTO {pending} SELECT {role}, {Key(table, "t")},\n    {Json(columns, "t")}\n    FROM {name} t WHERE {string.Join(" OR ", tests.Select(test => $"({test})").DefaultIfEmpty("0"))}";
        var replaced = $"INSERT INTO {history} (tableName, operation, lang, internalId, item, oldRow)\n    SELECT tableName, 'DELETE', lang, internalId, item, oldRow FROM {pending} WHERE tableName = {role}";
        var changed = $"substr({string.Join("\n      || ", columns.Select(column => $"CASE WHEN {Differs(column)} THEN {Literal("," + column.Name)} ELSE '' END"))}, 2)";
        return
        [
            Create("inserting", $"BEFORE INSERT ON {name}", clear, SetAside(keys.Select(key => key.New))),
            Create("updating", $"BEFORE UPDATE ON {name}", clear, SetAside(keys.Select(key => $"{key.New} AND NOT ({key.Old})"))),
            Create("inserted", $"AFTER INSERT ON {name}", replaced, clear, Record("INSERT", "NEW", "NULL", "NULL", Json(columns, "NEW"))),
            Create("updated", $"AFTER UPDATE ON {name}\nWHEN {string.Join("\n  OR ", columns.Select(Differs))}", replaced, clear, Record("UPDATE", "NEW", changed, Json(columns, "OLD"), Json(columns, "NEW"))),

            // With recursive_triggers on, REPLACE does fire this one.
            Create("deleted", $"AFTER DELETE ON {name}", Record("DELETE", "OLD", "NULL", Json(columns, "OLD"), "NULL"), $"{clear} AND oldRow = (SELECT oldRow FROM {history} WHERE id = last_insert_rowid())"),
        ];
    }

    public override void BeginUndo(Editor editor) => editor.Execute($"INSERT INTO {editor.Schema.Format} (name, value) VALUES ('undoing', '')");

    public override void EndUndo(Editor editor) => editor.Execute($"DELETE FROM {editor.Schema.Format} WHERE name = 'undoing'");

    // An old file may hold text that is not UTF-8, so the bytes travel as hex and are restored as they are.
    public override Sql Recorded(Sql column) => $"nullif(hex({column}), '')";

    public override Sql Restore(Table table, string? oldRow, string? newRow)
    {
        var (old, current) = (Cells(table, oldRow), Cells(table, newRow));
        if (newRow is null)
        {
            return $"INSERT INTO {table} ({Sql.Join(", ", old.Select(cell => cell.Column))}) VALUES ({Sql.Join(", ", old.Select(cell => cell.Value))})";
        }

        // Plain comparisons let an index find the row, and the exact ones confirm it.
        var same = Sql.Join(" AND ", current.Select(cell => (Sql)$"{cell.Column} IS {cell.Value} AND {cell.Column} IS {cell.Value} COLLATE BINARY"));
        Sql one = $"{same} AND rowid = (SELECT max(rowid) FROM {table} WHERE {same})";
        var where = withoutRowid.Contains(table.Name) ? same : one;
        return oldRow is null
            ? (Sql)$"DELETE FROM {table} WHERE {where}"
            : (Sql)$"UPDATE {table} SET {Sql.Join(", ", old.Select(cell => (Sql)$"{cell.Column} = {cell.Value}"))} WHERE {where}";
    }

    public override void Prepare(Editor editor) =>
        withoutRowid = editor.Query($"SELECT name FROM pragma_table_list WHERE wr").ConvertAll(row => Cell.Text(row[0]));

    // An INTEGER PRIMARY KEY is the table's own order, and is in no list of indexes.
    protected override Sql IndexQuery(Table table) => $"""
        SELECT i.name, c.name, c.coll, i."unique", c.seqno FROM pragma_index_list({table.Name}) i, pragma_index_xinfo(i.name) c WHERE c.key AND NOT i.partial
        UNION ALL
        SELECT '', name, 'BINARY', 1, 0 FROM pragma_table_info({table.Name})
        WHERE pk AND NOT EXISTS (SELECT 1 FROM pragma_index_list({table.Name}) WHERE origin = 'pk')
        ORDER BY 1, 5
        """;

    protected override Sql TriggerQuery(Table table) => $"SELECT name, sql FROM sqlite_master WHERE type = 'trigger' AND tbl_name = {table.Name} COLLATE NOCASE";

    private static string Quote(Column column) => SqlDialect.Sqlite.QuoteName(column.Name);

    private static string Key(Table table, string row)
    {
        var item = RecordedColumns.Item(table).Select(name => table[row, name].Text).ToList();
        return $"{table[row, "lang"].Text}, {table[row, "internalId"].Text}, {(item is [var only] ? only : string.Join(" || '/' || ", item.Select(part => $"coalesce({part}, '')")))}";
    }

    private string Json(List<Column> columns, string row) => string.Join("\n      || ", columns.Select((column, i) =>
    {
        var cell = $"{row}.{Quote(column)}";
        return $"{Literal((i == 0 ? "{" : ",") + JsonSerializer.Serialize(column.Name) + ":")} || CASE typeof({cell}) WHEN 'text' THEN json_quote({cell} || '') "
            + $"WHEN 'blob' THEN '{{\"hex\":\"' || hex({cell}) || '\"}}' WHEN 'null' THEN 'null' ELSE replace(quote({cell}), 'Inf', '9e999') END";
    })) + " || '}'";

    // Latin-1 gives each byte a letter of its own, whatever the text's real encoding.
    private static List<(Sql Column, Sql Value)> Cells(Table table, string? hex)
    {
        using var json = JsonDocument.Parse(hex is null ? "{}" : Encoding.Latin1.GetString(Convert.FromHexString(hex)));
        return [.. json.RootElement.EnumerateObject().Select(cell => (table[cell.Name], cell.Value.ValueKind switch
        {
            JsonValueKind.String => (Sql)$"CAST({Encoding.Latin1.GetBytes(cell.Value.GetString()!)} AS TEXT)",
            JsonValueKind.Object => (Sql)$"{Convert.FromHexString(cell.Value.GetProperty("hex").GetString()!)}",
            JsonValueKind.Number when long.TryParse(cell.Value.GetRawText(), NumberStyles.AllowLeadingSign, CultureInfo.InvariantCulture, out var whole) => (Sql)$"{whole}",
            JsonValueKind.Number => (Sql)$"{double.Parse(cell.Value.GetRawText(), CultureInfo.InvariantCulture)}",
            _ => (Sql)$"NULL",
        }))];
    }
}

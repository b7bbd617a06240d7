using System.Globalization;
using System.Text;
using System.Text.Json;
using PageLookup.Data;

namespace PageLookup.Cli.Data;

internal sealed class SqliteEditing : EditingDialect
{
    private List<string> withoutRowid = [];

    public override Sql Now { get; } = $"strftime('%Y-%m-%d %H:%M:%f', 'now')";

    public override bool LocksWholeDatabase => true;

    public override string DeleteSurplus(string table, string condition) =>
        DeleteAllButFirst(table, condition, "rowid");

    // A long edit then does not block readers. An existing file keeps the mode that its other programs expect.
    public override void SetUpIfEmpty(Editor editor)
    {
        if (editor.Number($"SELECT count(*) FROM sqlite_master") == 0)
        {
            editor.Query($"PRAGMA journal_mode = WAL");
        }
    }

    public override Sql Exact(Sql text) => $"{text} COLLATE BINARY";

    public override bool IsView(Editor editor, Table table) =>
        editor.Number($"SELECT 1 FROM sqlite_master WHERE type = 'view' AND name = {table.Name}") is not null;

    public override List<string> RequiredColumns(Editor editor, Table table) =>
        editor
            .Query($"SELECT name FROM pragma_table_info({table.Name}) WHERE \"notnull\"")
            .ConvertAll(row => Cell.Text(row[0]));

    public override IEnumerable<Trigger> HistoryTriggers(SiteSchema schema, Table table, List<TableIndex> indexes) =>
        new SqliteTriggers(this, schema, table).All(indexes);

    public override void BeginUndo(Editor editor) =>
        editor.Execute($"INSERT INTO {editor.Schema.Format} (name, value) VALUES ('undoing', '')");

    public override void EndUndo(Editor editor) =>
        editor.Execute($"DELETE FROM {editor.Schema.Format} WHERE name = 'undoing'");

    // An old file may hold text that is not UTF-8, so the bytes travel as hex and are restored as they are.
    public override Sql Recorded(Sql column) => $"nullif(hex({column}), '')";

    public override Sql Restore(Table table, string? oldRow, string? newRow)
    {
        var (old, current) = (Cells(table, oldRow), Cells(table, newRow));
        if (newRow is null)
        {
            return $"INSERT INTO {table} ({Sql.Join(", ", old.Select(cell => cell.Column))}) VALUES ({Sql.Join(", ", old.Select(cell => cell.Value))})";
        }

        // An index on the keys finds the row. Each + keeps the planner from another, such as publishAt's, where every row is NULL.
        var keys = RecordedColumns.Keys(table).Select(key => table[key.Name].Text).ToList();
        var same = Sql.Join(
            " AND ",
            current
                .Where(cell => keys.Contains(cell.Column.Text))
                .Select(cell => (Sql)$"{cell.Column} IS {cell.Value}")
                .Concat(current.Select(cell => (Sql)$"+{cell.Column} IS {cell.Value} COLLATE BINARY"))
        );
        Sql one = $"rowid = (SELECT max(+rowid) FROM {table} WHERE {same})";
        var where = withoutRowid.Contains(table.Name) ? same : one;
        return oldRow is null
            ? (Sql)$"DELETE FROM {table} WHERE {where}"
            : (Sql)
                $"UPDATE {table} SET {Sql.Join(", ", old.Select(cell => (Sql)$"{cell.Column} = {cell.Value}"))} WHERE {where}";
    }

    public override void Prepare(Editor editor) =>
        withoutRowid = editor
            .Query($"SELECT name FROM pragma_table_list WHERE wr")
            .ConvertAll(row => Cell.Text(row[0]));

    // An INTEGER PRIMARY KEY is the table's own order, and is in no list of indexes.
    protected override Sql IndexQuery(Table table) =>
        $"""
            SELECT i.name, c.name, c.coll, i."unique", c.seqno FROM pragma_index_list({table.Name}) i, pragma_index_xinfo(i.name) c WHERE c.key AND NOT i.partial
            UNION ALL
            SELECT '', name, 'BINARY', 1, 0 FROM pragma_table_info({table.Name})
            WHERE pk AND NOT EXISTS (SELECT 1 FROM pragma_index_list({table.Name}) WHERE origin = 'pk')
            ORDER BY 1, 5
            """;

    protected override Sql TriggerQuery(Table table) =>
        $"SELECT name, sql FROM sqlite_master WHERE type = 'trigger' AND tbl_name = {table.Name} COLLATE NOCASE";

    // Latin-1 gives each byte a letter of its own, whatever the text's real encoding.
    private static List<(Sql Column, Sql Value)> Cells(Table table, string? hex)
    {
        using var json = JsonDocument.Parse(hex is null ? "{}" : Encoding.Latin1.GetString(Convert.FromHexString(hex)));
        return
        [
            .. json
                .RootElement.EnumerateObject()
                .Select(cell =>
                    (
                        table[cell.Name],
                        cell.Value.ValueKind switch
                        {
                            JsonValueKind.String => (Sql)
                                $"CAST({Encoding.Latin1.GetBytes(cell.Value.GetString()!)} AS TEXT)",
                            JsonValueKind.Object => (Sql)
                                $"{Convert.FromHexString(cell.Value.GetProperty("hex").GetString()!)}",
                            JsonValueKind.Number when cell.Value.TryGetInt64(out var whole) => (Sql)$"{whole}",
                            JsonValueKind.Number => (Sql)
                                $"{double.Parse(cell.Value.GetRawText(), CultureInfo.InvariantCulture)}",
                            _ => (Sql)$"NULL",
                        }
                    )
                ),
        ];
    }
}

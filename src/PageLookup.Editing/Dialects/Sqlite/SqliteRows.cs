using System.Globalization;
using System.Text;
using System.Text.Json;

namespace PageLookup.Editing.Dialects.Sqlite;

internal sealed class SqliteRows(EditingConnection database) : RecordedRows(database)
{
    private List<string> WithoutRowid =>
        field ??= Database.Query<string>($"SELECT name FROM pragma_table_list WHERE wr");

    public override string RecordedTrue => "1";

    // An old file may hold text that is not UTF-8, so the bytes travel as hex and are restored as they are.
    public override SqlText Recorded(SqlText column) => $"nullif(hex({column}), '')";

    // Latin-1 gives each byte a letter of its own, whatever the text's real encoding.
    public override RecordedRow ReadRecorded(string selected) =>
        new(Encoding.Latin1.GetString(Convert.FromHexString(selected)), hasRawControls: true);

    public override RecordedRow? ReadAsText(string? text) =>
        text is null ? null : new RecordedRow(text, hasRawControls: true);

    // Versions of SQLite print one real number with different digits.
    public override string Comparable(JsonElement cell) =>
        cell.ValueKind == JsonValueKind.Number && !cell.TryGetInt64(out _)
            ? "real " + Cell.Text(Real(cell))
            : cell.GetRawText();

    public override SqlText Restore(Table table, RecordedRow? wanted, RecordedRow? current)
    {
        if (current is null)
        {
            var cells = RecordedColumns.In(table, wanted!).Select(column => (column, Value(wanted!, column)));
            var (names, values) = Lists(WithContent(table, cells, wanted!, null));
            return $"INSERT INTO {table} ({names}) VALUES ({values})";
        }

        // An index on the keys finds the row. Each + keeps the planner from another, such as that on publishAt.
        var byKey = RecordedColumns.Keys(table).Select(key => (SqlText)$"{table[key.Name]} IS {Value(current, key)}");
        var byCells = RecordedColumns
            .In(table, current)
            .Select(column => (SqlText)$"+{table[column.Name]} IS {Value(current, column)} COLLATE BINARY");
        var same = SqlText.Join(" AND ", byKey.Concat(byCells));
        var where = WithoutRowid.Contains(table.Name)
            ? same
            : (SqlText)$"rowid = (SELECT max(+rowid) FROM {table} WHERE {same})";
        if (wanted is null)
        {
            return $"DELETE FROM {table} WHERE {where}";
        }

        var changes = Differing(table, wanted, current).Select(column => (column, Value(wanted, column)));
        return $"UPDATE {table} SET {Assignments(WithContent(table, changes, wanted, current))} WHERE {where}";
    }

    private static double Real(JsonElement cell) => double.Parse(cell.GetRawText(), CultureInfo.InvariantCulture);

    private static SqlText Value(RecordedRow row, Column column)
    {
        var cell = row.Cells[column.Name];
        return cell.ValueKind switch
        {
            JsonValueKind.String => (SqlText)$"CAST({Encoding.Latin1.GetBytes(cell.GetString()!)} AS TEXT)",
            JsonValueKind.Object => (SqlText)$"{Convert.FromHexString(cell.GetProperty("hex").GetString()!)}",
            JsonValueKind.Number when cell.TryGetInt64(out var whole) => (SqlText)$"{whole}",
            JsonValueKind.Number => (SqlText)$"{Real(cell)}",
            _ => (SqlText)$"NULL",
        };
    }
}

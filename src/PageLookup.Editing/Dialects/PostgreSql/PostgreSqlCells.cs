using System.Text.Json;

namespace PageLookup.Editing.Dialects.PostgreSql;

/// <summary>
/// A recorded row as SQL. The server turns the JSON back into typed cells, but for columns of JSON themselves: it would
/// take their <c>null</c> for NULL, and refuse their <c>\u0000</c>.
/// </summary>
internal sealed class PostgreSqlCells(Table table, RecordedRow row, string alias)
{
    private readonly List<Column> columns = RecordedColumns.In(table, row);

    /// <summary>The item of a FROM clause that the other members refer to.</summary>
    public SqlText Source
    {
        get
        {
            var members = columns
                .Where(column => !IsJson(column))
                .Select(column => $"{JsonSerializer.Serialize(column.Name)}:{Raw(column)}");
            var json = "{" + string.Join(',', members) + "}";
            return $"json_populate_record(NULL::{table}, {json}::json) {SqlText.Raw(alias)}";
        }
    }

    public SqlText Value(Column column)
    {
        if (!IsJson(column))
        {
            return table[alias, column.Name];
        }

        return Raw(column) == "null"
            ? (SqlText)$"NULL"
            : (SqlText)$"{JsonText(column)}::{SqlText.Raw(column.BaseType)}";
    }

    /// <summary>
    /// Holds for a row with these cells. Not every type has =, so all but the keys are compared as text.
    /// </summary>
    public SqlText Matches(string other)
    {
        var byKey = RecordedColumns
            .Keys(table)
            .Intersect(columns)
            .Where(key => Raw(key) != "null")
            .Select(key => (SqlText)$"{table[other, key.Name]} = {Value(key)}");
        var byCells = columns.Select(column =>
            IsJson(column)
                ? (SqlText)
                    $@"btrim(coalesce({table[other, column.Name]}::text, 'null'), E' \t\r\n') = {JsonText(column)}"
                : (SqlText)$"{table[other, column.Name]}::text IS NOT DISTINCT FROM {Value(column)}::text"
        );
        return SqlText.Join(" AND ", byKey.Concat(byCells));
    }

    private static bool IsJson(Column column) => column.BaseType is "json" or "jsonb";

    private string Raw(Column column) => row.Cells[column.Name].GetRawText();

    private string JsonText(Column column) => Raw(column) == RecordedRow.JsonNull ? "null" : Raw(column);
}

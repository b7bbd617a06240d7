using PageLookup.Data.MySql;

namespace PageLookup.Editing.Dialects.MySql;

/// <summary>Records each cell as text that gives the same value back, in any session's time zone.</summary>
internal static class MySqlCells
{
    private static readonly string[] BinaryTypes =
    [
        "blob",
        "binary",
        "vector",
        "geom",
        "point",
        "linestring",
        "polygon",
    ];

    public static string Encode(Column column, string row)
    {
        var cell = $"{row}.{MySqlDialect.Instance.QuoteName(column.Name)}";
        var value = column.BaseType.Split(' ')[0] switch
        {
            // A trigger may not read a generated column, and a file's version is the only one that is recorded.
            _ when column.IsGenerated => $"sha2({row}.content, 256)",
            _ when IsBinary(column) => $"hex({cell})",
            "timestamp" => $"unix_timestamp({cell})",
            "float" => $"{cell} + 0e0",
            "bit" => $"{cell} + 0",
            _ => cell,
        };
        return $"CONVERT({value} USING utf8mb4)";
    }

    public static SqlText Decode(Column column, RecordedRow row)
    {
        var text = row.Cells[column.Name].GetString();
        return column.BaseType switch
        {
            _ when text is null => (SqlText)$"NULL",
            _ when IsBinary(column) => (SqlText)$"unhex({text})",
            "timestamp" => Cell.Real(text) == 0 ? (SqlText)$"0" : (SqlText)$"from_unixtime({text})",
            "bit" => (SqlText)$"CAST({text} AS UNSIGNED)",
            _ => (SqlText)$"{text}",
        };
    }

    /// <summary>
    /// A cell as bytes that are equal only for equal values. Hex would double a large one past the limit.
    /// </summary>
    public static string Comparable(Column column, string row) =>
        $"CAST({(IsBinary(column) ? $"{row}.{MySqlDialect.Instance.QuoteName(column.Name)}" : Encode(column, row))} "
        + "AS BINARY)";

    private static bool IsBinary(Column column) => BinaryTypes.Any(column.BaseType.Contains);
}

using System.Text.Json;
using PageLookup.Data;

namespace PageLookup.Cli.Data;

/// <summary>Records each cell as text that gives the same value back, in any session's time zone.</summary>
internal static class MySqlCells
{
    public static string Encode(Column column, string row)
    {
        var cell = $"{row}.{SqlDialect.MySql.QuoteName(column.Name)}";
        var value = column.BaseType.Split(' ')[0] switch
        {
            _ when IsBinary(column) => $"hex({cell})",
            "timestamp" => $"unix_timestamp({cell})",
            "float" => $"{cell} + 0e0",
            "bit" => $"{cell} + 0",
            _ => cell,
        };
        return $"CONVERT({value} USING utf8mb4)";
    }

    public static Sql Decode(Column column, JsonElement row)
    {
        var text = row.GetProperty(column.Name).GetString();
        return column.BaseType switch
        {
            _ when text is null => (Sql)$"NULL",
            _ when IsBinary(column) => (Sql)$"unhex({text})",
            "timestamp" => Cell.Real(text) == 0 ? (Sql)$"0" : (Sql)$"from_unixtime({text})",
            "bit" => (Sql)$"CAST({text} AS UNSIGNED)",
            _ => (Sql)$"{text}",
        };
    }

    private static bool IsBinary(Column column) =>
        column.BaseType.Contains("blob", StringComparison.Ordinal)
        || column.BaseType is "binary" or "varbinary" or "geometry" or "point" or "linestring" or "polygon";
}

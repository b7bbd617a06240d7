using System.Globalization;

namespace PageLookup.Editing.Content;

/// <summary>Gives each cell one text, whether it comes from a database, from the history or from a file.</summary>
internal static class CellTexts
{
    // A cell of these tables has no place in a page's file but that of its key.
    private static readonly string[] WithoutOwnColumns = [Roles.Values, Roles.Loops, Roles.Tags];

    /// <summary>The columns that are merged, under the names that editors know.</summary>
    public static IEnumerable<(string Name, Column Column)> ColumnsOf(Table table)
    {
        var known = table
            .Description.Columns.Concat(table.Description.LaterColumns)
            .Select(column => column.Name)
            .ToList();
        foreach (var column in table.Columns.Where(column => !column.IsGenerated))
        {
            var name = known.Find(one => one.Equals(column.Name, StringComparison.OrdinalIgnoreCase));
            if (name is not null || !WithoutOwnColumns.Contains(table.Role))
            {
                yield return (name ?? column.Name, column);
            }
        }
    }

    public static ColumnKind KindOf(Table table, Column column) =>
        table.Description.Find(column.PublicName) is { IsFlag: true } ? ColumnKind.Flag : ColumnKinds.Of(column);

    /// <summary>The text of a cell. One that does not fit its column's kind stays as it is.</summary>
    public static string? Of(ColumnKind kind, object? cell) =>
        cell switch
        {
            null or DBNull or SqlText => null,
            byte[] bytes => Convert.ToHexString(bytes),
            _ => kind switch
            {
                ColumnKind.Flag => Flag(Cell.Text(cell)),
                ColumnKind.Date or ColumnKind.Time when Cell.Date(cell) is { } time => Time(time),
                ColumnKind.Real when Cell.Real(cell) is { } number => Cell.Text(number),
                ColumnKind.Integer or ColumnKind.Decimal when IsNumber(cell, out var number) => Cell.Text(number),
                _ => Cell.Text(cell),
            },
        };

    private static bool IsNumber(object cell, out decimal number) =>
        decimal.TryParse(Cell.Text(cell), NumberStyles.Float, CultureInfo.InvariantCulture, out number);

    private static string Flag(string text) =>
        text.Trim().ToLowerInvariant() switch
        {
            "" or "0" or "false" or "no" => "false",
            "1" or "true" or "yes" => "true",
            _ => text,
        };

    private static string Time(DateTime time) =>
        time.ToString(
            time.TimeOfDay == default ? "yyyy-MM-dd" : "yyyy-MM-dd HH:mm:ss.FFFFFF",
            CultureInfo.InvariantCulture
        );
}

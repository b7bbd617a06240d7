using PageLookup.Data.Schema;

namespace PageLookup.Editing.Data.History;

/// <summary>Which columns of a table the history keeps, and which of them say what row it is.</summary>
internal static class RecordedColumns
{
    private static readonly string[] KeyNames = ["pageId", "lang", "internalId", "param"];

    public static List<Column> All(Table table) => [.. table.Columns.Where(column => !column.IsGenerated)];

    /// <summary>The columns by which an index can find the row.</summary>
    public static IEnumerable<Column> Keys(Table table) => KeyNames.Select(table.Find).OfType<Column>();

    /// <summary>The columns that tell a row from the others of its table.</summary>
    public static string[] Identity(Table table) =>
        table.Role switch
        {
            "lang" => ["lang"],
            "structure" => ["internalId"],
            "pages" => ["lang", "internalId"],
            "redirects" => ["pageId"],
            "tags" => ["internalId", "lang", "tag"],
            _ => ["lang", "internalId", "loopName", "lineage", "rank", "param"],
        };

    /// <summary>The columns that a recorded row has and that can be written.</summary>
    public static List<Column> In(Table table, RecordedRow row) =>
        All(table).FindAll(column => row.Cells.ContainsKey(column.Name));

    /// <summary>
    /// The cells of a row, such as NEW, that make the history's <c>item</c> when they are joined by slashes.
    /// </summary>
    public static string[] Item(Table table, string row)
    {
        string[] columns = table.Role switch
        {
            "values" => ["param"],
            "tags" => ["tag"],
            "loops" => ["loopName", "lineage", "rank", "param"],
            _ => ["pageId"],
        };
        return Array.ConvertAll(columns, column => table[row, column].Text);
    }
}

namespace PageLookup.Editing.Dialects;

/// <summary>Which columns of a table the history keeps, and which of them say what row it is.</summary>
internal static class RecordedColumns
{
    private static readonly string[] KeyNames = ["pageId", "lang", "internalId", "param"];

    /// <summary>Of a file, the history has the version in the place of the content.</summary>
    public static List<Column> All(Table table) =>
        [
            .. table.Columns.Where(column =>
                IsVersion(table, column) || !(column.IsGenerated || IsContent(table, column))
            ),
        ];

    public static bool HoldsFiles(Table table) => table.Role == "files";

    public static bool IsVersion(Table table, Column column) => HoldsFiles(table) && column.Name == "version";

    /// <summary>The columns by which an index can find the row.</summary>
    public static IEnumerable<Column> Keys(Table table) =>
        (HoldsFiles(table) ? ["path"] : KeyNames).Select(table.Find).OfType<Column>();

    /// <summary>The columns that a recorded row has and that can be written.</summary>
    public static List<Column> In(Table table, RecordedRow row) =>
        All(table).FindAll(column => !column.IsGenerated && row.Cells.ContainsKey(column.Name));

    /// <summary>
    /// The cells of a row, such as NEW, that make the history's <c>item</c> when they are joined by slashes.
    /// </summary>
    public static string[] Item(Table table, string row) =>
        Array.ConvertAll(table.Description.Item, column => table[row, column].Text);

    private static bool IsContent(Table table, Column column) => HoldsFiles(table) && column.Name == "content";
}

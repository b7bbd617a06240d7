namespace PageLookup.Data.Tables;

/// <summary>The schema of the current format. Each table is a property of this class, in a file of its own.</summary>
internal static partial class SiteTables
{
    public static readonly IReadOnlyList<TableDescription> All =
    [
        .. typeof(SiteTables)
            .GetProperties()
            .Select(property => (TableDescription)property.GetValue(null)!)
            .OrderBy(table => table.Position),
    ];

    public static TableDescription? Find(string role) => All.FirstOrDefault(table => table.Role == role);
}

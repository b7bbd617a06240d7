using PageLookup.Editing.Content;
using PageLookup.Editing.Dialects;

namespace PageLookup.Tests.Syncing;

internal static class Sites
{
    /// <summary>Every row of a site, in words that do not depend on its database.</summary>
    public static List<string> Content(this TestSite site)
    {
        using var database = site.Address(site.Url).OpenSite(Access.Read, new PageLookupOptions());
        static string Show(SiteRow row) =>
            row.Role + System.Text.Json.JsonSerializer.Serialize(row.Cells.OrderBy(cell => cell.Key).ToDictionary());

        var lineages = site.Query<string>("SELECT concat(internalId, ' ', lineage) FROM cgiapp_structure");
        return [.. new ContentReader(database).All().Select(Show).Concat(lineages).Order(StringComparer.Ordinal)];
    }

    public static string Read(this TestSite site, string name) => File.ReadAllText(site.PathOf(name));

    public static void Replace(this TestSite site, string name, string text, string other)
    {
        Assert.Contains(text, site.Read(name));
        site.Write(name, site.Read(name).Replace(text, other));
    }

    public static string Cell(this TestSite site, string column, string pageId) =>
        site.Query<string>($"SELECT {column} FROM cgiapp_pages WHERE pageId = '{pageId}'").SingleOrDefault();

    public static List<string> Children(this TestSite site, string parent) =>
        site.Query<string>($"SELECT pageId FROM cgiapp_tree WHERE parent = '{parent}' ORDER BY position");

    public static async Task<string> OkAsync(this TestSite site, params string[] command) =>
        (await site.RunAsync(command)).Ok;
}

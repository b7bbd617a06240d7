namespace PageLookup.Editing.Content;

/// <summary>Calls rows and pages what editors know them by.</summary>
/// <param name="sides">The contents that have the pages. An earlier one's names win.</param>
internal sealed class RowNames(params SiteContent[] sides)
{
    private ILookup<long?, SiteRow> Pages =>
        field ??= sides
            .SelectMany(side => side.Of(Roles.Pages).OrderBy(row => row.Lang, StringComparer.Ordinal))
            .ToLookup(row => row.Page);

    /// <summary>
    /// A page's id in a language if it has one there, else in any. A page with no rows has only its number.
    /// </summary>
    public string OfPage(long? id, string? lang = null)
    {
        var row = Pages[id].FirstOrDefault(page => page.Lang == lang) ?? Pages[id].FirstOrDefault();
        return row?["pageId"] ?? $"#{id}";
    }

    public string Of(SiteRow row)
    {
        var owner = row.Page is null ? $"the site in {row.Lang}" : "/" + PageIds.Clean(OfPage(row.Page, row.Lang));
        return row.Role switch
        {
            Roles.Pages => "The page /" + PageIds.Clean(row["pageId"] ?? ""),
            Roles.Structure => $"The place of {owner}",
            Roles.Values => $"The value {row["param"]} of {owner}",
            Roles.Loops =>
                $"The cell {row["param"]} in row {row[SiteRow.Rank]} of the loop {row["loopName"]} of {owner}",
            Roles.Tags => $"The tag {row["tag"]} of {owner}",
            Roles.Lang => $"The language {row.Lang}",
            Roles.Redirects => $"The redirect from /{row["pageId"]}",
            Roles.Menus =>
                $"The entry {row["position"]} of the menu {row["menu"]}{(row.Lang is null ? "" : " in " + row.Lang)}",
            _ => $"The file /{row["path"]}",
        };
    }

    /// <summary>A cell on one line.</summary>
    public string Show(SiteRow row, string column) =>
        row[column] switch
        {
            _ when row.Role == Roles.Structure && column == SiteRow.Parent => "/"
                + (row.ParentPage is { } id ? OfPage(id) : row[column]),
            null => "NULL",
            var text => Quote(text),
        };

    public static string Quote(string text) => $"'{Wording.OneLine(Wording.Shorten(text.Replace("\n", "\\n"), 300))}'";
}

using PageLookup.Data;

namespace PageLookup.Pages;

/// <summary>The hreflang set of a page. The page's head and the sitemap both use it, so they agree.</summary>
internal static class Hreflang
{
    /// <summary>The codes and ids, ending with x-default. Only the pages in the set may show it, which keeps it reciprocal.</summary>
    public static List<(string Code, string PageId)> Of(IEnumerable<PageKey> translations, Site site)
    {
        var members = translations
            .Select(key => (Language: site.Languages.Find(key.Lang), Key: key))
            .Where(member => member.Language?.Hreflang is not null && PageIds.IsReachable(member.Key.StoredId))
            .DistinctBy(member => member.Language)
            .OrderBy(member => member.Language!.Tag, StringComparer.Ordinal)
            .ToList();
        var links = members.ConvertAll(member => (Code: member.Language!.Hreflang!, PageId: PageIds.Clean(member.Key.StoredId)));
        if (links.Count > 0)
        {
            links.Add(("x-default", links[Math.Max(0, members.FindIndex(member => member.Language == site.DefaultLanguage))].PageId));
        }

        return links;
    }
}

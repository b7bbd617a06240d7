namespace PageLookup.Pages;

/// <summary>A code that search engines accept, and the page for it.</summary>
internal sealed record HreflangLink(string Code, string PageId, string Lang);

/// <summary>The hreflang set of a page. The page's head and the sitemap both use it, so they agree.</summary>
internal static class Hreflang
{
    /// <summary>
    /// The links, ending with x-default. Only the pages in the set may show it, which keeps it reciprocal.
    /// </summary>
    public static List<HreflangLink> Of(List<PageKey> translations, Site site)
    {
        List<HreflangLink> links = [];
        HreflangLink? byDefault = null;
        foreach (var language in site.Languages.All)
        {
            if (
                language.Hreflang is { } code
                && translations.Find(key => Site.IsIn(key, language) && PageIds.IsReachable(key.StoredId)) is { } page
            )
            {
                links.Add(new HreflangLink(code, PageIds.Clean(page.StoredId), language.Tag));
                byDefault = byDefault is null || language == site.DefaultLanguage ? links[^1] : byDefault;
            }
        }

        if (byDefault is not null)
        {
            links.Add(byDefault with { Code = "x-default" });
        }

        return links;
    }
}

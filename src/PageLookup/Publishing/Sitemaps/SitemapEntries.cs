using System.Globalization;
using System.Security;

namespace PageLookup.Publishing.Sitemaps;

/// <summary>One <c>url</c> element. All of its text is ASCII, so its length is its size in bytes.</summary>
/// <param name="Location">The absolute URL, escaped for XML.</param>
/// <param name="Priority">From 0 to 1, if the row has a readable one.</param>
/// <param name="Details">The lastmod, changefreq and priority elements.</param>
/// <param name="Alternates">The <c>xhtml:link</c> elements, which a page's translations share.</param>
internal sealed record SitemapEntry(string Location, double? Priority, string Details, string Alternates)
{
    private const string Start = "<url><loc>";
    private const string AfterLocation = "</loc>";
    private const string End = "</url>\n";

    public int AlternateCount => Alternates.AsSpan().Count('<');

    public int Bytes =>
        Start.Length + Location.Length + AfterLocation.Length + Details.Length + Alternates.Length + End.Length;

    public string[] Pieces => [Start, Location, AfterLocation, Details, Alternates, End];
}

/// <summary>
/// Turns rows into entries. The XML is built as text because a part's exact size must be known before it is written.
/// Nothing from a row reaches it except percent-encoded, parsed or chosen from a fixed list.
/// </summary>
internal sealed class SitemapEntries(Site site, SiteUrls urls)
{
    // sitemaps.org: a location has fewer than 2,048 characters.
    private const int MaxUrlLength = 2047;

    /// <summary>The start of every location.</summary>
    public string Root { get; } = SecurityElement.Escape(urls.Root);

    public string Locate(string pageId, string? lang = null)
    {
        var (home, path) = urls.Locate(pageId, lang);
        return (home.Origin == urls.Origin ? Root : SecurityElement.Escape(home.Root)) + PageIds.Encode(path);
    }

    public List<SitemapEntry> Of(PageGroup<SitemapRow> group)
    {
        List<SitemapRow> rows = [];
        List<PageKey> keys = [];
        foreach (var row in group.Rows)
        {
            var key = row.Key;
            var isListed = key.InternalId != site.Settings.NotFoundInternalId && PageIds.IsReachable(key.StoredId);
            if (isListed && !keys.Exists(other => PageIds.Clean(other.StoredId) == PageIds.Clean(key.StoredId)))
            {
                rows.Add(row);
                keys.Add(key);
            }
        }

        // An application's own query gives single rows, whose translations are not known.
        var links = site.Snapshot.Database.Settings.SitemapQuery is null ? Hreflang.Of(keys, site) : [];
        var alternates = string.Concat(
            links.ConvertAll(link =>
                $"<xhtml:link rel=\"alternate\" hreflang=\"{link.Code}\" href=\"{Locate(link.PageId, link.Lang)}\"/>"
            )
        );
        List<SitemapEntry> entries = [];
        for (var i = 0; i < rows.Count; i++)
        {
            var pageId = PageIds.Clean(keys[i].StoredId);
            var priority = rows[i].Priority is { } number ? Math.Clamp(number, 0, 1) : (double?)null;
            var isHere = urls.PathHere(pageId, keys[i].Lang) is not null;
            if (isHere && Locate(pageId) is { Length: <= MaxUrlLength } location)
            {
                entries.Add(
                    new SitemapEntry(
                        location,
                        priority,
                        Details(rows[i], priority),
                        links.Exists(link => link.PageId == pageId) ? alternates : ""
                    )
                );
            }
        }

        return entries;
    }

    private static string Details(SitemapRow row, double? priority)
    {
        return Element(
                "lastmod",
                row.Modified is { } date
                    ? DateOnly.FromDateTime(date).ToString("O", CultureInfo.InvariantCulture)
                    : null
            )
            + Element("changefreq", ChangeFrequency.Normalize(row.Changefreq))
            + Element("priority", priority?.ToString("0.0###", CultureInfo.InvariantCulture));
    }

    private static string Element(string name, string? text) =>
        text is null ? "" : "<" + name + ">" + text + "</" + name + ">";
}

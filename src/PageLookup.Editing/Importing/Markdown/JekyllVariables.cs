using System.Globalization;

namespace PageLookup.Editing.Importing.Markdown;

/// <summary>The variables <c>site</c> and <c>page</c> of Liquid. They show no page that is not live.</summary>
/// <param name="source">The site, with its pages.</param>
/// <param name="fieldsOf">Gives a page's front matter, with its defaults.</param>
/// <param name="collectionOf">Gives a page's collection, if it is in one.</param>
internal sealed class JekyllVariables(
    Source source,
    Func<SourcePage, Fields> fieldsOf,
    Func<SourcePage, string?> collectionOf
)
{
    public Fields Page(SourcePage page) =>
        fieldsOf(page)
            .Merge(
                new Fields
                {
                    ["title"] = page.Title,
                    ["url"] = PageIds.UrlOf(page.PageId),
                    ["path"] = page.Origin,
                    ["name"] = Path.GetFileName(page.Origin),
                    ["date"] = Text(page.Date),
                    ["excerpt"] = page.Description,
                    ["collection"] = collectionOf(page),
                }
            );

    public Fields Site(Fields configuration, Fields data)
    {
        // A body holds paths within the site, wherever that is served.
        var site = new Fields().Merge(configuration).Merge(new Fields { ["url"] = "", ["baseurl"] = "" });
        site["data"] = data;
        site["time"] = Text(DateTimeOffset.UtcNow.Date);
        var pages = source
            .Pages.Where(page => page is { IsLive: true, IsImplied: false })
            .OrderByDescending(page => page.IsPost ? page.Date : null)
            .AsParallel()
            .AsOrdered()
            .Select(page => (Page: page, Fields: Page(page)))
            .ToList();
        foreach (var collection in pages.GroupBy(one => collectionOf(one.Page) ?? "pages", one => (object?)one.Fields))
        {
            site[collection.Key] = collection.ToList();
        }

        // The import has made tags of both.
        Fields tagged = [];
        var uses = pages
            .Where(one => one.Page.IsPost)
            .SelectMany(one => one.Page.Tags, (one, tag) => (tag, one.Fields));
        foreach (var tag in uses.GroupBy(use => use.tag, use => (object?)use.Fields))
        {
            tagged[tag.Key] = tag.ToList();
        }

        site["tags"] = site["categories"] = tagged;
        return site;
    }

    private static string? Text(DateTimeOffset? time) =>
        time?.ToString("yyyy-MM-dd HH:mm:ss zzz", CultureInfo.InvariantCulture);
}

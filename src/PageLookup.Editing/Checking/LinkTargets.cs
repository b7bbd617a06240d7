using System.Collections.Concurrent;
using PageLookup.Editing.Offline;
using PageLookup.Publishing;
using PageLookup.Publishing.Sitemaps;
using PageLookup.Rendering;

namespace PageLookup.Editing.Checking;

/// <summary>Says whether the site answers at a path, and remembers the latest answers.</summary>
internal sealed class LinkTargets(OfflineSite site)
{
    private const int MaxRemembered = 50_000;
    private const int MaxRememberedPages = 2000;

    private readonly ConcurrentDictionary<string, bool> known = new(StringComparer.Ordinal);
    private readonly ConcurrentDictionary<string, HashSet<string>?> fragments = new(StringComparer.Ordinal);
    private readonly SiteUrls main = OfflineSite.MainUrlsOf(site.Site);
    private readonly PageLinks links = new(site.Urls);
    private int remembered;

    /// <summary>The id that a page's link leads to. On a language's own origin, a link may lack the prefix.</summary>
    public async ValueTask<string?> FindAsync(string path, Page? source)
    {
        var origin = source is null ? main : main.Locate(source.PageId, source.Lang).Home;
        foreach (var id in origin.IdsAt(path))
        {
            if (await ExistsAsync(id))
            {
                return id;
            }
        }

        return null;
    }

    public async ValueTask<bool> ExistsAsync(string path)
    {
        if (known.TryGetValue(path, out var exists))
        {
            return exists;
        }

        exists =
            path is Sitemap.FileName or Robots.FileName
            || path.StartsWith(PageIds.OwnFolder, StringComparison.Ordinal)
            || path.StartsWith(GeneratedFile.Folder, StringComparison.Ordinal)
            || site.Files.Find(path) is not null
            || await site.ExistsAsync(path);
        Remember(path, exists);
        return exists;
    }

    public void Remember(string path, bool exists)
    {
        if (Interlocked.Increment(ref remembered) % MaxRemembered == 0)
        {
            known.Clear();
        }

        known[path] = exists;
    }

    /// <summary>The links and places of an answer, or null if it is not a page of HTML.</summary>
    public PageContents? ContentsOf(Rendered page) =>
        page.Answer is Answer.Content { Body: var body }
        && body.ContentType.StartsWith(OutputFormat.Html.MediaType, StringComparison.Ordinal)
            ? links.In(site.Charset.GetString(body.Bytes), page.Path)
            : null;

    /// <summary>The places in the page at a path, or null if that is not a page that can be rendered.</summary>
    public async ValueTask<HashSet<string>?> FragmentsAsync(string path)
    {
        if (!fragments.TryGetValue(path, out var places))
        {
            if (fragments.Count >= MaxRememberedPages)
            {
                fragments.Clear();
            }

            places = site.Files.Find(path) is null ? await RenderFragmentsAsync(path) : null;
            fragments[path] = places;
        }

        return places;
    }

    private async Task<HashSet<string>?> RenderFragmentsAsync(string path)
    {
        try
        {
            var page = await site.AnswerAsync(path);
            if (page.Answer is Answer.Redirect redirect && site.Urls.PageIdOf(redirect.Location) is { } target)
            {
                page = await site.AnswerAsync(target);
            }

            return ContentsOf(page)?.Fragments;
        }
        catch (TemplateException)
        {
            // That page's own check reports this.
            return null;
        }
    }
}

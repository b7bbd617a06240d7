using PageLookup.Cli.Data;
using PageLookup.Cli.Serving;
using PageLookup.Data;
using PageLookup.Pages;
using PageLookup.Sitemaps;
using PageLookup.Web;

namespace PageLookup.Cli.Exporting;

/// <summary>Lists what an export writes, in the order in which <c>serve</c> prefers them, without rendering anything.</summary>
internal sealed class ExportPlan(OfflineSite offline, CheckQueries queries)
{
    private const string Index = "index.html";

    private readonly Site site = offline.Site;

    public async IAsyncEnumerable<ExportItem> ItemsAsync()
    {
        foreach (var (name, path) in offline.Get<StaticFolder>().Files().Concat(offline.Get<Assets>().Files()))
        {
            yield return new(name, ItemKind.Copy, path) { GivesWay = true };
        }

        await foreach (var item in PagesAsync().Concat(FilePagesAsync()).Concat(CrawlerFilesAsync()).Concat(RedirectsAsync()))
        {
            yield return item;
        }
    }

    private static string FileOf(string id) =>
        id.EndsWith(".html", StringComparison.OrdinalIgnoreCase) || id.EndsWith(".htm", StringComparison.OrdinalIgnoreCase) ? id
        : id.Length == 0 || id.EndsWith('/') ? id + Index
        : $"{id}/{Index}";

    private async IAsyncEnumerable<ExportItem> PagesAsync()
    {
        var fallingBack = site.Languages.All.Where(language => language.Chain.Count > 1).ToList();
        await foreach (var group in site.Snapshot.Sitemap.LiveAsync(CancellationToken.None))
        {
            var translations = group.Rows.Select(PageKey.Of).ToList();
            foreach (var key in translations)
            {
                yield return new(FileOf(PageIds.Clean(key.StoredId)), ItemKind.Page, key.StoredId);
            }

            foreach (var language in fallingBack)
            {
                // Where the translation exists, its former fallback URL redirects to it.
                foreach (var id in translations.Where(key => language.Chain.Skip(1).Contains(key.Lang)).Select(key => Site.IdFor(key, language)).Distinct())
                {
                    var decision = translations.Exists(key => key.StoredId == id) ? Decision.Nothing : await offline.Resolver.ResolveAsync(id);
                    if ((decision is Decision.Found { Page.IsFallback: true } ? new ExportItem(FileOf(id), ItemKind.Fallback, id) { GivesWay = true } : Redirect(id, decision)) is { } item)
                    {
                        yield return item;
                    }
                }
            }
        }
    }

    private IAsyncEnumerable<ExportItem> FilePagesAsync() =>
        offline.FilePagePaths().Select(path => new ExportItem(path, ItemKind.FilePage, path) { GivesWay = true }).ToAsyncEnumerable();

    private async IAsyncEnumerable<ExportItem> CrawlerFilesAsync()
    {
        var parts = await new Sitemap(site, offline.Address).PartsAsync();
        foreach (var name in parts.Select(part => part.FileName).Prepend(Sitemap.FileName))
        {
            yield return new(name, ItemKind.Sitemap, name) { GivesWay = true };
        }

        yield return new("robots.txt", ItemKind.Robots, "") { GivesWay = true };
        foreach (var lang in site.Languages.All.Where(language => language.Parts is not null).Select(language => language.Tag + "/").Prepend(""))
        {
            yield return new(lang + "404.html", ItemKind.NotFound, lang) { GivesWay = true };
        }
    }

    private async IAsyncEnumerable<ExportItem> RedirectsAsync()
    {
        var homes = site.Languages.All.Select(language => language.Tag).Append("");
        foreach (var id in queries.Redirects().Select(row => PageIds.Clean(row.Text("pageId"))).Where(PageIds.IsReachable).Concat(homes))
        {
            var decision = await offline.Resolver.ResolveAsync(id);
            if (Redirect(id, decision is Decision.Root ? await offline.Resolver.HomeAsync(null) : decision) is { } item)
            {
                yield return item;
            }
        }
    }

    private ExportItem? Redirect(string id, Decision decision)
    {
        var url = decision switch { Decision.Moved moved => offline.Address.Path(moved.PageId), Decision.MovedToUrl moved => offline.Address.Link(moved.Url), _ => null };
        var isPermanent = decision is not Decision.Moved { Permanent: false };
        return url is null ? null : new(FileOf(id), ItemKind.Redirect, url) { GivesWay = true, From = isPermanent ? offline.Address.Path(id) : null };
    }
}

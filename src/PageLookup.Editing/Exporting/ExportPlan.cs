using PageLookup.Data.Repositories;
using PageLookup.Pages;
using PageLookup.Publishing;
using PageLookup.Publishing.Sitemaps;

namespace PageLookup.Editing.Exporting;

/// <summary>
/// Lists what an export writes, in the order in which <c>serve</c> prefers them, without rendering anything.
/// </summary>
internal sealed class ExportPlan(OfflineSite offline, IEnumerable<RedirectRow> redirects)
{
    private readonly Site site = offline.Site;

    private SiteUrls Urls => offline.Urls;

    public async IAsyncEnumerable<ExportItem> ItemsAsync()
    {
        // Planning the sitemap reads every page too, so it runs beside the walk below.
        var sitemap = Task.Run(new Sitemap(site, Urls).PlanAsync);
        // A file in a language's folder takes the place of one that all origins share.
        var files = offline.Files.All().Select(file => (Name: Urls.PathHere(file.Name), Source: file));
        foreach (
            var (name, file) in files
                .Where(file => file.Name is not null)
                .OrderBy(file => file.Name == file.Source.Name)
        )
        {
            yield return new(name!, ItemKind.Copy, file.Path) { GivesWay = true };
        }

        var fallingBack = site
            .Languages.All.Where(language => language.Chain.Count > 1 && IsHere(language.Prefix))
            .ToList();
        await foreach (var group in site.Snapshot.Walk.LiveAsync())
        {
            foreach (var page in group.Rows)
            {
                if (Urls.PathHere(PageIds.Clean(page.StoredId), page.Key.Lang) is { } path)
                {
                    yield return new(FileOf(path, page.Template), ItemKind.Page, page.StoredId)
                    {
                        InternalId = page.InternalId,
                    };
                }
            }

            var translations = group.Rows.ConvertAll(page => page.Key);

            foreach (var language in fallingBack)
            {
                await foreach (var item in FallbacksAsync(translations, language))
                {
                    yield return item;
                }
            }
        }

        foreach (var item in FilePages().Concat(CrawlerFiles(await sitemap)).Concat(NotFoundPages()))
        {
            yield return item;
        }

        await foreach (var item in new RedirectItems(offline).OfAsync(redirects))
        {
            yield return item;
        }
    }

    private bool IsHere(string id) => Urls.PathHere(id) is not null;

    private string FileOf(string id, string template) => FileNames.Of(id, offline.FormatOf(template));

    private static IEnumerable<ExportItem> CrawlerFiles(List<SitemapPart> parts) =>
        parts
            .Select(part => part.FileName)
            .Prepend(Sitemap.FileName)
            .Select(name => new ExportItem(name, ItemKind.Sitemap, name) { GivesWay = true })
            .Append(new ExportItem(Robots.FileName, ItemKind.Robots, "") { GivesWay = true });

    private IEnumerable<ExportItem> FilePages() =>
        offline
            .FilePagePaths()
            .Where(IsHere)
            .Select(path => new ExportItem(Urls.PathHere(path)!, ItemKind.FilePage, path) { GivesWay = true });

    private IEnumerable<ExportItem> NotFoundPages() =>
        site
            .Languages.All.Where(language => language.Parts is not null)
            .Select(language => language.Prefix + "/")
            .Prepend(Urls.Lang is { } own ? own + "/" : "")
            .Select(folder => folder + "404.html")
            .Where(IsHere)
            .Select(path => new ExportItem(Urls.PathHere(path)!, ItemKind.NotFound, path) { GivesWay = true });

    private async IAsyncEnumerable<ExportItem> FallbacksAsync(List<PageKey> translations, Language language)
    {
        var ids = translations
            .Where(key => language.Chain.Skip(1).Contains(key.Lang))
            .Select(key => Site.IdFor(key, language))
            .Distinct();
        foreach (var id in ids.Where(id => !translations.Exists(key => key.StoredId == id)))
        {
            // Where the translation exists, its former fallback URL redirects to it.
            switch (await offline.DecideAsync(id))
            {
                case Decision.Found { Page.IsFallback: true } found:
                    yield return new(FileOf(Urls.PathHere(id)!, found.Page.Row.Template), ItemKind.Fallback, id)
                    {
                        GivesWay = true,
                    };
                    break;
                case Decision.Redirect redirect when new RedirectItems(offline).ItemFor(id, redirect) is { } item:
                    yield return item;
                    break;
            }
        }
    }
}

using PageLookup.Editing.Offline;
using PageLookup.Publishing;
using PageLookup.Publishing.Files;
using PageLookup.Publishing.Paths;
using PageLookup.Publishing.Sitemaps;

namespace PageLookup.Editing.Exporting;

/// <summary>
/// Lists what an export writes, in the order in which <c>serve</c> prefers them, without rendering anything.
/// </summary>
internal sealed class ExportPlan(OfflineSite offline, ExportResult result)
{
    private readonly Site site = offline.Site;

    private SiteUrls Urls => offline.Urls;

    public async IAsyncEnumerable<ExportItem> ItemsAsync()
    {
        List<RedirectRow> redirects = [];
        await foreach (var path in offline.PathsAsync<PathSource>())
        {
            switch (path)
            {
                case KnownPath.File(var file) when IsCopied(file):
                    yield return new(Urls.PathHere(file.Name)!, ItemKind.Copy, file.Path) { IsOptional = true };
                    break;
                case KnownPath.Pages(var translations):
                    await foreach (var item in PagesAsync(translations))
                    {
                        yield return item;
                    }

                    break;
                case KnownPath.FilePage(var id) when IsHere(id):
                    yield return new(Urls.PathHere(id)!, ItemKind.FilePage, id) { IsOptional = true };
                    break;
                case KnownPath.StoredFile(var stored, { } refusal):
                    result.LeaveOut($"The row {stored} of the files table is left out: {refusal}.");
                    break;
                case KnownPath.StoredFile(var stored, _) when Urls.PathHere(PageIds.Clean(stored)) is { } here:
                    yield return new(here, ItemKind.Stored, PageIds.Clean(stored)) { IsOptional = true };
                    break;
                case KnownPath.Redirect(var row):
                    redirects.Add(row);
                    break;
            }
        }

        // These have endpoints of their own, which no redirect can take.
        foreach (var item in CrawlerFiles.Concat(NotFoundPages()))
        {
            yield return item;
        }

        await foreach (var item in new RedirectItems(offline).OfAsync(redirects))
        {
            yield return item;
        }
    }

    // A file in a language's folder takes the place of one that all origins share.
    private bool IsCopied(DiskFile file) =>
        Urls.PathHere(file.Name) is { } here
        && (here != file.Name || Urls.IdsAt(here).SkipLast(1).All(own => offline.Files.Find(own) is null));

    private async IAsyncEnumerable<ExportItem> PagesAsync(List<PageOutline> translations)
    {
        foreach (var page in translations)
        {
            if (Urls.PathHere(PageIds.Clean(page.StoredId), page.Key.Lang) is { } path)
            {
                yield return new(FileOf(path, page.Template), ItemKind.Page, page.StoredId)
                {
                    InternalId = page.InternalId,
                };
            }
        }

        var keys = translations.ConvertAll(page => page.Key);
        foreach (
            var language in site.Languages.All.Where(language => language.Chain.Count > 1 && IsHere(language.Prefix))
        )
        {
            await foreach (var item in FallbacksAsync(keys, language))
            {
                yield return item;
            }
        }
    }

    private bool IsHere(string id) => Urls.PathHere(id) is not null;

    private string FileOf(string id, string template) => FileNames.Of(id, offline.FormatOf(template));

    private static ExportItem[] CrawlerFiles =>
        [
            new(Sitemap.FileName, ItemKind.Sitemap, "") { IsOptional = true },
            new(Robots.FileName, ItemKind.Robots, "") { IsOptional = true },
        ];

    private IEnumerable<ExportItem> NotFoundPages() =>
        site
            .Languages.All.Where(language => language.Parts is not null)
            .Select(language => language.Prefix + "/")
            .Prepend(Urls.Lang is { } own ? own + "/" : "")
            .Select(folder => folder + "404.html")
            .Where(IsHere)
            .Select(path => new ExportItem(Urls.PathHere(path)!, ItemKind.NotFound, path) { IsOptional = true });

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
                        IsOptional = true,
                    };
                    break;
                case Decision.Redirect redirect when new RedirectItems(offline).ItemFor(id, redirect) is { } item:
                    yield return item;
                    break;
            }
        }
    }
}

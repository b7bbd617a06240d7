using System.Runtime.CompilerServices;
using PageLookup.Editing.Offline;
using PageLookup.Publishing.Paths;
using PageLookup.Rendering;

namespace PageLookup.Editing.Checking;

/// <summary>
/// Parses every template, renders every page, drafts too, and follows the links of those that are live.
/// </summary>
internal sealed class RenderChecks(CheckQueries queries, Repairs repairs, OfflineSite site, IProgress<int>? progress)
{
    private readonly ReportedFaults reported = new();

    private PageChecks Pages => field ??= new PageChecks(site, reported);

    public async IAsyncEnumerable<Finding> RunAsync([EnumeratorCancellation] CancellationToken cancellation)
    {
        foreach (var finding in Templates().Concat(await QueriesAsync()).Concat(await NotFoundPagesAsync()))
        {
            yield return finding;
        }

        // A few batches at a time are checked in parallel, which keeps the findings in order and the memory bounded.
        var pages = site.Site.Snapshot.Walk.AllAsync().SelectMany(group => group.Rows);
        await foreach (var batches in pages.Chunk(OfflineSite.BatchSize).Chunk(4 * Environment.ProcessorCount))
        {
            var found = new List<Finding>[batches.Length];
            await Parallel.ForAsync(0, batches.Length, cancellation, async (i, _) =>
                found[i] = await PagesAsync(batches[i])
            );
            foreach (var finding in found.SelectMany(findings => findings))
            {
                yield return finding;
            }
        }

        await foreach (var file in site.PathsAsync<FilePageSource>().Cast<KnownPath.FilePage>())
        {
            foreach (var finding in await Pages.RunAsync($"file page {file.Id}", file.Id, page: null, isLive: true))
            {
                yield return finding;
            }
        }
    }

    private IEnumerable<Finding> Templates()
    {
        var store = site.Templates;
        foreach (var row in queries.Templates())
        {
            if (
                store.Get(new TemplateName(Cell.Text(row.Template))).Error is { } error
                && reported.IsNew(error.Message)
            )
            {
                var isMissing = error.Cause == TemplateStore.NoSuchFile;
                yield return new(
                    isMissing ? "template-missing" : "template-broken",
                    repairs.Name("structure", ("internalId", row.InternalId)),
                    error.Message,
                    isMissing
                        ? repairs.Update(
                            "structure",
                            ("template", new WorkingTemplates(queries, site).ForPage),
                            ("template", row.Template)
                        )
                        : $"Edit {error.File}."
                );
            }
        }

        foreach (var name in site.TemplateFolders.SelectMany(StandIns.In))
        {
            const string Message = "An import wrote it, and it shows only the shortcode's words and link.";
            yield return new(
                "shortcode-stand-in",
                name,
                Message,
                "Give it a design, and delete its first line.",
                Severity.Warning
            );
        }

        // An old site's folder may hold fragments and leftovers that no page uses.
        foreach (var error in store.CompileAll().Where(error => reported.IsNew(error.Message)))
        {
            yield return new("template-broken", error.File, error.Message, $"Edit {error.File}.");
        }
    }

    private async Task<List<Finding>> NotFoundPagesAsync()
    {
        var id = site.Site.Settings.NotFoundInternalId;
        var translations = await site.Site.TranslationsAsync(id);
        var hidden = await site.Site.Snapshot.Walk.AllAsync(id, id).SelectMany(group => group.Rows).ToListAsync();
        List<Finding> findings = [];
        foreach (var language in site.Site.Languages.All.Where(language => Site.Choose(translations, language) is null))
        {
            var existing = hidden.Find(key => Site.IsIn(key, language));
            var repair = existing is null ? await AddNotFoundPageAsync(language, id) : repairs.Publish(existing);
            var message =
                $"The language has no live page with internalId {id}, so its visitors get another not-found page.";
            findings.Add(
                new Finding(
                    "not-found-missing",
                    repairs.Name("lang", ("lang", language.Tag)),
                    message,
                    repair,
                    Severity.Warning
                )
            );
        }

        return findings;
    }

    private async Task<string> AddNotFoundPageAsync(Language language, long id)
    {
        var pageId = $"{language.Prefix}/not-found";
        for (var number = 2; await site.FindUnpublishedAsync(pageId) is not null; number++)
        {
            pageId = $"{language.Prefix}/not-found-{number}";
        }

        var structure = repairs.AddStructure(id, new WorkingTemplates(queries, site).ForNotFound);
        var page = repairs.Insert(
            "pages",
            ("pageId", pageId),
            ("lang", language.Tag),
            ("internalId", id),
            ("title", "404")
        );
        return $"{structure} {page}";
    }

    private async Task<List<Finding>> PagesAsync(PageKey[] batch)
    {
        List<Finding> findings = [];
        var live = await site.Site.LoadBatchAsync(batch[0].InternalId, batch[^1].InternalId);
        foreach (var page in live.Values.Where(page => PageIds.IsReachable(page.Row.StoredId)))
        {
            Pages.NoteLive(page);
        }

        foreach (var id in batch.Select(key => key.StoredId).Where(PageIds.IsReachable))
        {
            var page = live.GetValueOrDefault(id) ?? await site.Site.FindStoredAsync(id, includeUnpublished: true);
            if (page is not null)
            {
                var row = repairs.Name("pages", ("pageId", id));
                findings.AddRange(await Pages.RunAsync(row, page.PageId, page, live.ContainsKey(id)));
            }
        }

        progress?.Report(batch.Length);
        return findings;
    }

    private async Task<List<Finding>> QueriesAsync()
    {
        List<Finding> findings = [];
        foreach (var name in site.Queries.Names())
        {
            try
            {
                await site.Queries.RunAsync(
                    name,
                    site.Queries.ValuesFor(site.Site.DefaultLanguage.Tag, null),
                    new Dependencies()
                );
            }
            catch (TemplateException error) when (reported.IsNew(error.Message))
            {
                findings.Add(new Finding("query-broken", error.File, error.Message, $"Edit {error.File}."));
            }
        }

        return findings;
    }
}

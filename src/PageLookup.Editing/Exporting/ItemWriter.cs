using System.Text;
using PageLookup.Editing.Offline;
using PageLookup.Publishing;
using PageLookup.Publishing.Sitemaps;

namespace PageLookup.Editing.Exporting;

/// <summary>Makes the files of one batch of an export.</summary>
/// <param name="site">The site.</param>
/// <param name="folder">Where the files go.</param>
/// <param name="result">Counts them.</param>
/// <param name="admit">Takes a name that the plan did not know, or says that its file must be left out.</param>
internal sealed class ItemWriter(OfflineSite site, ExportFolder folder, ExportResult result, Func<string, bool> admit)
{
    private Dictionary<string, Page> pages = [];

    public async Task LoadAsync(ExportItem[] batch)
    {
        if (Array.FindAll(batch, item => item.Kind == ItemKind.Page) is [var first, ..] items)
        {
            pages = await site.Site.LoadBatchAsync(first.InternalId, items[^1].InternalId);
        }
    }

    public async ValueTask WriteAsync(ExportItem item, CancellationToken cancellation)
    {
        switch (item.Kind)
        {
            case ItemKind.Page:
                // A page that was withdrawn while the export ran is not written.
                await WritePageAsync(item.File, pages.GetValueOrDefault(item.Source), cancellation);
                return;
            case ItemKind.Fallback:
                await WritePageAsync(
                    item.File,
                    (await site.DecideAsync(item.Source) as Decision.Found)?.Page,
                    cancellation
                );
                return;
            case ItemKind.FilePage:
                await WriteAsync(item.File, (await site.AnswerAsync(item.Source)).Answer);
                return;
            case ItemKind.NotFound:
                await WriteAsync(item.File, await site.NotFoundAsync(item.Source));
                return;
            case ItemKind.Copy:
                await using (var source = File.OpenRead(item.Source))
                {
                    await folder.WriteAsync(item.File, file => source.CopyToAsync(file, cancellation));
                }

                break;
            case ItemKind.Stored:
                await WriteStoredAsync(item, cancellation);
                return;
            case ItemKind.Sitemap:
                await WriteSitemapAsync(item.File, cancellation);
                break;
            case ItemKind.Robots:
                await folder.WriteAsync(item.File, Encoding.UTF8.GetBytes(Robots.Text(site.Urls)));
                break;
            case ItemKind.Redirect:
                await folder.WriteAsync(item.File, Encoding.UTF8.GetBytes(RedirectPage(item.Source)));
                break;
        }

        result.Add(null);
    }

    private async ValueTask WritePageAsync(string file, Page? page, CancellationToken cancellation)
    {
        if (page is null)
        {
            return;
        }

        var rendered = await site.AnswerAsync(page.PageId, page);
        await WriteAsync(file, rendered.Answer);
        await foreach (var listing in new Listings(site).OfAsync(page, rendered.Paging))
        {
            cancellation.ThrowIfCancellationRequested();
            var name = FileNames.Of(site.Urls.PathHere(listing.Path) ?? listing.Path, site.FormatOf(page.Row.Template));
            if (listing.Answer is Answer.Content && admit(name))
            {
                await WriteAsync(name, listing.Answer);
            }
        }
    }

    private async ValueTask WriteAsync(string file, Answer answer)
    {
        if (answer is Answer.Content page)
        {
            await folder.WriteAsync(file, page.Body.Bytes);
            result.Add(page.Dependencies);
        }
    }

    private async Task WriteStoredAsync(ExportItem item, CancellationToken cancellation)
    {
        if ((await site.AnswerAsync(item.Source)).Answer is not Answer.File { Found: var file })
        {
            return;
        }

        await using var content = await file.OpenAsync();
        if (Scripts.MayBeIn(file.ContentType, content))
        {
            result.LeaveOut(
                $"The row {item.Source} of the files table is left out: a static host would run its scripts."
            );
            folder.Withdraw(item.File);
            return;
        }

        content.Position = 0;
        await folder.WriteAsync(item.File, target => content.CopyToAsync(target, cancellation));
        result.Add(null);
    }

    private async Task WriteSitemapAsync(string name, CancellationToken cancellation)
    {
        var sitemap = new Sitemap(site.Site, site.Urls);
        var parts = await sitemap.PlanAsync();
        foreach (var part in parts.Where(part => admit(part.FileName)))
        {
            await folder.WriteAsync(part.FileName, file => sitemap.WriteAsync(part, file, cancellation));
            result.Add(null);
        }

        await folder.WriteAsync(name, file => sitemap.WriteAsync(parts, file, cancellation));
    }

    private string RedirectPage(string location)
    {
        var target = Html.Escape(location);
        return $"""
            <!doctype html>
            <meta charset="utf-8">
            <meta http-equiv="refresh" content="0; url={target}">
            <link rel="canonical" href="{Html.Escape(site.Urls.WithOrigin(location))}">
            <title>{target}</title>
            <a href="{target}">{target}</a>

            """;
    }
}

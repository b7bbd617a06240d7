using System.Text;
using PageLookup.Editing.Exporting.Records;
using PageLookup.Editing.Offline;
using PageLookup.Publishing;
using PageLookup.Publishing.Sitemaps;

namespace PageLookup.Editing.Exporting;

/// <summary>Makes the files of one item of an export.</summary>
/// <param name="site">The site.</param>
/// <param name="folder">Where the files go.</param>
/// <param name="result">Counts them.</param>
/// <param name="trace">Is told of what is read and written.</param>
/// <param name="admit">Takes a name that the plan did not know, or says that its file must be left out.</param>
internal sealed class ItemWriter(
    OfflineSite site,
    ExportFolder folder,
    ExportResult result,
    ItemTrace trace,
    Func<string, bool> admit
)
{
    /// <param name="item">The item.</param>
    /// <param name="loaded">Its page, if it is one and has not been withdrawn while the export ran.</param>
    /// <param name="cancellation">Ends the export.</param>
    public async Task WriteAsync(ExportItem item, Page? loaded, CancellationToken cancellation)
    {
        trace.Rows.Record();
        switch (item.Kind)
        {
            case ItemKind.Page when loaded is not null:
                trace.Rows.Add(loaded.Row.Key.WholeRow);
                await WritePageAsync(item.File, loaded, cancellation);
                break;
            case ItemKind.Fallback when await site.DecideAsync(item.Source) is Decision.Found found:
                await WritePageAsync(item.File, found.Page, cancellation);
                break;
            case ItemKind.FilePage:
                await WriteAsync(item.File, (await site.AnswerAsync(item.Source)).Answer);
                break;
            case ItemKind.NotFound:
                await WriteAsync(item.File, await site.NotFoundAsync(item.Source));
                break;
            case ItemKind.Copy:
                await CopyAsync(item, cancellation);
                break;
            case ItemKind.Stored:
                await WriteStoredAsync(item, cancellation);
                break;
            case ItemKind.Sitemap:
                await WriteSitemapAsync(item.File, cancellation);
                break;
            case ItemKind.Robots:
                await WriteAsync(item.File, Encoding.UTF8.GetBytes(Robots.Text(site.Urls)));
                break;
            case ItemKind.Redirect:
                await WriteAsync(item.File, Encoding.UTF8.GetBytes(RedirectPage(item.Source)));
                break;
        }
    }

    public Task WriteAsync(string file, byte[] bytes, ServerNeeds needs = ServerNeeds.None) =>
        WriteAsync(
            file,
            stream =>
            {
                stream.Write(bytes);
                return Task.CompletedTask;
            },
            needs
        );

    private static ServerNeeds NeedsOf(Dependencies page) =>
        (page.IsPrivate ? ServerNeeds.Visitor : ServerNeeds.None)
        | (page.IsSearch ? ServerNeeds.Search : ServerNeeds.None)
        | (page.HasForm ? ServerNeeds.Form : ServerNeeds.None);

    private async Task WriteAsync(string file, Func<Stream, Task> write, ServerNeeds needs = ServerNeeds.None)
    {
        var isWritten = await folder.WriteAsync(file, write);
        trace.Wrote(new Output(file, needs), folder.PathOf(file));
        result.Add(needs, isRendered: true, isWritten);
    }

    private async Task WriteAsync(string file, Answer answer)
    {
        trace.Read(answer.Dependencies);
        if (answer is Answer.Content page)
        {
            await WriteAsync(file, page.Body.Bytes, NeedsOf(page.Dependencies));
        }
    }

    // A name that another file has now may be free in the next export.
    private bool Admit(string file)
    {
        var isAdmitted = admit(file);
        trace.IsFleeting |= !isAdmitted;
        return isAdmitted;
    }

    private async Task WritePageAsync(string file, Page page, CancellationToken cancellation)
    {
        var rendered = await site.AnswerAsync(page.PageId, page);

        // This comes before the page is traced, which then also depends on whether the twin exists.
        var hasMarkdown = site.Templates.TwinOf(page, rendered.Answer.Dependencies) is not null;
        await WriteAsync(file, rendered.Answer);
        if (hasMarkdown)
        {
            await WriteMarkdownAsync(page);
        }

        await foreach (var listing in new Listings(site).OfAsync(page, rendered.Paging))
        {
            cancellation.ThrowIfCancellationRequested();
            var name = FileNames.Of(site.Urls.PathHere(listing.Path) ?? listing.Path, site.FormatOf(page.Row.Template));
            if (listing.Answer is Answer.Content && Admit(name))
            {
                await WriteAsync(name, listing.Answer);
            }
        }
    }

    private async Task WriteMarkdownAsync(Page page)
    {
        // The longest name of a file is too long with an ending.
        var name = site.Urls.PathHere(MarkdownIds.Of(page.PageId, site.Urls), page.Lang);
        if (name is not null && FilePaths.IsValid(name) && await site.MarkdownAsync(page) is { } text && Admit(name))
        {
            await WriteAsync(name, text);
        }
    }

    private async Task CopyAsync(ExportItem item, CancellationToken cancellation)
    {
        var watched = new WatchedFiles();
        watched.Watch(item.Source);
        trace.Read(watched);
        await using var source = File.OpenRead(item.Source);
        await WriteAsync(item.File, file => source.CopyToAsync(file, cancellation));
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
        await WriteAsync(item.File, target => content.CopyToAsync(target, cancellation));
    }

    private async Task WriteSitemapAsync(string name, CancellationToken cancellation)
    {
        var sitemap = new Sitemap(site.Site, site.Urls);
        var parts = await sitemap.PlanAsync();
        foreach (var part in parts.Where(part => Admit(part.FileName)))
        {
            await WriteAsync(part.FileName, file => sitemap.WriteAsync(part, file, cancellation));
        }

        await WriteAsync(name, file => sitemap.WriteAsync(parts, file, cancellation));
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

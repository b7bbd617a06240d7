using System.Text;
using PageLookup.Common;
using PageLookup.Pages;
using PageLookup.Publishing;
using PageLookup.Publishing.Sitemaps;

namespace PageLookup.Editing.Exporting;

/// <summary>Makes the files of one batch of an export.</summary>
internal sealed class ItemWriter(OfflineSite site, ExportFolder folder, Dictionary<string, Page> pages)
{
    public static async Task<ItemWriter> ForAsync(ExportItem[] batch, OfflineSite site, ExportFolder folder)
    {
        var pages = Array.FindAll(batch, item => item.Kind == ItemKind.Page);
        return new ItemWriter(
            site,
            folder,
            pages.Length == 0 ? [] : await site.Site.LoadBatchAsync(pages[0].InternalId, pages[^1].InternalId)
        );
    }

    /// <returns>What the file depends on, if a template made it.</returns>
    public async ValueTask<Dependencies?> WriteAsync(ExportItem item, CancellationToken cancellation)
    {
        // A page that was withdrawn while the export ran is not written.
        if (await AnswerAsync(item) is Answer.Content page)
        {
            await folder.WriteAsync(item.File, page.Body.Bytes);
            return page.Dependencies;
        }

        switch (item.Kind)
        {
            case ItemKind.Copy:
                await using (var source = File.OpenRead(item.Source))
                {
                    await folder.WriteAsync(item.File, file => source.CopyToAsync(file, cancellation));
                }

                break;
            case ItemKind.Sitemap:
                await folder.WriteAsync(item.File, file => WriteSitemapAsync(item.Source, file, cancellation));
                break;
            case ItemKind.Robots:
                await folder.WriteAsync(item.File, Encoding.UTF8.GetBytes(Robots.Text(site.Urls)));
                break;
            case ItemKind.Redirect:
                await folder.WriteAsync(item.File, Encoding.UTF8.GetBytes(RedirectPage(item.Source)));
                break;
        }

        return null;
    }

    private async ValueTask<Answer?> AnswerAsync(ExportItem item) =>
        item.Kind switch
        {
            ItemKind.Page when pages.TryGetValue(item.Source, out var page) => await site.AnswerAsync(
                page.PageId,
                page
            ),
            ItemKind.Path => await site.AnswerAsync(item.Source),
            ItemKind.NotFound => await site.NotFoundAsync(item.File),
            _ => null,
        };

    private Task WriteSitemapAsync(string name, Stream file, CancellationToken cancellation)
    {
        var sitemap = new Sitemap(site.Site, site.Urls);
        return SitemapPart.Parse(name) is { } part
            ? sitemap.WriteAsync(part, file, cancellation)
            : sitemap.WriteAsync(file, cancellation);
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

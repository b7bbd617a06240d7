using System.Text;
using PageLookup.Cli.Serving;
using PageLookup.Objects;
using PageLookup.Pages;
using PageLookup.Sitemaps;
using PageLookup.Views;

namespace PageLookup.Cli.Exporting;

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

    public async ValueTask WriteAsync(ExportItem item, CancellationToken cancellation)
    {
        if (item.Kind == ItemKind.Copy)
        {
            using var source = File.OpenRead(item.Source);
            await folder.WriteAsync(item.File, file => source.CopyToAsync(file, cancellation));
        }
        else if (item.Kind == ItemKind.Sitemap)
        {
            var sitemap = new Sitemap(site.Site, site.Address);
            var part = SitemapPart.Parse(item.Source);
            await folder.WriteAsync(item.File, file =>
                part is null ? sitemap.WriteAsync(file, cancellation) : sitemap.WriteAsync(part, file, cancellation)
            );
        }
        else if (await BytesAsync(item) is { } bytes)
        {
            await folder.WriteAsync(item.File, bytes);
        }
    }

    // Null for a page that was withdrawn while the export ran.
    private async ValueTask<byte[]?> BytesAsync(ExportItem item) =>
        item.Kind switch
        {
            ItemKind.Robots => Encoding.UTF8.GetBytes(Robots.Text(site.Address)),
            ItemKind.Redirect => Encoding.UTF8.GetBytes(
                $"""
                <!doctype html>
                <meta charset="utf-8">
                <meta http-equiv="refresh" content="0; url={Html.Escape(item.Source)}">
                <link rel="canonical" href="{Html.Escape(
                    item.Source.StartsWith('/') ? site.Address.Origin + item.Source : item.Source
                )}">
                <title>{Html.Escape(item.Source)}</title>
                <a href="{Html.Escape(item.Source)}">{Html.Escape(item.Source)}</a>

                """
            ),
            _ => await PrepareAsync(item) is { } view ? await view.RenderBytesAsync() : null,
        };

    private async ValueTask<PreparedView?> PrepareAsync(ExportItem item) =>
        item.Kind switch
        {
            ItemKind.Page => pages.TryGetValue(item.Source, out var page) ? site.Views.Page(page) : null,
            ItemKind.Fallback => await site.Resolver.ResolveAsync(item.Source) is Decision.Found found
                ? site.Views.Page(found.Page)
                : null,
            ItemKind.FilePage => await site.Views.FilePageAsync(site.Site, item.Source),
            _ => await site.Views.NotFoundAsync(site.Site, item.File),
        };
}

namespace PageLookup.Publishing.Sitemaps;

/// <summary>What goes in /sitemap.xml, and in each of its parts.</summary>
internal sealed class Sitemap(Site site, SiteUrls urls)
{
    public const string FileName = "sitemap.xml";

    private readonly SitemapEntries entries = new(site, urls.For(site));

    /// <summary>The parts, or none if one file holds everything. It reads every page, once for a snapshot.</summary>
    public Task<List<SitemapPart>> PlanAsync() =>
        site.Snapshot.SharedAsync((typeof(Sitemap), entries.Root.Length, urls.Lang), async () =>
            (Divide(await SitemapSizes.MeasureAsync(site, urls)), 0)
        );

    public List<SitemapPart> Divide(SitemapSizes sizes) => sizes.Divide(entries.Root.Length);

    /// <summary>Writes /sitemap.xml: an index of the parts, or with none all pages by falling priority.</summary>
    public async Task WriteAsync(List<SitemapPart> parts, Stream output, CancellationToken cancellation)
    {
        if (parts.Count > 0)
        {
            await SitemapXml.WriteIndexAsync(parts.Select(part => entries.Locate(part.FileName)), output, cancellation);
            return;
        }

        var all = await Entries(SitemapPart.Whole, cancellation).Take(SitemapXml.MaxUrls).ToListAsync(cancellation);
        var byPriority = all.DistinctBy(entry => entry.Location).OrderByDescending(entry => entry.Priority);
        await SitemapXml.WriteAsync(byPriority.ToAsyncEnumerable(), output, cancellation);
    }

    public Task WriteAsync(SitemapPart part, Stream output, CancellationToken cancellation) =>
        SitemapXml.WriteAsync(Entries(part, cancellation), output, cancellation);

    public ValueTask<bool> HasAsync(SitemapPart part, CancellationToken cancellation) =>
        Entries(part, cancellation).AnyAsync(cancellation);

    private IAsyncEnumerable<SitemapEntry> Entries(SitemapPart part, CancellationToken cancellation) =>
        site.Snapshot.Walk.ListedAsync(part.First, part.Last, cancellation).SelectMany(entries.Of);
}

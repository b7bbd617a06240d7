using PageLookup.Pages;

namespace PageLookup.Sitemaps;

/// <summary>What goes in /sitemap.xml, and in each of its parts.</summary>
internal sealed class Sitemap(Site site, SiteAddress address)
{
    public const string FileName = "sitemap.xml";

    // A part is planned below the limits, so that pages added after the index was read still fit.
    private const double PartFill = 0.9;

    private readonly SitemapEntries entries = new(site, address);

    /// <summary>The parts, or none if one file holds everything. Finding out reads every page, so it is done once for each change.</summary>
    public Task<List<SitemapPart>> PartsAsync() =>
        site.Snapshot.SharedAsync((typeof(Sitemap), entries.Locate("").Length), async () => (await PlanAsync(), 0L));

    /// <summary>Writes /sitemap.xml: an index of the parts, or else all pages by falling priority.</summary>
    public async Task WriteAsync(Stream output, CancellationToken cancellation)
    {
        if (await PartsAsync() is { Count: > 0 } parts)
        {
            await SitemapXml.WriteIndexAsync(parts.Select(part => entries.Locate(part.FileName)), output, cancellation);
            return;
        }

        var all = await Entries(SitemapPart.Whole, cancellation).Take(SitemapXml.MostUrls).ToListAsync(cancellation);
        var byPriority = all.DistinctBy(entry => entry.Location).OrderByDescending(entry => entry.Priority);
        await SitemapXml.WriteAsync(byPriority.ToAsyncEnumerable(), output, cancellation);
    }

    public Task WriteAsync(SitemapPart part, Stream output, CancellationToken cancellation) =>
        SitemapXml.WriteAsync(Entries(part, cancellation), output, cancellation);

    public ValueTask<bool> HasAsync(SitemapPart part, CancellationToken cancellation) => Entries(part, cancellation).AnyAsync(cancellation);

    private IAsyncEnumerable<SitemapEntry> Entries(SitemapPart part, CancellationToken cancellation) =>
        site.Snapshot.Walk.ListedAsync(part.First, part.Last, cancellation).SelectMany(entries.Of);

    private async Task<List<SitemapPart>> PlanAsync()
    {
        List<SitemapPart> parts = [];
        (long Urls, long Bytes) total = default, part = default;
        await foreach (var group in site.Snapshot.Walk.ListedAsync(long.MinValue, long.MaxValue, CancellationToken.None))
        {
            var listed = entries.Of(group);
            var (urls, bytes) = (listed.Count, listed.Sum(entry => entry.Bytes));
            if (urls == 0)
            {
                continue;
            }

            total = (total.Urls + urls, total.Bytes + bytes);
            part = (part.Urls + urls, part.Bytes + bytes);
            if (parts.Count == 0 || part.Urls > SitemapXml.MostUrls * PartFill || part.Bytes > SitemapXml.Room * PartFill)
            {
                parts.Add(new SitemapPart(parts.Count == 0 ? group.Key : parts[^1].Last + 1, group.Key));
                part = (urls, bytes);
            }

            parts[^1] = parts[^1] with { Last = group.Key };
        }

        return total.Urls > SitemapXml.MostUrls || total.Bytes > SitemapXml.Room ? parts : [];
    }
}

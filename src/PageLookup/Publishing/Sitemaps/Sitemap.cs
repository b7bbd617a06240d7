using PageLookup.Pages;

namespace PageLookup.Publishing.Sitemaps;

/// <summary>What goes in /sitemap.xml, and in each of its parts.</summary>
internal sealed class Sitemap(Site site, SiteUrls urls)
{
    public const string FileName = "sitemap.xml";

    private readonly SitemapEntries entries = new(site, urls);

    /// <summary>
    /// Planning reads every page, so it is done once for each change. Hosts whose names are equally long share the
    /// plan.
    /// </summary>
    public Task<SitemapPlan> PlanAsync() =>
        site.Snapshot.SharedAsync((typeof(Sitemap), entries.Root.Length), async () =>
        {
            var plan = await SitemapPlan.MakeAsync(
                site.Snapshot.Walk.ListedAsync(long.MinValue, long.MaxValue, CancellationToken.None),
                entries
            );
            return (plan, plan.Weight);
        });

    /// <summary>Writes /sitemap.xml: an index of the parts, or else all pages by falling priority.</summary>
    public async Task WriteAsync(Stream output, CancellationToken cancellation)
    {
        var plan = await PlanAsync();
        if (plan.Parts.Count > 0)
        {
            await SitemapXml.WriteIndexAsync(
                plan.Parts.Select(part => entries.Locate(part.FileName)),
                output,
                cancellation
            );
            return;
        }

        var all = (plan.Root == entries.Root ? plan.Kept : null)
            ?? await Entries(SitemapPart.Whole, cancellation).Take(SitemapXml.MaxUrls).ToListAsync(cancellation);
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

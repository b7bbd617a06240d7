using System.Text;
using PageLookup.Pages;

namespace PageLookup.Sitemaps;

/// <summary>Writes /sitemap.xml and its parts.</summary>
internal sealed class Sitemap(Site site, SiteAddress address)
{
    public const string FileName = "sitemap.xml";

    // The limits of sitemaps.org for one file.
    private const int MostUrls = 50_000;
    private const long MostBytes = 52_428_800;

    // A part is planned below the limits, so that pages added after the index was read still fit.
    private const double PartFill = 0.9;

    private const string Declaration = "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n";
    private const string Namespace = "xmlns=\"http://www.sitemaps.org/schemas/sitemap/0.9\"";
    private const string Opening = $"{Declaration}<urlset {Namespace} xmlns:xhtml=\"http://www.w3.org/1999/xhtml\">\n";
    private const string Closing = "</urlset>\n";

    private static readonly long Room = MostBytes - Opening.Length - Closing.Length;

    private readonly SitemapEntries entries = new(site, address);

    /// <summary>The parts, or none if one file holds everything. Finding out reads every page, so it is done once for each change.</summary>
    public Task<List<SitemapPart>> PartsAsync() => site.Snapshot.SharedAsync((typeof(Sitemap), entries.Locate("").Length), async () => (await PlanAsync(), 0L));

    /// <summary>Writes /sitemap.xml: an index of the parts, or else all pages by falling priority.</summary>
    public async Task WriteAsync(Stream output, CancellationToken cancellation)
    {
        if (await PartsAsync() is { Count: > 0 } parts)
        {
            var lines = parts.Select(part => $"<sitemap><loc>{entries.Locate(part.FileName)}</loc></sitemap>\n");
            await output.WriteAsync(Encoding.UTF8.GetBytes($"{Declaration}<sitemapindex {Namespace}>\n{string.Concat(lines)}</sitemapindex>\n"), cancellation);
            return;
        }

        var all = await Entries(SitemapPart.Whole, cancellation).Take(MostUrls).ToListAsync(cancellation);
        var byPriority = all.DistinctBy(entry => entry.Location).OrderByDescending(entry => entry.Priority);
        await WriteAsync(byPriority.ToAsyncEnumerable(), output, cancellation);
    }

    public Task WriteAsync(SitemapPart part, Stream output, CancellationToken cancellation) => WriteAsync(Entries(part, cancellation), output, cancellation);

    public ValueTask<bool> HasAsync(SitemapPart part, CancellationToken cancellation) => Entries(part, cancellation).AnyAsync(cancellation);

    private static async Task WriteAsync(IAsyncEnumerable<SitemapEntry> entries, Stream output, CancellationToken cancellation)
    {
        const int FlushAt = 30_000;
        var text = new StringBuilder(Opening, 2 * FlushAt);
        var buffer = new byte[2 * FlushAt];
        async Task FlushAsync()
        {
            foreach (var chunk in text.GetChunks())
            {
                buffer = buffer.Length < chunk.Length ? new byte[chunk.Length] : buffer;
                await output.WriteAsync(buffer.AsMemory(0, Encoding.ASCII.GetBytes(chunk.Span, buffer)), cancellation);
            }

            text.Clear();
        }

        var (urls, bytes) = (0, 0L);
        await foreach (var entry in entries)
        {
            // Only a range that no index gave, or one that has grown by a tenth since, can overflow.
            if (++urls > MostUrls || (bytes += entry.Bytes) > Room)
            {
                break;
            }

            text.AppendJoin("", entry.Pieces);
            if (text.Length > FlushAt)
            {
                await FlushAsync();
            }
        }

        text.Append(Closing);
        await FlushAsync();
    }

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
            if (parts.Count == 0 || part.Urls > MostUrls * PartFill || part.Bytes > Room * PartFill)
            {
                parts.Add(new SitemapPart(parts.Count == 0 ? group.Key : parts[^1].Last + 1, group.Key));
                part = (urls, bytes);
            }

            parts[^1] = parts[^1] with { Last = group.Key };
        }

        return total.Urls > MostUrls || total.Bytes > Room ? parts : [];
    }
}

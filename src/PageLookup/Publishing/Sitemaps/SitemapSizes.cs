namespace PageLookup.Publishing.Sitemaps;

/// <summary>
/// How much room each page takes in the sitemap, by which that is divided into files. Only the pages that have changed
/// are measured again.
/// </summary>
internal sealed class SitemapSizes(SiteUrls urls)
{
    // A part is planned below the limits, so that pages added after the index was read still fit.
    private const double PartFill = 0.9;

    private static readonly SiteUrls Anywhere = new("", "");

    private readonly List<Size> sizes = [];

    /// <summary>The URLs to measure with. All hosts of a site with one origin share them.</summary>
    public static SiteUrls Basis(SiteUrls urls) => urls.IsPlain ? Anywhere : urls;

    public static async Task<SitemapSizes> MeasureAsync(Site site, SiteUrls urls)
    {
        var all = new SitemapSizes(Basis(urls));
        await all.MeasureAsync(site, SitemapPart.Whole);
        all.sizes.TrimExcess();
        return all;
    }

    /// <summary>Measures the pages in a range again.</summary>
    public async Task MeasureAsync(Site site, SitemapPart range)
    {
        var entries = new SitemapEntries(site, urls.For(site));
        var measured = await site
            .Snapshot.Walk.ListedAsync(range.First, range.Last, CancellationToken.None)
            .Select(group => (group.Key, Listed: entries.Of(group)))
            .Where(group => group.Listed.Count > 0)
            .Select(group => new Size(
                group.Key,
                group.Listed.Count,
                group.Listed.Sum(entry => entry.Bytes),
                group.Listed.Sum(entry => 1 + entry.AlternateCount)
            ))
            .ToListAsync();
        var start = IndexOf(range.First);
        sizes.RemoveRange(start, (range.Last == long.MaxValue ? sizes.Count : IndexOf(range.Last + 1)) - start);
        sizes.InsertRange(start, measured);
    }

    /// <summary>The parts, or none if one file holds everything.</summary>
    /// <param name="rootLength">The length of the start of every URL.</param>
    public List<SitemapPart> Divide(int rootLength)
    {
        var longerBy = rootLength - urls.Root.Length;
        long BytesOf(Size size) => size.Bytes + ((long)size.Roots * longerBy);

        // It gives the index after the last page that fits.
        int Fill(int start, double share)
        {
            var (end, count, bytes) = (start, 0L, 0L);
            while (
                end < sizes.Count
                && (count += sizes[end].Urls) <= SitemapXml.MaxUrls * share
                && (bytes += BytesOf(sizes[end])) <= SitemapXml.Room * share
            )
            {
                end++;
            }

            return end;
        }

        List<SitemapPart> parts = [];
        for (var start = Fill(0, 1) == sizes.Count ? sizes.Count : 0; start < sizes.Count; )
        {
            var end = Math.Max(Fill(start, PartFill), start + 1);
            end = end == sizes.Count ? end : RoundEnd(start, end);
            parts.Add(new SitemapPart(start == 0 ? sizes[0].Key : parts[^1].Last + 1, sizes[end - 1].Key));
            start = end;
        }

        return parts;
    }

    // A part ends before the roundest binary number in its last eighth. A page more or less then seldom moves that
    // end, and so leaves the names of all the later parts as they are.
    private int RoundEnd(int start, int end)
    {
        var candidates = Enumerable.Range(0, ((end - start) / 8) + 1).Select(back => end - back);
        return candidates.MaxBy(index =>
            System.Numerics.BitOperations.Log2((ulong)(sizes[index - 1].Key ^ sizes[index].Key))
        );
    }

    private int IndexOf(long key)
    {
        var index = sizes.BinarySearch(
            new Size(key, 0, 0, 0),
            Comparer<Size>.Create((one, other) => one.Key.CompareTo(other.Key))
        );
        return index < 0 ? ~index : index;
    }

    /// <summary>A page's entries: how many, their bytes with no host, and how many URLs are in them.</summary>
    private readonly record struct Size(long Key, int Urls, int Bytes, int Roots);
}

using PageLookup.Data.Repositories;

namespace PageLookup.Publishing.Sitemaps;

/// <summary>How the sitemap is divided into files.</summary>
/// <param name="Parts">None if one file holds everything.</param>
/// <param name="Root">The start of the URLs in <paramref name="Kept"/>.</param>
/// <param name="Kept">All the entries of a small sitemap, so that writing it need not read them again.</param>
internal sealed record SitemapPlan(List<SitemapPart> Parts, string Root, List<SitemapEntry>? Kept)
{
    // A part is planned below the limits, so that pages added after the index was read still fit.
    private const double PartFill = 0.9;
    private const long MaxKeptBytes = 12 << 20;

    /// <summary>Roughly the bytes that it takes in memory.</summary>
    public long Weight => Kept?.Sum(entry => (long)entry.Bytes) ?? 0;

    public static async Task<SitemapPlan> MakeAsync(
        IAsyncEnumerable<PageGroup<SitemapRow>> groups,
        SitemapEntries entries
    )
    {
        List<SitemapPart> parts = [];
        List<SitemapEntry>? kept = [];
        (long Urls, long Bytes) total = default,
            part = default;
        await foreach (var group in groups)
        {
            var listed = entries.Of(group);
            var (urls, bytes) = (listed.Count, listed.Sum(entry => entry.Bytes));
            if (urls == 0)
            {
                continue;
            }

            total = (total.Urls + urls, total.Bytes + bytes);
            part = (part.Urls + urls, part.Bytes + bytes);
            if (
                parts.Count == 0
                || part.Urls > SitemapXml.MaxUrls * PartFill
                || part.Bytes > SitemapXml.Room * PartFill
            )
            {
                parts.Add(new SitemapPart(parts.Count == 0 ? group.Key : parts[^1].Last + 1, group.Key));
                part = (urls, bytes);
            }

            parts[^1] = parts[^1] with { Last = group.Key };
            kept = total.Bytes <= MaxKeptBytes ? kept : null;
            kept?.AddRange(listed);
        }

        var isOneFile = total.Urls <= SitemapXml.MaxUrls && total.Bytes <= SitemapXml.Room;
        return isOneFile ? new SitemapPlan([], entries.Root, kept) : new SitemapPlan(parts, entries.Root, null);
    }
}

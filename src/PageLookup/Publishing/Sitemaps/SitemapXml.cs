using System.Text;

namespace PageLookup.Publishing.Sitemaps;

/// <summary>Writes the files of sitemaps.org, within its limits.</summary>
internal static class SitemapXml
{
    public const int MaxUrls = 50_000;

    private const long MaxBytes = 52_428_800;
    private const string Declaration = "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n";
    private const string Namespace = "xmlns=\"http://www.sitemaps.org/schemas/sitemap/0.9\"";
    private const string Opening = $"{Declaration}<urlset {Namespace} xmlns:xhtml=\"http://www.w3.org/1999/xhtml\">\n";
    private const string Closing = "</urlset>\n";

    /// <summary>The bytes that the entries of one file may take.</summary>
    public static readonly long Room = MaxBytes - Opening.Length - Closing.Length;

    public static async Task WriteIndexAsync(
        IEnumerable<string> locations,
        Stream output,
        CancellationToken cancellation
    )
    {
        var lines = string.Concat(locations.Select(location => $"<sitemap><loc>{location}</loc></sitemap>\n"));
        await output.WriteAsync(
            Encoding.UTF8.GetBytes($"{Declaration}<sitemapindex {Namespace}>\n{lines}</sitemapindex>\n"),
            cancellation
        );
    }

    public static async Task WriteAsync(
        IAsyncEnumerable<SitemapEntry> entries,
        Stream output,
        CancellationToken cancellation
    )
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
            if (++urls > MaxUrls || (bytes += entry.Bytes) > Room)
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
}

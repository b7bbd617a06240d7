using System.Collections.Concurrent;

namespace PageLookup.Rendering.Markdown;

/// <summary>Keeps the latest parsed documents by their text, so that no edit can leave one stale.</summary>
internal sealed class Documents(TemplateSettings settings, SiteMetrics metrics)
{
    // When the newer half is full, the older one is dropped.
    private const long BytesInHalf = 8 << 20;

    private volatile ConcurrentDictionary<string, Document> newer = new();
    private volatile ConcurrentDictionary<string, Document> older = new();
    private long weight;

    /// <exception cref="LimitException">The text is past a limit.</exception>
    public Document Of(string markdown, CancellationToken cancellation)
    {
        if (newer.TryGetValue(markdown, out var document))
        {
            return document;
        }

        if (!older.TryGetValue(markdown, out document))
        {
            metrics.Parsed();
            document = MarkdownDialect.Parse(markdown, settings.Frames, cancellation);
        }

        var size = document.Weight + (2L * markdown.Length);
        if (Interlocked.Add(ref weight, size) > BytesInHalf)
        {
            Interlocked.Exchange(ref weight, size);
            older = newer;
            newer = new();
        }

        return newer[markdown] = document;
    }
}

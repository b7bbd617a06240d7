using System.Threading.Channels;

namespace PageLookup.Caching.Cdn;

/// <summary>The topics that have changed and that the CDN has not been told of.</summary>
internal sealed class PurgeQueue
{
    // Past this many, one purge of everything costs less than the requests that would name them.
    private const int MaxTopics = 2000;

    // A response that was on its way to the CDN during the first purge would otherwise stay there.
    private static readonly TimeSpan RepeatAfter = TimeSpan.FromSeconds(1);

    private readonly Lock adding = new();
    private readonly Channel<bool> signal = Channel.CreateBounded<bool>(1);
    private HashSet<Topic> waiting = [];

    /// <summary>Whether the last purge failed, so that the CDN may be giving old pages.</summary>
    public bool IsFailing { get; set; }

    /// <summary>Has the responses that read these topics purged now, and again in a moment.</summary>
    public void Changed(IReadOnlyCollection<Topic> topics)
    {
        Add(topics);
        _ = RepeatAsync(topics.Count > MaxTopics ? [Topic.Site] : topics);
    }

    public void Add(IEnumerable<Topic> topics)
    {
        lock (adding)
        {
            waiting.UnionWith(topics);
            if (waiting.Count > MaxTopics)
            {
                waiting = [Topic.Site];
            }
        }

        signal.Writer.TryWrite(true);
    }

    /// <summary>Waits until something is added, and takes all that there is.</summary>
    public async Task<HashSet<Topic>> TakeAsync(CancellationToken cancellation)
    {
        await signal.Reader.ReadAsync(cancellation);
        lock (adding)
        {
            return Interlocked.Exchange(ref waiting, []);
        }
    }

    private async Task RepeatAsync(IReadOnlyCollection<Topic> topics)
    {
        await Task.Delay(RepeatAfter);
        Add(topics);
    }
}

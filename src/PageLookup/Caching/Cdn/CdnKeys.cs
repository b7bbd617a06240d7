using System.Globalization;

namespace PageLookup.Caching.Cdn;

/// <summary>Puts topics into the keys that a response carries and a purge names.</summary>
internal static class CdnKeys
{
    /// <summary>So many keys take 3 KB, and nginx gives a response's headers 4 KB by default.</summary>
    public const int MaxInHeader = 180;

    /// <summary>The keys of a response. If they are too many, the commonest kinds give way to one key each.</summary>
    public static IEnumerable<string> OfResponse(IEnumerable<ReadSet> recorded)
    {
        HashSet<Topic> topics = [Topic.Site];
        foreach (var reads in recorded.SelectMany(set => set.WithParts()))
        {
            topics.UnionWith(reads.Topics);
            if (reads.Range is not null)
            {
                topics.Add(Topic.Anything);
            }
        }

        if (topics.Count > MaxInHeader)
        {
            Coarsen(topics);
        }

        return topics.Select(KeyOf).Order(StringComparer.Ordinal);
    }

    /// <summary>The keys of every response that read one of these topics.</summary>
    public static IEnumerable<string> OfChange(IReadOnlySet<Topic> topics) =>
        topics.Contains(Topic.Site)
            ? [KeyOf(Topic.Site)]
            : topics.Union(topics.Select(topic => topic.Kind)).Select(KeyOf);

    private static void Coarsen(HashSet<Topic> topics)
    {
        var kinds = topics
            .GroupBy(topic => topic.Kind)
            .OrderByDescending(kind => kind.Count())
            .ThenBy(kind => kind.Key.Digest);
        foreach (var kind in kinds.ToList().TakeWhile(_ => topics.Count > MaxInHeader))
        {
            topics.ExceptWith(kind);
            topics.Add(kind.Key);
        }

        topics.Add(Topic.Site);
    }

    // Cloudflare ignores the case of a key.
    private static string KeyOf(Topic topic) => topic.Digest.ToString("x16", CultureInfo.InvariantCulture);
}

using System.Runtime.CompilerServices;

namespace PageLookup.Data.Changes;

/// <summary>What some commits changed.</summary>
/// <param name="Topics">What their readers have recorded.</param>
/// <param name="Pages">The internalIds of the pages that they were about.</param>
internal sealed record ChangeSet(HashSet<Topic> Topics, HashSet<long> Pages)
{
    /// <summary>For a change of which nothing more is known.</summary>
    public static readonly ChangeSet Everything = new([], []) { IsReset = true };

    public static readonly ChangeSet Nothing = new([], []);

    /// <summary>For a write that was not to the site's own tables.</summary>
    public static readonly ChangeSet Elsewhere = new([Topic.Anything], []);

    /// <summary>Whether anything else may have changed too.</summary>
    public bool IsReset { get; init; }

    /// <summary>The pages that may have been drafted, rescheduled or deleted.</summary>
    public IReadOnlyList<ShownPage> Withdrawn { get; init; } = [];
}

/// <summary>The pages that changed up to a count of changes.</summary>
/// <param name="Generation">That count.</param>
/// <param name="Known">The internalIds of those that the history has named.</param>
/// <param name="IsComplete">Whether no other page can have changed.</param>
internal sealed record ChangedPages(long Generation, IReadOnlySet<long> Known, bool IsComplete);

/// <summary>
/// Counts the changes, and remembers what the latest ones were about. Nothing is told of them: whatever is cached asks
/// whether it still holds, so a change costs nothing for the pages that nobody reads.
/// </summary>
internal sealed class ChangeLog
{
    private const int MaxTopics = 100_000;

    private readonly Lock reading = new();
    private readonly Dictionary<Topic, long> changedAt = [];
    private readonly LinkedList<(long Generation, Topic[] Topics, long[] Pages)> entries = [];
    private TaskCompletionSource next = new(TaskCreationOptions.RunContinuationsAsynchronously);
    private volatile bool wasAsked;
    private long generation;
    private long resetAt;
    private long forgottenTo;
    private int topicCount;

    /// <summary>
    /// The count of changes. Every request reads it, which is how the watcher knows that the site is busy.
    /// </summary>
    public long Generation
    {
        get
        {
            // Writing it every time would have the cores fight over it.
            if (!wasAsked)
            {
                wasAsked = true;
            }

            return Volatile.Read(ref generation);
        }
    }

    /// <summary>The count at the last change that may have been to anything, the schema included.</summary>
    public long ResetAt => Volatile.Read(ref resetAt);

    public Withdrawals Withdrawals { get; } = new();

    /// <summary>Whether anyone has read <see cref="Generation"/> since the last call.</summary>
    public bool TakeDemand() => Interlocked.Exchange(ref wasAsked, false);

    public void Add(ChangeSet changes)
    {
        TaskCompletionSource waiting;
        lock (reading)
        {
            var now = generation + 1;
            Withdrawals.Add(changes.Withdrawn, now);
            entries.AddLast((now, [.. changes.Topics], [.. changes.Pages]));
            topicCount += 1 + changes.Topics.Count + changes.Pages.Count;
            foreach (var topic in changes.Topics)
            {
                changedAt[topic] = now;
            }

            while (topicCount > MaxTopics)
            {
                ForgetOldest();
            }

            if (changes.IsReset)
            {
                forgottenTo = now;
                Volatile.Write(ref resetAt, now);
            }

            Volatile.Write(ref generation, now);
            waiting = next;
            next = new(TaskCreationOptions.RunContinuationsAsynchronously);
        }

        waiting.SetResult();
    }

    /// <summary>Whether nothing in a set has changed since it was read.</summary>
    public bool Holds(ReadSet reads)
    {
        var currentAt = reads.CurrentAt;
        if (currentAt == Generation || currentAt < 0)
        {
            return currentAt >= 0;
        }

        lock (reading)
        {
            return Check(reads);
        }
    }

    /// <summary>The pages that have changed since a count of changes.</summary>
    public ChangedPages Since(long earlier)
    {
        lock (reading)
        {
            return new ChangedPages(generation, PagesSince(earlier).ToHashSet(), IsComplete: earlier >= forgottenTo);
        }
    }

    /// <summary>The topics that have changed since a count of changes, or null if anything may have.</summary>
    public HashSet<Topic>? TopicsSince(long earlier)
    {
        lock (reading)
        {
            HashSet<Topic> topics = [];
            for (var entry = entries.Last; entry?.Value.Generation > earlier; entry = entry.Previous)
            {
                topics.UnionWith(entry.Value.Topics);
            }

            return earlier >= forgottenTo ? topics : null;
        }
    }

    /// <summary>The stream of changed pages. A reader that is slow gets several changes as one.</summary>
    public async IAsyncEnumerable<ChangedPages> FollowAsync(
        long earlier,
        [EnumeratorCancellation] CancellationToken cancellation
    )
    {
        while (true)
        {
            Task change;
            lock (reading)
            {
                change = generation > earlier ? Task.CompletedTask : next.Task;
            }

            await change.WaitAsync(cancellation);
            var pages = Since(earlier);
            earlier = pages.Generation;
            yield return pages;
        }
    }

    private bool Check(ReadSet reads)
    {
        var currentAt = reads.CurrentAt;
        if (currentAt == generation)
        {
            return true;
        }

        var holds = currentAt >= forgottenTo;
        foreach (var topic in reads.Topics)
        {
            holds = holds && changedAt.GetValueOrDefault(topic) <= currentAt;
        }

        foreach (var part in reads.Parts)
        {
            holds = holds && Check(part);
        }

        holds = holds && (reads.Range is not { } range || !HasChanged(range, currentAt));
        reads.CurrentAt = holds ? generation : -1;
        return holds;
    }

    private bool HasChanged((long First, long Last) range, long earlier) =>
        PagesSince(earlier).Any(id => range.First <= id && id <= range.Last);

    private IEnumerable<long> PagesSince(long earlier)
    {
        for (var entry = entries.Last; entry?.Value.Generation > earlier; entry = entry.Previous)
        {
            foreach (var id in entry.Value.Pages)
            {
                yield return id;
            }
        }
    }

    // What has not been checked since then can no longer be known to hold.
    private void ForgetOldest()
    {
        var (at, topics, pages) = entries.First!.Value;
        entries.RemoveFirst();
        topicCount -= 1 + topics.Length + pages.Length;
        forgottenTo = Math.Max(forgottenTo, at);
        foreach (var topic in topics.Where(topic => changedAt.GetValueOrDefault(topic) == at))
        {
            changedAt.Remove(topic);
        }
    }
}

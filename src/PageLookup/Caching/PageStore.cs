using Microsoft.Extensions.Caching.Memory;
using PageLookup.Data.Changes;
using PageLookup.Publishing;

namespace PageLookup.Caching;

/// <summary>An answer that is kept, and when it goes stale by the clock.</summary>
internal sealed record StoredAnswer(Answer Answer, long Generation, DateTimeOffset FreshUntil);

/// <summary>
/// The copies of answers, bounded in bytes. Their dependencies say which are kept and for how long. Any path can be a
/// redirect or a miss, so those have a bound of their own, and a flood of them evicts no page.
/// </summary>
internal sealed class PageStore : IDisposable
{
    // It covers the entry, its key and its dependencies, apart from what they hold.
    private const long Overhead = 700;

    private readonly MemoryCache pages;
    private readonly MemoryCache others;
    private readonly ChangeLog log;
    private readonly TimeProvider clock;
    private readonly long maxBytes;

    public PageStore(long maxBytes, ChangeLog log, TimeProvider clock, SiteMetrics metrics)
    {
        this.log = log;
        this.clock = clock;
        this.maxBytes = maxBytes;
        pages = Bounded(maxBytes);
        others = Bounded(MaxOtherBytes);
        metrics.Meter.CreateObservableGauge(
            "pagelookup.cache.size",
            () => SizeOf(pages) + SizeOf(others),
            "By",
            "Memory charged to cached answers."
        );
    }

    public bool IsOn => maxBytes > 0;

    private long MaxOtherBytes => maxBytes / 8;

    /// <summary>The copy of a page, fresh or stale. No query changes a page.</summary>
    public StoredAnswer? FindPage(CacheKey key) => pages.Get<StoredAnswer>(key);

    /// <summary>The same for any answer.</summary>
    public StoredAnswer? Find(CacheKey key, string query) => FindPage(key) ?? others.Get<StoredAnswer>((key, query));

    /// <summary>Whether a stale copy may be shown while the database is away.</summary>
    public bool MayStandIn(Answer answer) => !log.Withdrawals.Affect(answer.Dependencies.Rows, clock.GetUtcNow());

    public bool IsFresh(StoredAnswer copy) =>
        log.Holds(copy.Answer.Dependencies.Rows)
        && !HasPassed(copy.FreshUntil)
        && copy.Answer.Dependencies.AreFilesUnchanged;

    /// <summary>The pages whose text is in any copy.</summary>
    public HashSet<ShownPage> ShownPages()
    {
        var copies = pages.Keys.Select(pages.Get).Concat(others.Keys.Select(others.Get)).OfType<StoredAnswer>();
        var sets = copies.SelectMany(copy => copy.Answer.Dependencies.Rows.WithParts()).Distinct();
        return [.. sets.SelectMany(set => set.Shown)];
    }

    /// <summary>Keeps an answer that all visitors may be given. Any answer removes the old copy.</summary>
    /// <returns>The answer as it is kept, if it is such a one.</returns>
    public Answer? Replace(CacheKey key, string query, long generation, Answer answer)
    {
        var known = Find(key, query);
        var isShared =
            !answer.Dependencies.IsPrivate
            && (
                answer.Dependencies.Vary is [] or [Dependencies.Accept]
                || answer is Answer.Redirect { LocationFor: not null }
            );
        if (known?.Generation > generation)
        {
            return isShared ? answer : null;
        }

        // Many edits leave a page as it was, and its compressed forms with it.
        if (
            answer is Answer.Content page
            && known?.Answer is Answer.Content { Body: var old }
            && old.ContentType == page.Body.ContentType
            && old.Bytes.SequenceEqual(page.Body.Bytes)
        )
        {
            answer = page with { Body = old };
        }

        var isPage = answer is Answer.Content { Status: not (404 or 410) };
        var size = SizeOf(answer) + (2L * ((key.Path?.Length ?? 0) + (key.Host?.Length ?? 0) + query.Length));
        var isKept = isShared && size <= (isPage ? maxBytes : MaxOtherBytes) / 2;
        var copy = new StoredAnswer(answer, generation, FreshUntil(answer.Dependencies));
        Put(pages, key, isKept && isPage ? copy : null, size);
        Put(others, (key, query), isKept && !isPage ? copy : null, size);
        return isShared ? answer : null;
    }

    public void Dispose()
    {
        pages.Dispose();
        others.Dispose();
    }

    private static MemoryCache Bounded(long bytes) =>
        new(
            new MemoryCacheOptions
            {
                SizeLimit = bytes,
                CompactionPercentage = 0.1,
                TrackStatistics = true,
            }
        );

    private static long SizeOf(MemoryCache cache) => cache.GetCurrentStatistics()?.CurrentEstimatedSize ?? 0;

    private static long SizeOf(Answer answer) =>
        Overhead
        + answer.Dependencies.Rows.Weight
        + answer switch
        {
            Answer.Content page => page.Body.Size,
            Answer.Redirect redirect => 2L * (redirect.Location.Length + (redirect.Query?.Length ?? 0)),
            _ => 0,
        };

    private static void Put(MemoryCache cache, object key, StoredAnswer? copy, long size)
    {
        if (copy is null)
        {
            cache.Remove(key);
        }
        else
        {
            cache.Set(key, copy, new MemoryCacheEntryOptions { Size = size });
        }
    }

    private DateTimeOffset FreshUntil(Dependencies dependencies)
    {
        var end = clock.GetUtcNow() + dependencies.ServerLifetime;
        return end < dependencies.ExpiresAt ? end.Value : dependencies.ExpiresAt;
    }

    // Most pages have no such instant, which saves a hit from reading the clock.
    private bool HasPassed(DateTimeOffset instant) =>
        instant != DateTimeOffset.MaxValue && clock.GetUtcNow() >= instant;
}

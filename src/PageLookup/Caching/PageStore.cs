using Microsoft.Extensions.Caching.Memory;
using PageLookup.Common;
using PageLookup.Data.Changes;
using PageLookup.Pages;
using PageLookup.Publishing;

namespace PageLookup.Caching;

/// <summary>A rendered page, with the count of changes from before it was read.</summary>
internal sealed record StoredPage(Answer.Content Page, long Generation, DateTimeOffset FreshUntil);

/// <summary>
/// The copies of rendered pages, bounded in bytes. Their dependencies say which are kept and for how long.
/// </summary>
internal sealed class PageStore : IDisposable
{
    private readonly MemoryCache pages;
    private readonly ChangeWatcher watcher;
    private readonly TimeProvider clock;
    private readonly long maxPageBytes;

    public PageStore(long maxBytes, ChangeWatcher watcher, TimeProvider clock, SiteMetrics metrics)
    {
        this.watcher = watcher;
        this.clock = clock;
        maxPageBytes = maxBytes / 2;
        pages = new MemoryCache(
            new MemoryCacheOptions
            {
                SizeLimit = maxBytes,
                CompactionPercentage = 0.1,
                TrackStatistics = true,
            }
        );
        metrics.Meter.CreateObservableGauge(
            "pagelookup.cache.size",
            () => pages.GetCurrentStatistics()?.CurrentEstimatedSize ?? 0,
            "By",
            "Memory charged to cached pages."
        );
    }

    public bool IsOn => maxPageBytes > 0;

    /// <summary>The copy for this key, fresh or stale, unless its page has been withdrawn.</summary>
    public StoredPage? Find(CacheKey key) =>
        pages.Get(key) is StoredPage copy && !HasPassed(copy.Page.Dependencies.WithdrawnAt) ? copy : null;

    public bool IsFresh(StoredPage copy) =>
        copy.Generation == watcher.Generation
        && !HasPassed(copy.FreshUntil)
        && copy.Page.Dependencies.AreFilesUnchanged;

    /// <summary>Keeps a page that all visitors may be given. Any other answer removes the old copy.</summary>
    /// <returns>The page, if it is such a one.</returns>
    public Answer.Content? Replace(CacheKey key, long generation, Answer answer)
    {
        if (answer is not Answer.Content { Dependencies: { IsPrivate: false, Vary: [] } } page)
        {
            pages.Remove(key);
            return null;
        }

        var known = pages.Get(key) as StoredPage;
        if (known?.Generation > generation)
        {
            return page;
        }

        // Most edits leave most pages as they were, and their compressed forms with them.
        if (
            known?.Page.Body is { } old
            && old.ContentType == page.Body.ContentType
            && old.Bytes.SequenceEqual(page.Body.Bytes)
        )
        {
            page = page with { Body = old };
        }

        var size = page.Body.Size + (2L * (key.Path?.Length + key.Host?.Length) ?? 0);
        if (size > maxPageBytes)
        {
            pages.Remove(key);
            return page;
        }

        var copy = new StoredPage(page, generation, FreshUntil(page.Dependencies));
        pages.Set(key, copy, new MemoryCacheEntryOptions { Size = size });
        return page;
    }

    public void Dispose() => pages.Dispose();

    private DateTimeOffset FreshUntil(Dependencies dependencies)
    {
        var end = clock.GetUtcNow() + dependencies.ServerLifetime;
        return end < dependencies.ExpiresAt ? end.Value : dependencies.ExpiresAt;
    }

    // Most pages have no such instant, which saves a hit from reading the clock.
    private bool HasPassed(DateTimeOffset instant) =>
        instant != DateTimeOffset.MaxValue && clock.GetUtcNow() >= instant;
}

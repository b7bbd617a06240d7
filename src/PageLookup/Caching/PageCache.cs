using System.Collections.Concurrent;
using Microsoft.Extensions.Caching.Memory;
using PageLookup.Data;

namespace PageLookup.Caching;

/// <summary>Everything about a request that a cached page may depend on. The query is not among it.</summary>
internal sealed record CacheKey(bool IsHttps, string? Host, string? PathBase, string? Path);

/// <summary>
/// Rendered pages, bounded in bytes. A change makes them stale but does not remove them, since a stale page is what
/// visitors get while the database is away.
/// </summary>
internal sealed class PageCache : IDisposable
{
    private static readonly TimeSpan FleetingLifetime = TimeSpan.FromSeconds(1);

    private readonly MemoryCache? pages;
    private readonly ConcurrentDictionary<(CacheKey, long Generation), Flight> flights = new();
    private readonly ChangeWatcher watcher;
    private readonly TimeProvider clock;
    private readonly long largestPage;

    public PageCache(long bytes, ChangeWatcher watcher, TimeProvider clock, SiteMetrics metrics)
    {
        (this.watcher, this.clock, largestPage) = (watcher, clock, bytes / 2);
        pages =
            bytes > 0
                ? new MemoryCache(
                    new MemoryCacheOptions
                    {
                        SizeLimit = bytes,
                        CompactionPercentage = 0.1,
                        TrackStatistics = true,
                    }
                )
                : null;
        metrics.Meter.CreateObservableGauge(
            "pagelookup.cache.size",
            () => pages?.GetCurrentStatistics()?.CurrentEstimatedSize ?? 0,
            "By",
            "Memory charged to cached pages."
        );
    }

    public bool IsOn => pages is not null;

    /// <summary>The page for this key, if one is kept and is not withdrawn, and whether it is still fresh.</summary>
    public RenderedPage? Find(CacheKey key, out bool isFresh)
    {
        isFresh = false;
        if (pages?.Get(key) is not Entry entry)
        {
            return null;
        }

        var page = entry.Page;
        var isOver = entry.FreshUntil != DateTimeOffset.MaxValue && clock.GetUtcNow() >= entry.FreshUntil;
        isFresh =
            !isOver
            && entry.Generation == watcher.Generation
            && Array.TrueForAll(page.Files, files => files.IsUnchanged);
        return isOver && clock.GetUtcNow() >= page.LiveUntil ? null : page;
    }

    /// <summary>The one render of this page that is under way. The caller that starts it must land it.</summary>
    public Flight Join(CacheKey key, out bool isLeader)
    {
        var own = new Flight(this, key, watcher.Generation);
        var flight = flights.GetOrAdd((key, own.Generation), own);
        isLeader = flight == own;
        return flight;
    }

    public void Dispose() => pages?.Dispose();

    private void Store(CacheKey key, long generation, RenderedPage page)
    {
        ArgumentNullException.ThrowIfNull(pages);
        var known = pages.Get(key) as Entry;
        if (known?.Generation > generation)
        {
            return;
        }

        // Most edits leave most pages as they were, and their compressed forms with them.
        page = known?.Page.Body.Plain.ETag == page.Body.Plain.ETag ? page with { Body = known.Page.Body } : page;
        var size = page.Body.Size + (2L * (key.Path?.Length + key.Host?.Length) ?? 0);
        var fleeting = page.IsFleeting ? clock.GetUtcNow() + FleetingLifetime : DateTimeOffset.MaxValue;
        if (size <= largestPage)
        {
            var freshUntil = fleeting < page.NextScheduled ? fleeting : page.NextScheduled;
            pages.Set(key, new Entry(page, generation, freshUntil), new MemoryCacheEntryOptions { Size = size });
        }
        else
        {
            pages.Remove(key);
        }
    }

    private sealed record Entry(RenderedPage Page, long Generation, DateTimeOffset FreshUntil);

    /// <summary>One render that other requests for the same page wait for.</summary>
    internal sealed class Flight(PageCache cache, CacheKey key, long generation)
    {
        private readonly TaskCompletionSource<RenderedPage?> outcome = new(
            TaskCreationOptions.RunContinuationsAsynchronously
        );

        /// <summary>The change count from before anything was read.</summary>
        public long Generation => generation;

        /// <summary>The page, or null if it is not one to share.</summary>
        public Task<RenderedPage?> Outcome => outcome.Task;

        /// <summary>Keeps a page that may be shared. Any other answer removes the old copy.</summary>
        public void Land(RenderedPage? page)
        {
            var shared = page is { Status: 200 or 500, Sharing: not Sharing.Private } ? page : null;
            if (shared is null)
            {
                cache.pages!.Remove(key);
            }
            else
            {
                cache.Store(key, generation, shared);
            }

            End(shared);
        }

        /// <summary>Ends the wait, and leaves the old copy as it is.</summary>
        public void End(RenderedPage? page = null)
        {
            cache.flights.TryRemove(KeyValuePair.Create((key, generation), this));
            outcome.TrySetResult(page);
        }
    }
}

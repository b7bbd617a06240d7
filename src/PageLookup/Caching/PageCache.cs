using System.Collections.Concurrent;
using PageLookup.Common;
using PageLookup.Data;
using PageLookup.Data.Changes;
using PageLookup.Publishing;

namespace PageLookup.Caching;

/// <summary>Everything about a request that a cached page may depend on. The query is not among it.</summary>
internal sealed record CacheKey(bool IsHttps, string? Host, string? PathBase, string? Path);

/// <summary>
/// Answers from a copy where it can, and renders each page once for all who ask at the same time. A change makes
/// copies stale but does not remove them, since a stale page is what visitors get while the database is away.
/// </summary>
internal sealed class PageCache(PageStore store, ChangeWatcher watcher, SiteDatabase database, SiteMetrics metrics)
{
    // How long a request that has a stale copy waits for another request's render.
    private static readonly TimeSpan WaitTimeout = TimeSpan.FromMilliseconds(500);

    // Each gives its page, or null if the answer is not one to share.
    private readonly ConcurrentDictionary<(CacheKey, long Generation), Task<Answer.Content?>> pendingRenders = new();

    /// <summary>The fresh copy, if there is one. The tool asks this before routing.</summary>
    public Answer.Content? FindFresh(CacheKey key) =>
        store.Find(key) is { } copy && store.IsFresh(copy) ? Counted("hit", copy.Page) : null;

    /// <summary>Whether a request would be answered without the database.</summary>
    public bool CanAnswer(CacheKey key) =>
        store.Find(key) is { } copy && (store.IsFresh(copy) || database.Health.IsStalled);

    public async ValueTask<Answer> GetOrRenderAsync(CacheKey key, Func<Task<Answer>> render)
    {
        if (!store.IsOn)
        {
            return await render();
        }

        if (FindFresh(key) is { } fresh)
        {
            return fresh;
        }

        var stale = store.Find(key)?.Page;
        if (stale is not null && database.Health.IsStalled)
        {
            return Counted("stale", stale);
        }

        try
        {
            return await RenderOnceAsync(key, stale, render);
        }
        catch (DatabaseUnavailableException) when (stale is not null)
        {
            return Counted("stale", stale);
        }
    }

    private async Task<Answer> RenderOnceAsync(CacheKey key, Answer.Content? stale, Func<Task<Answer>> render)
    {
        // The count of changes is taken before anything is read, so a render that overlaps a commit is stale too.
        var generation = watcher.Generation;
        var own = new TaskCompletionSource<Answer.Content?>(TaskCreationOptions.RunContinuationsAsynchronously);
        var pending = pendingRenders.GetOrAdd((key, generation), own.Task);
        if (pending != own.Task)
        {
            return await WaitAsync(pending, stale) ?? Counted("miss", await render());
        }

        Answer.Content? shared = null;
        try
        {
            // Another render may have ended since the look into the store.
            shared = FindFresh(key);
            if (shared is not null)
            {
                return shared;
            }

            var answer = Counted("miss", await render());
            shared = store.Replace(key, generation, answer);
            return shared ?? answer;
        }
        finally
        {
            pendingRenders.TryRemove((key, generation), out _);
            own.SetResult(shared);
        }
    }

    private async Task<Answer?> WaitAsync(Task<Answer.Content?> pending, Answer.Content? stale)
    {
        try
        {
            var shared = await pending.WaitAsync(stale is null ? Timeout.InfiniteTimeSpan : WaitTimeout);
            return shared is null ? null : Counted("hit", shared);
        }
        catch (TimeoutException)
        {
            return Counted("stale", stale);
        }
    }

    private T Counted<T>(string result, T answer)
    {
        metrics.LookedUp(result);
        return answer;
    }
}

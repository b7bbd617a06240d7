using System.Collections.Concurrent;
using PageLookup.Common;
using PageLookup.Data;
using PageLookup.Data.Changes;
using PageLookup.Publishing;

namespace PageLookup.Caching;

/// <summary>Everything about a request that a cached page may depend on. The query is not among it.</summary>
internal sealed record CacheKey(bool IsHttps, string? Host, string? PathBase, string? Path)
{
    /// <summary>Whether it stands for the not-found page that is shown at the path.</summary>
    public bool IsNotFoundPage { get; init; }
}

/// <summary>
/// Answers from a copy where it can, and renders each page once for all who ask at the same time. A change makes copies
/// stale but does not remove them, since a stale page is what visitors get while the database is away.
/// </summary>
internal sealed class PageCache(PageStore store, ChangeLog log, SiteDatabase database, SiteMetrics metrics)
{
    // How long a request that has a stale copy waits for another request's render.
    private static readonly TimeSpan WaitTimeout = TimeSpan.FromMilliseconds(500);

    // Each gives its answer with the query that it was for, or null if the answer is not one to share.
    private readonly ConcurrentDictionary<(CacheKey, long Generation), Task<(Answer, string Query)?>> pendingRenders =
        new();

    /// <summary>The fresh copy of a page, if there is one. The tool asks this before routing.</summary>
    public Answer.Content? FindFresh(CacheKey key) =>
        store.FindPage(key) is { Answer: Answer.Content page } copy && store.IsFresh(copy)
            ? Counted("hit", page)
            : null;

    /// <summary>Whether a request would get a page or a redirect without the database.</summary>
    public bool CanAnswer(CacheKey key, string query) =>
        store.Find(key, query) is { Answer: not Answer.NotFound } copy
        && (store.IsFresh(copy) || (database.Health.IsStalled && store.MayStandIn(copy.Answer)));

    /// <param name="key">What is asked for.</param>
    /// <param name="query">The query, on which a redirect or a miss may depend.</param>
    /// <param name="render">Makes the answer, whose dependencies get what it reads in the database.</param>
    public async ValueTask<Answer> GetOrRenderAsync(CacheKey key, string query, Func<Task<Answer>> render)
    {
        if (!store.IsOn)
        {
            return await render();
        }

        var copy = store.Find(key, query);
        if (copy is not null && store.IsFresh(copy))
        {
            return Counted("hit", copy.Answer);
        }

        // In an outage, a link with a campaign's parameters does best with the redirect of the plain one.
        var stale = copy?.Answer ?? store.Find(key, "")?.Answer as Answer.Redirect;
        if (stale is not null && database.Health.IsStalled && store.MayStandIn(stale))
        {
            return Counted("stale", stale);
        }

        try
        {
            return await RenderOnceAsync(key, query, stale, render);
        }
        catch (DatabaseUnavailableException) when (stale is not null && store.MayStandIn(stale))
        {
            return Counted("stale", stale);
        }
    }

    private async Task<Answer> RenderOnceAsync(CacheKey key, string query, Answer? stale, Func<Task<Answer>> render)
    {
        // The count of changes is taken before anything is read, so a render that overlaps a commit is stale too.
        var generation = log.Generation;
        var own = new TaskCompletionSource<(Answer, string)?>(TaskCreationOptions.RunContinuationsAsynchronously);
        var pending = pendingRenders.GetOrAdd((key, generation), own.Task);
        if (pending != own.Task && await WaitAsync(pending, query, stale) is { } awaited)
        {
            return awaited;
        }

        Answer? shared = null;
        try
        {
            // Another render may have ended since the look into the store.
            shared = FindFresh(key);
            if (shared is not null)
            {
                return shared;
            }

            var answer = Counted("miss", await RecordAsync(render, generation));
            shared = store.Replace(key, query, generation, answer);
            return shared ?? answer;
        }
        finally
        {
            pendingRenders.TryRemove(KeyValuePair.Create((key, generation), own.Task));
            own.SetResult(shared is null ? null : (shared, query));
        }
    }

    private static async Task<Answer> RecordAsync(Func<Task<Answer>> render, long generation)
    {
        var reads = new ReadSet();
        reads.Record();
        var answer = await render();
        reads.Close(generation);
        answer.Dependencies.Rows = reads;
        return answer;
    }

    private async Task<Answer?> WaitAsync(Task<(Answer Answer, string Query)?> pending, string query, Answer? stale)
    {
        try
        {
            var hasStandIn = stale is not null && store.MayStandIn(stale);
            var shared = await pending.WaitAsync(hasStandIn ? WaitTimeout : Timeout.InfiniteTimeSpan);
            var fits = shared is { Answer: Answer.Content { Status: not 410 } } || shared?.Query == query;
            return fits ? Counted("hit", shared!.Value.Answer) : null;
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

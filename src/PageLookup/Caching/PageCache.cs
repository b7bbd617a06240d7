using PageLookup.Data.Changes;
using PageLookup.Publishing;

namespace PageLookup.Caching;

/// <summary>Everything about a request that a cached page may depend on. The query is not among it.</summary>
internal sealed record CacheKey(bool IsHttps, string? Host, string? PathBase, string? Path)
{
    /// <summary>Whether it stands for the not-found page that is shown at the path.</summary>
    public bool IsNotFoundPage { get; init; }

    public bool PrefersMarkdown { get; init; }
}

/// <summary>
/// Answers from a copy where it can, and renders each page once for all who ask at the same time. A change makes copies
/// stale but does not remove them, since a stale page is what visitors get while the database is away.
/// </summary>
internal sealed class PageCache(PageStore store, ChangeLog log, SiteDatabase database, SiteMetrics metrics)
{
    // How long a request that has a stale copy waits for another request's render.
    private static readonly TimeSpan WaitTimeout = TimeSpan.FromMilliseconds(500);

    private readonly SingleFlight<(CacheKey, long Generation), Rendering> renders = new();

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
            return await RecordAsync(render, log.Generation);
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
        var running = renders.RunAsync(
            (key, generation),
            () => RenderAsync(key, query, generation, render),
            out var isOwn
        );
        if (isOwn)
        {
            return (await running).Answer;
        }

        return await WaitAsync(running, query, stale) ?? (await RenderAsync(key, query, generation, render)).Answer;
    }

    private async Task<Rendering> RenderAsync(CacheKey key, string query, long generation, Func<Task<Answer>> render)
    {
        // Another render may have ended since the look into the store.
        if (FindFresh(key) is { } fresh)
        {
            return new Rendering(fresh, query, IsShared: true);
        }

        var answer = Counted("miss", await RecordAsync(render, generation));
        var kept = store.Replace(key, query, generation, answer);
        return new Rendering(kept ?? answer, query, IsShared: kept is not null);
    }

    private static async Task<Answer> RecordAsync(Func<Task<Answer>> render, long generation)
    {
        var reads = new ReadSet();
        reads.Record();
        var answer = await render();
        reads.Close(generation);
        answer.Dependencies.Complete(reads);
        return answer;
    }

    // With null, the request must render for itself.
    private async Task<Answer?> WaitAsync(Task<Rendering> running, string query, Answer? stale)
    {
        var hasStandIn = stale is not null && store.MayStandIn(stale);
        Task waiting = running.WaitAsync(hasStandIn ? WaitTimeout : Timeout.InfiniteTimeSpan);
        await waiting.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        if (!running.IsCompleted)
        {
            return Counted("stale", stale);
        }

        return running.IsCompletedSuccessfully && running.Result.Suits(query)
            ? Counted("hit", running.Result.Answer)
            : null;
    }

    private T Counted<T>(string result, T answer)
    {
        metrics.LookedUp(result);
        return answer;
    }

    private sealed record Rendering(Answer Answer, string Query, bool IsShared)
    {
        // A page does not depend on the query, but a redirect or a miss may.
        public bool Suits(string query) => IsShared && (Answer is Answer.Content { Status: not 410 } || Query == query);
    }
}

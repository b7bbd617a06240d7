using Microsoft.AspNetCore.Http;
using PageLookup.Caching;
using PageLookup.Data;

namespace PageLookup.Web;

/// <summary>The catch-all endpoint: the page cache, and behind it the assets and the page controller.</summary>
internal sealed class PageEndpoint(
    PageCache cache,
    ResponseWriter writer,
    SiteDatabase database,
    SiteMetrics metrics,
    Assets assets,
    IServiceProvider services
)
{
    // How long a request that has an old copy waits for another request's render.
    private static readonly TimeSpan Patience = TimeSpan.FromMilliseconds(500);

    private readonly RequestDelegate controller = MvcAction.Of<PageController>(
        nameof(PageController.PageAsync),
        services
    );

    /// <summary>Sends the page if it is cached and fresh. The tool calls this for GET and HEAD, before routing.</summary>
    public Task? TryServeCached(HttpContext http) =>
        cache.Find(KeyOf(http), out var isFresh) is { } page && isFresh ? SendHit(http, page, isFirst: true) : null;

    public bool IsCached(HttpContext http) =>
        cache.Find(KeyOf(http), out var isFresh) is not null && (isFresh || database.Health.IsStalled);

    public Task HandleAsync(HttpContext http)
    {
        var key = KeyOf(http);
        var known = cache.Find(key, out var isFresh);
        return known is not null && isFresh
            ? SendHit(http, known, isFirst: false)
            : assets.TryServe(http) ?? (cache.IsOn ? FillAsync(http, key, known) : controller(http));
    }

    private static CacheKey KeyOf(HttpContext http) =>
        new(http.Request.IsHttps, http.Request.Headers.Host, http.Request.PathBase.Value, http.Request.Path.Value);

    private Task SendHit(HttpContext http, RenderedPage page, bool isFirst)
    {
        metrics.LookedUp("hit");
        return writer.WriteAsync(http, page, isFirst);
    }

    private async Task FillAsync(HttpContext http, CacheKey key, RenderedPage? old)
    {
        try
        {
            if (
                (old is not null && database.Health.IsStalled ? old : await RenderOrWaitAsync(http, key, old)) is
                { } page
            )
            {
                metrics.LookedUp(ReferenceEquals(page, old) ? "stale" : "hit");
                await writer.WriteAsync(http, page);
            }
        }
        catch (DatabaseUnavailableException) when (old is not null && !http.Response.HasStarted)
        {
            metrics.LookedUp("stale");
            await writer.WriteAsync(http, old);
        }
    }

    /// <returns>The page to send, or null if the controller has sent the response.</returns>
    private async Task<RenderedPage?> RenderOrWaitAsync(HttpContext http, CacheKey key, RenderedPage? old)
    {
        var flight = cache.Join(key, out var isLeader);
        if (!isLeader)
        {
            await ((Task)flight.Outcome)
                .WaitAsync(old is null ? Timeout.InfiniteTimeSpan : Patience)
                .ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
            if ((flight.Outcome.IsCompleted ? await flight.Outcome : old) is { } shared)
            {
                return shared;
            }
        }

        try
        {
            // Another leader may have landed between the look into the cache and the join.
            if (isLeader && cache.Find(key, out var isFresh) is { } landed && isFresh)
            {
                flight.End(landed);
                return landed;
            }

            metrics.LookedUp("miss");
            http.Features.Set(isLeader ? flight : null);
            await controller(http);
            return null;
        }
        finally
        {
            if (isLeader)
            {
                flight.End();
            }
        }
    }
}

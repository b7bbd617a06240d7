using Microsoft.AspNetCore.Diagnostics;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Mvc;
using PageLookup.Caching;
using PageLookup.Publishing;
using PageLookup.Web.Routing;

namespace PageLookup.Web;

/// <summary>
/// The 404 fallback. The catch-all forwards its misses here, and an application's
/// <c>UseStatusCodePagesWithReExecute</c> can do so too.
/// </summary>
[SiteController]
internal sealed class NotFoundController(
    SiteRequests requests,
    PageCache cache,
    PageService pages,
    ResponseWriter writer
) : ControllerBase
{
    [Route(PageIds.OwnFolder + "not-found")]
    public async Task<IActionResult> NotFoundAsync()
    {
        var missing = HttpContext.Features.Get<IStatusCodeReExecuteFeature>()?.OriginalPath.TrimStart('/');
        var request = requests.Read(HttpContext, missing);
        var key = requests.CacheKeyOf(HttpContext) with { Path = request.Path, IsNotFoundPage = true };
        var page = (Answer.Content)await cache.GetOrRenderAsync(key, "", () => RenderAsync(request));
        if (HttpContext.Dependencies().Recorded is [])
        {
            // The miss was the application's own, so no purge would follow when it ends.
            HttpContext.Dependencies().KeepOnServerFor(TimeSpan.Zero);
        }

        return writer.ResultOf(page);
    }

    private async Task<Answer> RenderAsync(PageRequest request)
    {
        var page = await pages.NotFoundAsync(request);

        // The application's code may have read the session, whatever it promised.
        request.Dependencies.Include(HttpContext.Dependencies());
        return page;
    }
}

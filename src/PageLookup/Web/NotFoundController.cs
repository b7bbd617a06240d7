using Microsoft.AspNetCore.Diagnostics;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Mvc;
using PageLookup.Pages;
using PageLookup.Publishing;
using PageLookup.Web.Routing;

namespace PageLookup.Web;

/// <summary>
/// The 404 fallback. The catch-all forwards its misses here, and an application's
/// <c>UseStatusCodePagesWithReExecute</c> can do so too.
/// </summary>
[SiteController]
internal sealed class NotFoundController(SiteRequests requests, PageService pages, ResponseWriter writer)
    : ControllerBase
{
    [Route(PageIds.OwnFolder + "not-found")]
    public async Task<IActionResult> NotFoundAsync()
    {
        var missing = HttpContext.Features.Get<IStatusCodeReExecuteFeature>()?.OriginalPath.TrimStart('/');
        return writer.ResultOf(await pages.NotFoundAsync(requests.Read(HttpContext, missing)));
    }
}

using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Mvc;
using PageLookup.Publishing;
using PageLookup.Web.Routing;

namespace PageLookup.Web;

/// <summary>Shows an unpublished page to the holder of a link from <c>pagelookup preview</c>.</summary>
[SiteController]
internal sealed class PreviewController(
    SiteRequests requests,
    PreviewLinks links,
    PageService pages,
    ResponseWriter writer
) : ControllerBase
{
    [Route(PreviewLinks.Route)]
    public async Task<IActionResult> PreviewAsync()
    {
        var query = Request.Query;
        var pageId = query["page"].ToString();
        Response.Headers["X-Robots-Tag"] = "noindex";
        HttpContext.Dependencies().MakePrivate();
        if (links.Refusal(pageId, query["expires"].ToString(), query["signature"].ToString()) is { } refusal)
        {
            return new PlainResult(StatusCodes.Status403Forbidden, "No preview", refusal);
        }

        var request = requests.Read(HttpContext, pageId);
        if (await pages.FindUnpublishedAsync(request) is { } page)
        {
            page.IsPreview = true;
            return writer.ResultOf(await pages.RenderPageAsync(request, page));
        }

        return request.Settings.HandleNotFound ? writer.ResultOf(await pages.NotFoundAsync(request)) : NotFound();
    }
}

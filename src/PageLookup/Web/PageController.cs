using Microsoft.AspNetCore.Mvc;
using Microsoft.Net.Http.Headers;
using PageLookup.Caching;
using PageLookup.Pages;
using PageLookup.Previews;
using PageLookup.Views;

namespace PageLookup.Web;

/// <summary>The catch-all controller: the path is the pageId.</summary>
[NonController]
internal sealed class PageController(
    SiteRequests requests,
    ResponseWriter writer,
    PreviewLinks previews,
    Failures failures,
    TimeProvider clock
) : ControllerBase
{
    public async Task<IActionResult> PageAsync()
    {
        var site = await requests.OpenSiteAsync();
        var views = requests.ViewsFor(HttpContext);
        var address = requests.AddressOf(HttpContext);
        var path = requests.PathOf(HttpContext);
        var decision = await requests.ResolveAsync(HttpContext, site);
        if (
            decision is Decision.Missing or Decision.Root or Decision.Moved { IsPermanent: false }
            && await views.FilePageAsync(site, path) is { } filePage
        )
        {
            return await RenderAsync(filePage);
        }

        if (decision is Decision.Root)
        {
            Response.Headers.Vary = HeaderNames.AcceptLanguage;
            decision = await new PathResolver(site, address).HomeAsync(Request.Headers.AcceptLanguage);
        }

        return decision switch
        {
            Decision.Found found => await RenderAsync(views.Page(found.Page)),
            Decision.Redirect redirect => RedirectTo(redirect.Location(address), redirect.IsPermanent),
            _ => await NotFoundAsync(site, path),
        };
    }

    /// <summary>An unpublished page, for the holder of a link from <c>pagelookup preview</c>.</summary>
    public async Task<IActionResult> PreviewAsync()
    {
        var pageId = Request.Query["page"].ToString();
        Response.Headers["X-Robots-Tag"] = "noindex";
        PrivateResponse.Mark(HttpContext);
        if (
            previews.Refusal(pageId, Request.Query["expires"].ToString(), Request.Query["signature"].ToString()) is
            { } refusal
        )
        {
            return new WrittenResult(http => PlainPage.WriteAsync(http, 403, "No preview", refusal));
        }

        var site = await requests.OpenSiteAsync();
        return await site.FindAsync(pageId, includeUnpublished: true) is { } page
            ? await RenderAsync(requests.ViewsFor(HttpContext).Page(page))
            : await NotFoundAsync(site, pageId);
    }

    private async Task<IActionResult> NotFoundAsync(Site site, string path)
    {
        Land(null);
        return site.Settings.HandleNotFound
            ? await RenderAsync(await requests.ViewsFor(HttpContext).NotFoundAsync(site, path))
            : NotFound();
    }

    private async Task<IActionResult> RenderAsync(PreparedView view)
    {
        RenderedPage page;
        try
        {
            page = await view.RenderAsync();
        }
        catch (TemplateException error) when (error.WouldRecur && !view.Context.IsPrivate && view.Status == 200)
        {
            // A page that runs into a limit would cost as much again on every request.
            page = new RenderedPage(500, failures.Report(HttpContext, error), Sharing.Revalidate)
            {
                NextScheduled = clock.GetUtcNow().AddMinutes(1),
                Files = [.. view.Context.Files],
            };
        }
        Land(PrivateResponse.IsMarked(HttpContext) ? null : page);
        return new WrittenResult(http => writer.WriteAsync(http, page));
    }

    private StatusCodeResult RedirectTo(string url, bool isPermanent)
    {
        Land(null);
        var (target, fragment) = url.IndexOf('#') is >= 0 and var hash ? (url[..hash], url[hash..]) : (url, "");
        var query = Request.QueryString.Value is ['?', _, ..] given
            ? (target.Contains('?') ? "&" : "?") + SiteAddress.EncodeOnce(given[1..])
            : "";
        Response.Headers.Location = target + query + fragment;
        Response.Headers.CacheControl = ResponseWriter.NoCache;
        return StatusCode(isPermanent ? 301 : 302);
    }

    // Before the response is written, so that requests that wait for this page do not also wait for a slow client.
    private void Land(RenderedPage? page) => HttpContext.Features.Get<PageCache.Flight>()?.Land(page);
}

using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Mvc;
using PageLookup.Pages;
using PageLookup.Publishing;
using PageLookup.Publishing.Sitemaps;
using PageLookup.Web.Routing;

namespace PageLookup.Web;

/// <summary>The files that crawlers ask for.</summary>
[SiteController]
internal sealed class SitemapController(
    SiteRequests requests,
    PageService pages,
    ResponseWriter writer,
    SiteActions actions
) : ControllerBase
{
    [Route(Sitemap.FileName)]
    public async Task<IActionResult> SitemapAsync()
    {
        var sitemap = await OpenAsync();
        return Xml(output => sitemap.WriteAsync(output, HttpContext.RequestAborted));
    }

    [Route("sitemap-{range}.xml")]
    public async Task<IActionResult> PartAsync()
    {
        if (SitemapPart.Parse(requests.PathOf(HttpContext)) is { } part)
        {
            var sitemap = await OpenAsync();
            if (await sitemap.HasAsync(part, HttpContext.RequestAborted))
            {
                return Xml(output => sitemap.WriteAsync(part, output, HttpContext.RequestAborted));
            }
        }

        // A page may have such an id.
        return actions.ForwardTo<PageController>();
    }

    [Route(Robots.FileName)]
    public IActionResult RobotsFile() =>
        Content(Robots.Text(requests.UrlsOf(HttpContext)), "text/plain; charset=utf-8");

    private async Task<Sitemap> OpenAsync()
    {
        var request = requests.Read(HttpContext);
        return new Sitemap(await pages.OpenSiteAsync(request), request.Urls);
    }

    private WrittenResult Xml(Func<Stream, Task> write) =>
        new(async http =>
        {
            http.Response.ContentType = "text/xml; charset=utf-8";
            writer.WriteCacheHeaders(http, new Dependencies());
            if (!HttpMethods.IsHead(http.Request.Method))
            {
                await write(http.Response.Body);
            }
        });
}

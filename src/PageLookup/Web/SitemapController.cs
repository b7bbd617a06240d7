using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Mvc;
using PageLookup.Sitemaps;

namespace PageLookup.Web;

/// <summary>The files that crawlers ask for.</summary>
[NonController]
internal sealed class SitemapController(SiteRequests requests, PageEndpoint pages) : ControllerBase
{
    public async Task<IActionResult> SitemapAsync()
    {
        var sitemap = new Sitemap(await requests.OpenSiteAsync(), requests.AddressOf(HttpContext));
        return Xml(output => sitemap.WriteAsync(output, HttpContext.RequestAborted));
    }

    public async Task<IActionResult> PartAsync()
    {
        if (SitemapPart.Parse(requests.PathOf(HttpContext)) is { } part)
        {
            var sitemap = new Sitemap(await requests.OpenSiteAsync(), requests.AddressOf(HttpContext));
            if (await sitemap.HasAsync(part, HttpContext.RequestAborted))
            {
                return Xml(output => sitemap.WriteAsync(part, output, HttpContext.RequestAborted));
            }
        }

        return new WrittenResult(pages.HandleAsync);
    }

    public IActionResult RobotsFile() =>
        Content(Robots.Text(requests.AddressOf(HttpContext)), "text/plain; charset=utf-8");

    private static WrittenResult Xml(Func<Stream, Task> write) =>
        new(async http =>
        {
            http.Response.ContentType = "text/xml; charset=utf-8";
            http.Response.Headers.CacheControl = ResponseWriter.NoCache;
            if (!HttpMethods.IsHead(http.Request.Method))
            {
                await write(http.Response.Body);
            }
        });
}

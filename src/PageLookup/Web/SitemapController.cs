using System.IO.Compression;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Mvc;
using Microsoft.Net.Http.Headers;
using PageLookup.Caching;
using PageLookup.Publishing;
using PageLookup.Publishing.Sitemaps;
using PageLookup.Web.Routing;

namespace PageLookup.Web;

/// <summary>The files that crawlers ask for.</summary>
[SiteController]
internal sealed class SitemapController(
    SiteRequests requests,
    SitemapCache sitemaps,
    ResponseWriter writer,
    SiteActions actions,
    CdnHeaders cdn
) : ControllerBase
{
    // A slow reader holds no more than this of its own.
    private const int ChunkBytes = 16 << 10;

    [Route(Sitemap.FileName)]
    public async Task<IActionResult> SitemapAsync() => Xml((await FindAsync(null))!);

    // A page may have such an id.
    [Route("sitemap-{range}.xml")]
    public async Task<IActionResult> PartAsync() =>
        SitemapPart.Parse(requests.PathOf(HttpContext)) is { } part && await FindAsync(part) is { } file
            ? Xml(file)
            : actions.ForwardTo<PageController>();

    [Route(Robots.FileName)]
    public IActionResult RobotsFile()
    {
        cdn.NoteFile(HttpContext, Robots.FileName);
        cdn.Apply(Response.Headers, ResponseWriter.WithThoseOfRequest(HttpContext, new Dependencies()));
        return Content(Robots.Text(requests.UrlsOf(HttpContext)), "text/plain; charset=utf-8");
    }

    private Task<SitemapFile?> FindAsync(SitemapPart? part) =>
        sitemaps.GetAsync(requests.UrlsOf(HttpContext), part, HttpContext.RequestAborted);

    private WrittenResult Xml(SitemapFile file) => new(http => WriteAsync(http, file));

    private async Task WriteAsync(HttpContext http, SitemapFile file)
    {
        var (response, headers) = (http.Response, http.Response.Headers);
        var isCompressed = AcceptEncoding.TakesGzip(http.Request.Headers.AcceptEncoding.ToString());
        var dependencies = new Dependencies();
        dependencies.Complete(file.Reads);
        dependencies.ExpireAt(file.ValidUntil);
        writer.WriteCacheHeaders(http, dependencies);
        CacheHeaders.AddVary(headers, HeaderNames.AcceptEncoding);
        headers.ETag = isCompressed ? $"\"{file.Digest}-gzip\"" : $"\"{file.Digest}\"";
        if (ResponseWriter.UnmetCondition(http.Request, headers.ETag) is { } status)
        {
            response.StatusCode = status;
            return;
        }

        response.ContentType = "text/xml; charset=utf-8";
        if (isCompressed)
        {
            headers.ContentEncoding = "gzip";
            headers.ContentLength = file.Gzip.Length;
        }

        if (!HttpMethods.IsHead(http.Request.Method))
        {
            var stored = new MemoryStream(file.Gzip, writable: false);
            await using var source = isCompressed ? stored : (Stream)new GZipStream(stored, CompressionMode.Decompress);

            // Either stream's own CopyToAsync would hand the server far larger pieces.
            var chunk = new byte[ChunkBytes];
            while (source.Read(chunk) is > 0 and var count)
            {
                await response.Body.WriteAsync(chunk.AsMemory(0, count), http.RequestAborted);
            }
        }
    }
}

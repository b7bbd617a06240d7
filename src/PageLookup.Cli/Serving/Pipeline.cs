using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.DependencyInjection;
using PageLookup.Caching;
using PageLookup.Images.Serving;
using PageLookup.Publishing.Files;
using PageLookup.Web;

namespace PageLookup.Cli.Serving;

/// <summary>The way of a request through the tool: what is cached, then static files, then routing.</summary>
internal sealed class Pipeline(
    PageCache cache,
    ResponseWriter writer,
    StaticFiles files,
    StaticFileWriter fileWriter,
    PictureStore pictures,
    SiteRequests requests,
    SecurityHeaders headers,
    SiteMetrics metrics
)
{
    public static void Build(WebApplication app, SiteConfiguration site)
    {
        if (TrustedProxies.Read(site) is { } forwarding)
        {
            app.Use(TrustedProxies.DropPrefixThatIsNoPath);
            app.UseForwardedHeaders(forwarding);
        }

        var pipeline = ActivatorUtilities.CreateInstance<Pipeline>(app.Services);
        app.Use(next => http => pipeline.TryServe(http) ?? next(http));
        app.UseRouting();
        app.MapPageLookup();
        if (site.Own.Uploads.Token is { Length: > 0 } token)
        {
            TokenUploads.Map(app, site, token);
        }
    }

    private Task? TryServe(HttpContext http)
    {
        headers.Apply(http.Response);
        var sending =
            ResponseWriter.IsRead(http.Request) && requests.ProperUrlOf(http) is null ? TryServeRead(http) : null;
        if (sending is not null)
        {
            metrics.Responded(http.Response.StatusCode);
        }

        return sending;
    }

    private Task? TryServeRead(HttpContext http)
    {
        if (!FormRequests.IsAfterPost(http.Request) && cache.FindFresh(requests.CacheKeyOf(http)) is { } page)
        {
            return writer.WriteAsync(http, page, page.Dependencies);
        }

        var path = requests.PathOf(http);
        if (pictures.FindFresh(path) is { } picture)
        {
            return writer.WriteAsync(http, picture, picture.Dependencies);
        }

        return files.Find(requests.UrlsOf(http), path) is { } file ? fileWriter.WriteAsync(http, file) : null;
    }
}

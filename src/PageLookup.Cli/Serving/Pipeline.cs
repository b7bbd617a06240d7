using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.DependencyInjection;
using PageLookup.Data;
using PageLookup.Web;

namespace PageLookup.Cli.Serving;

/// <summary>The way of a request through the tool: the page cache, then <c>StaticRoot</c>, then routing.</summary>
internal sealed class Pipeline(
    PageEndpoint pages,
    StaticFolder files,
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
        var sending = ResponseWriter.IsRead(http.Request)
            ? pages.TryServeCached(http) ?? files.TryServe(http, requests.PathOf(http))
            : null;
        if (sending is not null)
        {
            metrics.Responded(http.Response.StatusCode);
        }

        return sending;
    }
}

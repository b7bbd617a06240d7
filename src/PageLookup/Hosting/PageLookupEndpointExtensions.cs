using Microsoft.AspNetCore.Authorization;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.Mvc.Authorization;
using Microsoft.AspNetCore.Routing;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Options;
using PageLookup.Data;
using PageLookup.Pages;
using PageLookup.Previews;
using PageLookup.Sitemaps;
using PageLookup.Web;

namespace PageLookup;

/// <summary>Adds a site's endpoints to an application.</summary>
public static class PageLookupEndpointExtensions
{
    // After every route of the application, and before its MapFallback.
    private const int CatchAllOrder = int.MaxValue - 1;

    private const string HealthRoute = PageIds.OwnFolder + "health";

    /// <summary>Serves the pages, assets, sitemap, robots.txt and health, behind the application's own routes and static files.</summary>
    /// <returns>A builder whose conventions, such as <c>RequireAuthorization</c>, apply to cached pages too.</returns>
    public static IEndpointConventionBuilder MapPageLookup(this IEndpointRouteBuilder endpoints)
    {
        var services = endpoints.ServiceProvider;
        var requests = services.GetService<SiteRequests>()
            ?? throw new InvalidOperationException("Call AddPageLookup before MapPageLookup.");
        var site = endpoints.MapGroup("");

        // Inside UseEndpoints, the application may end its pipeline with a handler that a deferred endpoint would never get past.
        var rerouting =
            endpoints is IApplicationBuilder ? new Lazy<RequestDelegate>(() => Rerouting.Build(endpoints)) : null;
        IEndpointConventionBuilder Map(string pattern, RequestDelegate respond, int order = CatchAllOrder - 1) =>
            site.Map(pattern, Guarded(respond, services))
                .WithOrder(order)
                .WithDisplayName("PageLookup " + pattern)
                .WithMetadata(new GivesWay(rerouting, IsCatchAll: order == CatchAllOrder));

        // A proxy may or may not strip the site's folder.
        foreach (var root in new[] { "/", requests.Folder.Value + "/" }.Distinct())
        {
            IEndpointConventionBuilder Route<T>(string pattern, string action)
                where T : ControllerBase => Map(root + pattern, MvcAction.Of<T>(action, services));

            Route<SitemapController>(Sitemap.FileName, nameof(SitemapController.SitemapAsync));
            Route<SitemapController>("sitemap-{range}.xml", nameof(SitemapController.PartAsync));
            Route<SitemapController>(Robots.FileName, nameof(SitemapController.RobotsFile));
            Route<PageController>(PreviewLinks.Route, nameof(PageController.PreviewAsync));
            Route<HealthController>(HealthRoute, nameof(HealthController.ReadyAsync)).AllowAnonymous();
            Route<HealthController>(HealthRoute + "/ready", nameof(HealthController.ReadyAsync)).AllowAnonymous();
            Route<HealthController>(HealthRoute + "/live", nameof(HealthController.Live)).AllowAnonymous();
        }

        Map("/{**pageId}", services.GetRequiredService<PageEndpoint>().HandleAsync, CatchAllOrder);

        // A cached page never reaches MVC's filters, so a global AuthorizeFilter becomes the endpoint's authorization.
        foreach (
            var filter in services.GetRequiredService<IOptions<MvcOptions>>().Value.Filters.OfType<AuthorizeFilter>()
        )
        {
            _ = filter.Policy is { } policy
                ? site.RequireAuthorization(policy)
                : site.RequireAuthorization([.. filter.AuthorizeData ?? [new AuthorizeAttribute()]]);
        }

        return site;
    }

    private static RequestDelegate Guarded(RequestDelegate respond, IServiceProvider services)
    {
        var failures = services.GetRequiredService<Failures>();
        var headers = services.GetRequiredService<SecurityHeaders>();
        var metrics = services.GetRequiredService<SiteMetrics>();
        return async http =>
        {
            headers.Apply(http.Response);
            if (ResponseWriter.IsRead(http.Request))
            {
                await failures.GuardAsync(http, respond);
            }
            else
            {
                http.Response.StatusCode = StatusCodes.Status405MethodNotAllowed;
                http.Response.Headers.Allow = "GET, HEAD";
            }

            metrics.Responded(http.Response.StatusCode);
        };
    }
}

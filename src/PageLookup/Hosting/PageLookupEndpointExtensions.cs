using Microsoft.AspNetCore.Authorization;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;
using Microsoft.Extensions.DependencyInjection;
using PageLookup.Web;
using PageLookup.Web.Routing;

namespace PageLookup;

/// <summary>Adds a site's endpoints to an application.</summary>
public static class PageLookupEndpointExtensions
{
    // After every route of the application, and before its MapFallback.
    private const int CatchAllOrder = int.MaxValue - 1;

    private const string HealthRoute = PageIds.OwnFolder + "health";

    /// <summary>
    /// Serves the pages, assets, sitemap, robots.txt and health, behind the application's own routes and static files.
    /// </summary>
    /// <returns>A builder whose conventions, such as <c>RequireAuthorization</c>, apply to cached pages too.</returns>
    public static IEndpointConventionBuilder MapPageLookup(this IEndpointRouteBuilder endpoints)
    {
        var services = endpoints.ServiceProvider;
        var requests = services.GetService<SiteRequests>()
            ?? throw new InvalidOperationException("Call AddPageLookup before MapPageLookup.");
        var actions = services.GetRequiredService<SiteActions>();
        var health = services.GetRequiredService<SiteHealthCheck>();
        var site = endpoints.MapGroup("");

        // Inside UseEndpoints, the application may end its pipeline with a handler that a deferred endpoint would
        // never get past.
        var rerouting =
            endpoints is IApplicationBuilder ? new Lazy<RequestDelegate>(() => Rerouting.Build(endpoints)) : null;

        void Map(string route, RequestDelegate respond, params object[] metadata)
        {
            // A proxy may or may not strip the site's folder.
            var isCatchAll = route == PageController.CatchAll;
            var roots = requests.Folders.Where(_ => !isCatchAll).Select(folder => folder.Value + "/").Prepend("/");
            foreach (var pattern in roots.Select(root => root + route))
            {
                site.Map(pattern, Guarded(respond, services, isCatchAll))
                    .WithOrder(isCatchAll ? CatchAllOrder : CatchAllOrder - 1)
                    .WithDisplayName("PageLookup " + pattern)
                    .WithMetadata([.. metadata, new HostFirstMetadata(rerouting, isCatchAll)]);
            }
        }

        foreach (var action in actions.All)
        {
            Map(
                action.Route,
                http => actions.RunAsync(http, action),
                [.. action.Descriptor.EndpointMetadata, action.Descriptor]
            );
        }

        // A probe cannot sign in, so these are outside MVC and its filters.
        Map(HealthRoute, health.WriteReadyAsync, new AllowAnonymousAttribute());
        Map(HealthRoute + "/ready", health.WriteReadyAsync, new AllowAnonymousAttribute());
        Map(HealthRoute + "/live", health.WriteLiveAsync, new AllowAnonymousAttribute());
        return site;
    }

    private static RequestDelegate Guarded(RequestDelegate respond, IServiceProvider services, bool isPage)
    {
        var forms = isPage ? services.GetService<FormRequests>() : null;
        var requests = services.GetRequiredService<SiteRequests>();
        var failures = services.GetRequiredService<Failures>();
        var headers = services.GetRequiredService<SecurityHeaders>();
        var metrics = services.GetRequiredService<SiteMetrics>();
        return async http =>
        {
            headers.Apply(http.Response);
            if (requests.ProperUrlOf(http) is { } url)
            {
                http.Response.Redirect(url, permanent: true);
            }
            else if (forms?.For(http.Request) is { } ofForm)
            {
                await failures.GuardAsync(http, ofForm);
            }
            else if (ResponseWriter.IsRead(http.Request))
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

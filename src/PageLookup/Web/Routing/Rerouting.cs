using Microsoft.AspNetCore.Authorization;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;
using Microsoft.Extensions.DependencyInjection;

namespace PageLookup.Web.Routing;

/// <summary>
/// Routes a request again. <c>WebApplication</c> routes before <c>UsePathBase</c>, which tries again only if nothing
/// matched, and a catch-all always does. Without this, the site would take every route of an application that has a
/// path base.
/// </summary>
internal static class Rerouting
{
    public static RequestDelegate Build(IEndpointRouteBuilder endpoints)
    {
        var app = endpoints.CreateApplicationBuilder();
        app.Use(
            (http, next) =>
            {
                http.SetEndpoint(null);
                http.Request.RouteValues.Clear();
                return next(http);
            }
        );
        app.UseRouting();
        if (endpoints.ServiceProvider.GetService<IAuthorizationPolicyProvider>() is not null)
        {
            app.UseAuthorization();
        }

        app.UseEndpoints(again => endpoints.DataSources.ToList().ForEach(again.DataSources.Add));
        app.Use((http, notFound) => HostFirstPolicy.RunDeferred(http) ?? notFound(http));
        return app.Build();
    }
}

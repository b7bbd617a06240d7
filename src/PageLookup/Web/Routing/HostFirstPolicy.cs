using Microsoft.AspNetCore.Authorization;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;
using Microsoft.AspNetCore.Routing.Matching;
using Microsoft.Extensions.DependencyInjection;
using PageLookup.Caching;
using PageLookup.Publishing;
using PageLookup.Publishing.Files;

namespace PageLookup.Web.Routing;

/// <summary>Marks an endpoint that gives way to the application.</summary>
/// <param name="Rerouting">
/// If it runs at the very end of the pipeline, what routes a request whose path has changed on the way.
/// </param>
/// <param name="IsCatchAll">Whether it is the endpoint for pages.</param>
internal sealed record HostFirstMetadata(Lazy<RequestDelegate>? Rerouting, bool IsCatchAll);

/// <summary>
/// Puts the site behind the application's static files. <c>UseStaticFiles</c> skips a request whose endpoint has a
/// delegate, so a matched endpoint is swapped for one that has only its metadata. Authorization still sees that, and
/// the end of the pipeline runs the real one.
/// </summary>
internal sealed class HostFirstPolicy(IWebHostEnvironment environment, IServiceProvider services)
    : MatcherPolicy,
        IEndpointSelectorPolicy,
        IStartupFilter
{
    public override int Order => int.MaxValue;

    public bool AppliesToEndpoints(IReadOnlyList<Endpoint> endpoints) =>
        endpoints.Any(endpoint => endpoint.Metadata.GetMetadata<HostFirstMetadata>() is not null);

    public async Task ApplyAsync(HttpContext httpContext, CandidateSet candidates)
    {
        for (var i = 0; i < candidates.Count; i++)
        {
            if (!candidates.IsValidCandidate(i))
            {
                continue;
            }

            var endpoint = candidates[i].Endpoint;
            if (endpoint.Metadata.GetMetadata<HostFirstMetadata>() is not { } mark)
            {
                return;
            }

            if (IsPublicFile(httpContext, endpoint, mark) || (mark.IsCatchAll && await IsLeftToHostAsync(httpContext)))
            {
                candidates.SetValidity(i, false);
                continue;
            }

            if (mark.Rerouting is { } rerouting)
            {
                var standIn = new Endpoint(null, endpoint.Metadata, endpoint.DisplayName);
                httpContext.Features.Set(
                    new Deferred(standIn, endpoint.RequestDelegate!, httpContext.Request.PathBase, rerouting)
                );
                candidates.ReplaceEndpoint(i, standIn, candidates[i].Values);
            }

            return;
        }
    }

    public Action<IApplicationBuilder> Configure(Action<IApplicationBuilder> next) =>
        app =>
        {
            next(app);
            app.Use((http, rest) => RunDeferred(http) ?? rest(http));
        };

    /// <summary>Runs the endpoint that a stand-in stands for, if the request has one.</summary>
    public static Task? RunDeferred(HttpContext http)
    {
        if (http.Features.Get<Deferred>() is not { } deferred || deferred.StandIn != http.GetEndpoint())
        {
            return null;
        }

        return deferred.PathBase == http.Request.PathBase ? deferred.Run(http) : deferred.Rerouting.Value(http);
    }

    // The site's authorization must not come to guard the application's own files.
    private bool IsPublicFile(HttpContext http, Endpoint endpoint, HostFirstMetadata mark) =>
        (mark.Rerouting is null || endpoint.Metadata.GetMetadata<IAuthorizeData>() is not null)
        && http.Request.Path.Value is { Length: < 1024 } path
        && !path.Contains('\0')
        && environment.WebRootFileProvider.GetFileInfo(path).Exists;

    // Deciding here lets a miss go on to the application's own fallback route.
    private async ValueTask<bool> IsLeftToHostAsync(HttpContext http)
    {
        var requests = services.GetRequiredService<SiteRequests>();
        if (
            requests.Settings.HandleNotFound
            || services.GetRequiredService<PageCache>().CanAnswer(requests.CacheKeyOf(http), SiteRequests.QueryOf(http))
            || services.GetRequiredService<StaticFiles>().Find(requests.PathOf(http)) is not null
        )
        {
            return false;
        }

        try
        {
            // Nobody is signed in yet, so a listing is rendered as for no visitor.
            var request = requests.Read(http);
            request.Visit = null;
            return await services.GetRequiredService<PageService>().ConfirmAsync(request) is Decision.Missing;
        }
        catch (Exception error) when (error is DatabaseUnavailableException or DatabaseFaultException)
        {
            return false;
        }
    }

    private sealed record Deferred(
        Endpoint StandIn,
        RequestDelegate Run,
        PathString PathBase,
        Lazy<RequestDelegate> Rerouting
    );
}

using System.Runtime.CompilerServices;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;
using Microsoft.AspNetCore.Routing.Matching;

namespace PageLookup.Visitors.Guards;

/// <summary>Runs the guards of every endpoint that MVC does not run them for, such as a minimal API's.</summary>
internal sealed class GuardPolicy : MatcherPolicy, IEndpointSelectorPolicy
{
    private readonly ConditionalWeakTable<Endpoint, Endpoint> guarded = [];

    // After the policies that load dynamic endpoints, and before the one that defers the site's.
    public override int Order => int.MaxValue - 1;

    public bool AppliesToEndpoints(IReadOnlyList<Endpoint> endpoints) =>
        ContainsDynamicEndpoints(endpoints) || endpoints.Any(endpoint => GuardsOf(endpoint).Count > 0);

    public Task ApplyAsync(HttpContext httpContext, CandidateSet candidates)
    {
        for (var i = 0; i < candidates.Count; i++)
        {
            if (candidates.IsValidCandidate(i))
            {
                candidates.ReplaceEndpoint(i, guarded.GetValue(candidates[i].Endpoint, Guard), candidates[i].Values);
            }
        }

        return Task.CompletedTask;
    }

    private static List<ActionGuardAttribute> GuardsOf(Endpoint endpoint) =>
        [.. endpoint.Metadata.GetOrderedMetadata<ActionGuardAttribute>().Where(guard => !guard.IsFilterOf(endpoint))];

    private static Endpoint Guard(Endpoint endpoint)
    {
        var guards = GuardsOf(endpoint);
        if (guards.Count == 0 || endpoint.RequestDelegate is not { } respond)
        {
            return endpoint;
        }

        async Task RespondIfAllowedAsync(HttpContext http)
        {
            foreach (var guard in guards)
            {
                if (await guard.CheckAsync(http) is { } refusal)
                {
                    await ((IResult)refusal).ExecuteAsync(http);
                    return;
                }
            }

            await respond(http);
        }

        return endpoint is RouteEndpoint route
            ? new RouteEndpoint(
                RespondIfAllowedAsync,
                route.RoutePattern,
                route.Order,
                route.Metadata,
                route.DisplayName
            )
            : new Endpoint(RespondIfAllowedAsync, endpoint.Metadata, endpoint.DisplayName);
    }
}

using System.Reflection;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Mvc.RazorPages;
using Microsoft.AspNetCore.Routing;
using Microsoft.AspNetCore.SignalR;
using Microsoft.Extensions.DependencyInjection;

namespace PageLookup.Visitors.Guards;

/// <summary>Stops the start of an application that has a guard where it would not work.</summary>
internal sealed class GuardAudit : IStartupFilter
{
    public Action<IApplicationBuilder> Configure(Action<IApplicationBuilder> next) =>
        app =>
        {
            next(app);
            var endpoints = app.ApplicationServices.GetRequiredService<EndpointDataSource>().Endpoints;
            if (endpoints.SelectMany(Problems).Distinct().ToList() is [_, ..] problems)
            {
                throw new InvalidOperationException(string.Join('\n', problems));
            }
        };

    private static IEnumerable<string> Problems(Endpoint endpoint)
    {
        foreach (var guard in endpoint.Metadata.GetOrderedMetadata<ActionGuardAttribute>())
        {
            if (guard.SetUpProblem(endpoint) is { } problem)
            {
                yield return $"{guard.GetType().Name} cannot guard {endpoint.DisplayName}. {problem}";
            }
        }

        foreach (var method in InnerMethods(endpoint).Where(method => method.IsDefined(typeof(ActionGuardAttribute))))
        {
            yield return $"A guard has no effect on {method.DeclaringType?.Name}.{method.Name}. Put it on the class.";
        }
    }

    // The methods of a hub or of a Razor page share one endpoint, which has none of their attributes.
    private static IEnumerable<MethodInfo> InnerMethods(Endpoint endpoint) =>
        endpoint.Metadata.GetMetadata<HubMetadata>()?.HubType.GetMethods()
        ?? endpoint
            .Metadata.GetMetadata<CompiledPageActionDescriptor>()
            ?.HandlerMethods.Select(handler => handler.MethodInfo)
        ?? [];
}

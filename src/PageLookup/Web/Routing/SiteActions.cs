using System.Reflection;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.Mvc.Controllers;
using Microsoft.AspNetCore.Mvc.Filters;
using Microsoft.AspNetCore.Mvc.Infrastructure;
using Microsoft.AspNetCore.Routing;

namespace PageLookup.Web.Routing;

/// <summary>An action of the library's controllers, as MVC describes it with the application's filters.</summary>
internal sealed record SiteAction(ControllerActionDescriptor Descriptor)
{
    public string Route { get; } = Descriptor.MethodInfo.GetCustomAttribute<RouteAttribute>()!.Template;

    /// <summary>Whether a filter of the application decides who gets in.</summary>
    public bool IsGuarded { get; } = Descriptor.FilterDescriptors.Any(one => IsAuthorization(one.Filter));

    private static bool IsAuthorization(IFilterMetadata filter)
    {
        var type = filter switch
        {
            TypeFilterAttribute byType => byType.ImplementationType,
            ServiceFilterAttribute byService => byService.ServiceType,
            _ => filter.GetType(),
        };
        return type.IsAssignableTo(typeof(IAuthorizationFilter))
            || type.IsAssignableTo(typeof(IAsyncAuthorizationFilter));
    }
}

/// <summary>Lists the library's actions, and runs them as MVC's own endpoints would.</summary>
internal sealed class SiteActions(IActionDescriptorCollectionProvider descriptors, IActionInvokerFactory invokers)
{
    public IReadOnlyList<SiteAction> All { get; } =
    [
        .. descriptors
            .ActionDescriptors.Items.OfType<ControllerActionDescriptor>()
            .Where(IsOwn)
            .DistinctBy(descriptor => descriptor.MethodInfo)
            .Select(descriptor => new SiteAction(descriptor)),
    ];

    public static bool IsOwn(ControllerActionDescriptor descriptor) =>
        descriptor.ControllerTypeInfo.IsDefined(typeof(SiteControllerAttribute));

    /// <summary>The application's own action that a request was routed to, if any.</summary>
    public static ControllerActionDescriptor? OfApplication(HttpContext http) =>
        http.GetEndpoint()?.Metadata.GetMetadata<ControllerActionDescriptor>() is { } action && !IsOwn(action)
            ? action
            : null;

    public Task RunAsync(HttpContext http, SiteAction action)
    {
        if (action.IsGuarded)
        {
            http.Dependencies().RestrictTo(Audience.Admitted);
        }

        return invokers.CreateInvoker(new ActionContext(http, http.GetRouteData(), action.Descriptor))!.InvokeAsync();
    }

    /// <summary>Hands the request, with its path as it is, to a controller that has one action.</summary>
    public IActionResult ForwardTo<TController>()
        where TController : ControllerBase => new WrittenResult(RunAsync<TController>);

    public Task RunAsync<TController>(HttpContext http)
        where TController : ControllerBase =>
        RunAsync(http, All.Single(action => action.Descriptor.ControllerTypeInfo == typeof(TController)));
}

using System.Reflection;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.Mvc.Controllers;
using Microsoft.AspNetCore.Mvc.Infrastructure;
using Microsoft.AspNetCore.Routing;
using Microsoft.Extensions.DependencyInjection;

namespace PageLookup.Web;

/// <summary>
/// Runs an action of one of the library's controllers through MVC. They are kept out of controller discovery, or the
/// application's own conventional routes would expose them under other URLs.
/// </summary>
internal static class MvcAction
{
    public static RequestDelegate Of<TController>(string action, IServiceProvider services)
        where TController : ControllerBase
    {
        var descriptor = new ControllerActionDescriptor
        {
            ControllerTypeInfo = typeof(TController).GetTypeInfo(),
            ControllerName = typeof(TController).Name[..^nameof(Controller).Length],
            MethodInfo = typeof(TController).GetMethod(action)!,
            ActionName = action,
            Parameters = [],
            BoundProperties = [],
            FilterDescriptors = [],
        };
        var invokers = services.GetRequiredService<IActionInvokerFactory>();
        return http => invokers.CreateInvoker(new ActionContext(http, http.GetRouteData(), descriptor))!.InvokeAsync();
    }
}

using Microsoft.AspNetCore.Mvc.ApplicationModels;
using Microsoft.AspNetCore.Mvc.Filters;
using Microsoft.Extensions.DependencyInjection;

namespace PageLookup.Web.Routing;

/// <summary>
/// Marks one of the library's controllers. <c>MapPageLookup</c> maps its routes, so the application's
/// <c>MapControllers</c>, links and API descriptions leave it out.
/// </summary>
[AttributeUsage(AttributeTargets.Class)]
internal sealed class SiteControllerAttribute : Attribute, IControllerModelConvention, IExceptionFilter
{
    public void Apply(ControllerModel controller)
    {
        foreach (var action in controller.Actions)
        {
            action.ApiExplorer.IsVisible = false;
            foreach (
                var route in action
                    .Selectors.Select(selector => selector.AttributeRouteModel)
                    .OfType<AttributeRouteModel>()
            )
            {
                route.SuppressPathMatching = true;
                route.SuppressLinkGeneration = true;
            }
        }
    }

    // This runs before the application's own exception filters, which would not know that an outage is a 503.
    public void OnException(ExceptionContext context)
    {
        var failures = context.HttpContext.RequestServices.GetRequiredService<Failures>();
        context.Result = failures.ResultOf(context.HttpContext, context.Exception);
        context.ExceptionHandled = context.Result is not null;
    }
}

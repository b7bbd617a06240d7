using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.Mvc.Filters;
using Microsoft.Extensions.DependencyInjection;

namespace PageLookup;

/// <summary>
/// Loads the <see cref="FormState"/> before the action. A missing, forged, foreign or expired id gets a 400 that says
/// to start again.
/// </summary>
public sealed class RequireFormStateAttribute : ActionGuardAttribute, IAsyncActionFilter
{
    async Task IAsyncActionFilter.OnActionExecutionAsync(ActionExecutingContext context, ActionExecutionDelegate next)
    {
        context.Result = await CheckAsync(context.HttpContext);
        if (context.Result is null)
        {
            await next();
        }
    }

    internal override async Task<IActionResult?> CheckAsync(HttpContext http)
    {
        if (await http.RequestServices.GetRequiredService<FormState>().LoadAsync())
        {
            return null;
        }

        const string Problem = "This form has expired or was already sent. Go back to its first step and start again.";
        return await RefuseAsync(http, StatusCodes.Status400BadRequest, "Please start again", "form", [Problem]);
    }
}

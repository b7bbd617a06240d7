using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.Mvc.Filters;
using Microsoft.Extensions.DependencyInjection;
using PageLookup.Web;

namespace PageLookup;

/// <summary>
/// Runs the action only for a link from <see cref="SignedLinks"/>. Any other gets a 403, whose <c>reason</c> is
/// <c>unsigned</c>, <c>tampered</c> or <c>expired</c>.
/// </summary>
public sealed class RequireSignedLinkAttribute : ActionGuardAttribute, IAsyncAuthorizationFilter
{
    async Task IAsyncAuthorizationFilter.OnAuthorizationAsync(AuthorizationFilterContext context) =>
        context.Result = await CheckAsync(context.HttpContext);

    internal override async Task<IActionResult?> CheckAsync(HttpContext http)
    {
        http.Dependencies().MakePrivate();
        var (reason, problem) = http.RequestServices.GetRequiredService<SignedLinks>().Verify() switch
        {
            LinkStatus.Valid => (null, ""),
            LinkStatus.NotSigned => ("unsigned", "The link has no signature. Check that it was copied whole."),
            LinkStatus.Expired => ("expired", "The link has expired. Ask for a new one."),
            _ => ("tampered", "The link has been changed. Check that it was copied whole."),
        };
        return reason is null
            ? null
            : await RefuseAsync(http, StatusCodes.Status403Forbidden, "This link does not work", reason, [problem]);
    }
}

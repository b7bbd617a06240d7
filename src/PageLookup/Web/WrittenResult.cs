using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Mvc;

namespace PageLookup.Web;

/// <summary>A result that writes the response itself.</summary>
internal sealed class WrittenResult(RequestDelegate write) : IActionResult, IResult
{
    public Task ExecuteAsync(HttpContext httpContext) => write(httpContext);

    public Task ExecuteResultAsync(ActionContext context) => write(context.HttpContext);
}

using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Mvc;

namespace PageLookup.Web;

/// <summary>A result that writes the response itself.</summary>
internal sealed class WrittenResult(RequestDelegate write) : IActionResult
{
    public Task ExecuteResultAsync(ActionContext context) => write(context.HttpContext);
}

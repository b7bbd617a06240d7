using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Mvc;
using PageLookup.Publishing;

namespace PageLookup.Web;

/// <summary>Sends a <see cref="PlainPage"/>.</summary>
internal sealed class PlainResult(int status, string title, params IEnumerable<string> paragraphs)
    : IActionResult,
        IResult
{
    public Task ExecuteAsync(HttpContext httpContext)
    {
        var response = httpContext.Response;
        response.StatusCode = status;
        response.ContentType = PlainPage.ContentType;
        response.Headers.CacheControl = "no-store";
        if (status == StatusCodes.Status503ServiceUnavailable)
        {
            response.Headers.RetryAfter = "2";
        }

        return response.WriteAsync(PlainPage.Text(title, paragraphs));
    }

    public Task ExecuteResultAsync(ActionContext context) => ExecuteAsync(context.HttpContext);
}

using Microsoft.AspNetCore.Http;

namespace PageLookup.Web;

/// <summary>Hands the requests that concern a page's form to the package for forms, once that is added.</summary>
internal sealed class FormRequests(RequestDelegate respond)
{
    /// <summary>Starts the query of the page that a visitor is sent to after a post.</summary>
    public const string SentQuery = "?_sent=";

    public static bool IsAfterPost(HttpRequest request) =>
        request.QueryString.Value?.StartsWith(SentQuery, StringComparison.Ordinal) == true;

    /// <summary>What answers a request for a page, if that is not the page controller.</summary>
    public RequestDelegate? For(HttpRequest request)
    {
        var isPost = HttpMethods.IsPost(request.Method) && request.HasFormContentType;
        return isPost || (ResponseWriter.IsRead(request) && IsAfterPost(request)) ? respond : null;
    }
}

using Microsoft.AspNetCore.Authorization;
using Microsoft.AspNetCore.Http;
using Microsoft.Net.Http.Headers;
using PageLookup.Caching;

namespace PageLookup.Web;

/// <summary>Sends a finished page: content coding, validators, expiry and HEAD. A cache hit spends all its time here.</summary>
internal sealed class ResponseWriter(TimeProvider clock)
{
    public const string NoCache = "no-cache";

    private readonly ExpiryHeaders expiry = new(clock);

    /// <param name="http">The request.</param>
    /// <param name="page">What to send.</param>
    /// <param name="isFirst">Whether nothing has run before, so that nothing can have made the response personal.</param>
    public Task WriteAsync(HttpContext http, RenderedPage page, bool isFirst = false)
    {
        var (request, response) = (http.Request, http.Response);
        var headers = response.Headers;
        var isPrivate = page.Sharing == Sharing.Private || (!isFirst && PrivateResponse.IsMarked(http));

        // Compressing a secret beside text that an attacker chooses would reveal it by the length.
        var form = isPrivate
            ? page.Body.Plain
            : AcceptEncoding.Choose(page.Body, request.Headers.AcceptEncoding.ToString());
        response.StatusCode = page.Status;
        headers.Vary =
            headers.Vary.Count == 0 ? HeaderNames.AcceptEncoding : $"{headers.Vary}, {HeaderNames.AcceptEncoding}";
        if (isPrivate || page.Sharing == Sharing.Revalidate)
        {
            headers.CacheControl = isPrivate ? PrivateResponse.CacheControl : NoCache;
        }
        else
        {
            expiry.Apply(headers, page, isGuarded: !isFirst && (IsGuarded(http) || headers.SetCookie.Count > 0));
        }

        if (page.Status == StatusCodes.Status200OK && !isPrivate)
        {
            headers.ETag = form.ETag;
            if (HasCopy(request, form.ETag))
            {
                response.StatusCode = StatusCodes.Status304NotModified;
                return Task.CompletedTask;
            }
        }

        headers.ContentType = page.Body.ContentType;
        headers.ContentLength = form.Bytes.Length;
        if (page.Language is not null)
        {
            headers.ContentLanguage = page.Language;
        }

        if (form.Coding is not null)
        {
            headers.ContentEncoding = form.Coding;
        }

        return HttpMethods.IsHead(request.Method) ? Task.CompletedTask : response.Body.WriteAsync(form.Bytes).AsTask();
    }

    public static bool IsRead(HttpRequest request) =>
        HttpMethods.IsGet(request.Method) || HttpMethods.IsHead(request.Method);

    private static bool HasCopy(HttpRequest request, string eTag) =>
        request.Headers.IfNoneMatch is { Count: > 0 } known
        && IsRead(request)
        && (known == "*" || known.ToString().Contains(eTag, StringComparison.Ordinal));

    // What took authorization to see must stay out of shared caches.
    private static bool IsGuarded(HttpContext http) =>
        http.GetEndpoint() is { } endpoint
        && (endpoint.Metadata.GetMetadata<IAuthorizeData>() is not null || http.User.Identity?.IsAuthenticated == true);
}

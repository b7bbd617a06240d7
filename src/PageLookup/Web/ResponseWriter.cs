using Microsoft.AspNetCore.Authorization;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Mvc;
using Microsoft.Net.Http.Headers;
using PageLookup.Publishing;

namespace PageLookup.Web;

/// <summary>Puts an answer into HTTP: content coding, validators, expiry and HEAD.</summary>
internal sealed class ResponseWriter(TimeProvider clock, CdnHeaders cdn)
{
    private readonly CacheHeaders cacheHeaders = new(clock);

    public static bool IsRead(HttpRequest request) =>
        HttpMethods.IsGet(request.Method) || HttpMethods.IsHead(request.Method);

    public IActionResult ResultOf(Answer.Content page) => new WrittenResult(http => WriteAsync(http, page));

    public IActionResult ResultOf(Answer.Redirect redirect) =>
        new WrittenResult(http =>
        {
            var query = redirect.Query ?? SiteRequests.QueryOf(http);
            http.Response.StatusCode = redirect.Status;
            var location = redirect.LocationFor?.Invoke(http.Request.Headers.AcceptLanguage) ?? redirect.Location;
            http.Response.Headers.Location = TypedUrls.WithQuery(location, query);
            WriteCacheHeaders(http, redirect.Dependencies);
            return Task.CompletedTask;
        });

    public void WriteCacheHeaders(HttpContext http, Dependencies dependencies) =>
        Apply(http.Response.Headers, WithThoseOfRequest(http, dependencies));

    public Task WriteAsync(HttpContext http, Answer.Content page) =>
        WriteAsync(http, page, WithThoseOfRequest(http, page.Dependencies));

    /// <summary>Sends a page whose dependencies are all known. A cache hit in the tool spends its time here.</summary>
    public Task WriteAsync(HttpContext http, Answer.Content page, Dependencies dependencies)
    {
        var response = http.Response;
        var headers = response.Headers;
        Apply(headers, dependencies);
        if (page.Status >= StatusCodes.Status500InternalServerError)
        {
            cdn.Forbid(headers);
        }
        CacheHeaders.AddVary(headers, HeaderNames.AcceptEncoding);

        // Compressing a secret beside text that an attacker chooses would reveal it by the length.
        var accepted = dependencies.IsPrivate ? "" : http.Request.Headers.AcceptEncoding.ToString();
        var form = AcceptEncoding.Choose(page.Body, accepted);
        if (page.Status == StatusCodes.Status200OK && !dependencies.IsPrivate)
        {
            headers.ETag = form.ETag;
        }

        if (page.Status == StatusCodes.Status200OK && UnmetCondition(http.Request, headers.ETag) is { } status)
        {
            response.StatusCode = status;
            return Task.CompletedTask;
        }

        response.StatusCode = page.Status;
        headers.ContentType = page.Body.ContentType;
        headers.ContentLength = form.Bytes.Length;
        if (page.Language is not null)
        {
            headers.ContentLanguage = page.Language;
        }

        if (page.Canonical is not null)
        {
            headers.Link = $"<{TypedUrls.EncodeOnce(page.Canonical)}>; rel=\"canonical\"";
        }

        if (form.Coding is not null)
        {
            headers.ContentEncoding = form.Coding;
        }

        return HttpMethods.IsHead(http.Request.Method)
            ? Task.CompletedTask
            : response.Body.WriteAsync(form.Bytes).AsTask();
    }

    private void Apply(IHeaderDictionary headers, Dependencies dependencies)
    {
        cacheHeaders.Apply(headers, dependencies);
        cdn.Apply(headers, dependencies);
    }

    public static Dependencies WithThoseOfRequest(HttpContext http, Dependencies ofAnswer)
    {
        var dependencies = http.Dependencies();
        dependencies.Include(ofAnswer);

        // What took authorization to see, or comes with a cookie, must stay out of shared caches.
        var isAuthorized = http.GetEndpoint()?.Metadata.GetMetadata<IAuthorizeData>() is not null;
        if (isAuthorized || http.User.Identity?.IsAuthenticated == true || http.Response.Headers.SetCookie.Count > 0)
        {
            dependencies.RestrictTo(Audience.Admitted);
        }

        return dependencies;
    }

    public static int? UnmetCondition(HttpRequest request, string? eTag)
    {
        if (request.Headers.IfMatch is { Count: > 0 } required && IsRead(request))
        {
            var tags = required.ToString().Split(',', StringSplitOptions.TrimEntries);
            if (!tags.Contains("*") && !tags.Contains(eTag))
            {
                request.HttpContext.Response.Headers.CacheControl = "no-store";
                return StatusCodes.Status412PreconditionFailed;
            }
        }

        var hasCopy =
            eTag is not null
            && request.Headers.IfNoneMatch is { Count: > 0 } known
            && (known == "*" || known.ToString().Contains(eTag, StringComparison.Ordinal));
        return hasCopy && IsRead(request) ? StatusCodes.Status304NotModified : null;
    }
}

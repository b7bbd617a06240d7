using System.Globalization;
using Microsoft.AspNetCore.Authorization;
using Microsoft.AspNetCore.Http;
using Microsoft.Net.Http.Headers;
using PageLookup.Caching;

namespace PageLookup.Web;

/// <summary>Sends a finished page: content coding, validators, expiry and HEAD. A cache hit spends all its time here.</summary>
internal sealed class ResponseWriter(TimeProvider clock)
{
    public const string NoCache = "no-cache";

    // Formatting these takes longer than the rest of a hit, and they change only once a second.
    private readonly Expiry?[] expiries = new Expiry?[31];

    /// <param name="http">The request.</param>
    /// <param name="page">What to send.</param>
    /// <param name="isFirst">Whether nothing has run before, so that nothing can have made the response personal.</param>
    public Task WriteAsync(HttpContext http, RenderedPage page, bool isFirst = false)
    {
        var (request, response) = (http.Request, http.Response);
        var headers = response.Headers;
        var isPrivate = page.Sharing == Sharing.Private || (!isFirst && Visitor.IsMarked(http));

        // Compressing a secret beside text that an attacker chooses would reveal it by the length.
        var form = isPrivate ? page.Body.Plain : Choose(page.Body, request.Headers.AcceptEncoding.ToString());
        response.StatusCode = page.Status;
        headers.Vary = headers.Vary.Count == 0 ? HeaderNames.AcceptEncoding : $"{headers.Vary}, {HeaderNames.AcceptEncoding}";
        if (isPrivate || page.Sharing == Sharing.Revalidate)
        {
            headers.CacheControl = isPrivate ? Visitor.CacheControl : NoCache;
        }
        else
        {
            SetExpiry(headers, page, isGuarded: !isFirst && (IsGuarded(http) || headers.SetCookie.Count > 0));
        }

        if (page.Status == StatusCodes.Status200OK && !isPrivate)
        {
            headers.ETag = form.ETag;
            if (request.Headers.IfNoneMatch is { Count: > 0 } known && IsRead(request) && (known == "*" || known.ToString().Contains(form.ETag, StringComparison.Ordinal)))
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

    public static bool IsRead(HttpRequest request) => HttpMethods.IsGet(request.Method) || HttpMethods.IsHead(request.Method);

    private static Representation Choose(Body body, string accepted)
    {
        if (accepted.Length == 0)
        {
            return body.Plain;
        }

        // Browsers send a bare list, which needs no parsing.
        if (!accepted.AsSpan().ContainsAny(';', '*'))
        {
            return accepted.Contains("br", StringComparison.OrdinalIgnoreCase) ? body.Brotli : accepted.Contains("gzip", StringComparison.OrdinalIgnoreCase) ? body.Gzip : body.Plain;
        }

        var codings = StringWithQualityHeaderValue.TryParseList([accepted], out var parsed) ? parsed : [];
        double Quality(string name) =>
            (codings.FirstOrDefault(coding => coding.Value.Equals(name, StringComparison.OrdinalIgnoreCase)) ?? codings.FirstOrDefault(coding => coding.Value == "*")) is { } found ? found.Quality ?? 1 : 0;
        return (Quality("br"), Quality("gzip")) switch
        {
            ( > 0 and var brotli, var gzip) when brotli >= gzip => body.Brotli,
            (_, > 0) => body.Gzip,
            _ => body.Plain,
        };
    }

    // What took authorization to see must stay out of shared caches.
    private static bool IsGuarded(HttpContext http) =>
        http.GetEndpoint() is { } endpoint && (endpoint.Metadata.GetMetadata<IAuthorizeData>() is not null || http.User.Identity?.IsAuthenticated == true);

    private void SetExpiry(IHeaderDictionary headers, RenderedPage page, bool isGuarded)
    {
        if (page.Lifetime is not { } lifetime)
        {
            if (isGuarded)
            {
                headers.CacheControl = "private";
            }

            return;
        }

        var now = clock.GetUtcNow();
        var seconds = (long)Math.Clamp((page.NextScheduled - now).TotalSeconds, 0, lifetime.TotalSeconds);
        ref var slot = ref expiries[seconds % expiries.Length];
        var expiry = slot;
        if (expiry?.Second != now.ToUnixTimeSeconds() || expiry.Seconds != seconds)
        {
            var expires = seconds == 0 ? DateTimeOffset.UnixEpoch : now.AddSeconds(seconds);
            slot = expiry = new Expiry(now.ToUnixTimeSeconds(), seconds, string.Create(CultureInfo.InvariantCulture, $"max-age={seconds}"), HeaderUtilities.FormatDate(expires));
        }

        headers.CacheControl = isGuarded ? "private, " + expiry.CacheControl : expiry.CacheControl;
        headers.Expires = expiry.Expires;
    }

    private sealed record Expiry(long Second, long Seconds, string CacheControl, string Expires);
}

using Microsoft.AspNetCore.Http;

namespace PageLookup.Web;

/// <summary>Adds the protective headers that the application has not set itself, and the site's own.</summary>
internal sealed class SecurityHeaders(string? contentSecurityPolicy, OwnHeaders own)
{
    public void Apply(HttpResponse response)
    {
        own.Apply(response);
        var headers = response.Headers;
        headers.XContentTypeOptions = "nosniff";
        headers.TryAdd("Referrer-Policy", "strict-origin-when-cross-origin");
        if (!string.IsNullOrEmpty(contentSecurityPolicy) && headers.ContentSecurityPolicy.Count == 0)
        {
            headers.ContentSecurityPolicy = contentSecurityPolicy;
        }
    }
}

using Microsoft.AspNetCore.Http;

namespace PageLookup.Web;

/// <summary>Adds the protective headers that the application has not set itself.</summary>
internal sealed class SecurityHeaders(string? contentSecurityPolicy)
{
    public void Apply(HttpResponse response)
    {
        var headers = response.Headers;
        headers.XContentTypeOptions = "nosniff";
        headers.TryAdd("Referrer-Policy", "strict-origin-when-cross-origin");
        if (!string.IsNullOrEmpty(contentSecurityPolicy) && headers.ContentSecurityPolicy.Count == 0)
        {
            headers.ContentSecurityPolicy = contentSecurityPolicy;
        }
    }
}

using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.Primitives;
using Microsoft.Net.Http.Headers;

namespace PageLookup.Web;

/// <summary>Sets the headers of the setting <c>Headers</c>, once all others are known.</summary>
internal sealed class OwnHeaders(IList<HeaderRule> rules, SiteRequests requests, CdnHeaders cdn)
{
    public void Apply(HttpResponse response)
    {
        if (rules.Count > 0)
        {
            response.OnStarting(() =>
            {
                Write(response);
                return Task.CompletedTask;
            });
        }
    }

    private static bool IsPrivate(StringValues cacheControl) =>
        CacheControlHeaderValue.TryParse(cacheControl.ToString(), out var parsed) && (parsed.Private || parsed.NoStore);

    private void Write(HttpResponse response)
    {
        var path = "/" + requests.PathOf(response.HttpContext);
        var byName = rules
            .Where(rule => rule.Matches(path))
            .GroupBy(rule => rule.Name, rule => rule.Value, StringComparer.OrdinalIgnoreCase);
        var headers = response.Headers;
        var wasPrivate = IsPrivate(headers.CacheControl);
        var wasSandboxed = headers.ContentSecurityPolicy.Contains(StaticFileWriter.Sandbox);
        foreach (var values in byName)
        {
            // No rule may have one visitor's page or an error kept.
            var isCaching = values.Key.Equals(HeaderNames.CacheControl, StringComparison.OrdinalIgnoreCase);
            if (!isCaching || (!wasPrivate && response.StatusCode < StatusCodes.Status400BadRequest))
            {
                headers[values.Key] = values.ToArray();
            }
        }

        if (wasSandboxed && !headers.ContentSecurityPolicy.Contains(StaticFileWriter.Sandbox))
        {
            headers.Append(HeaderNames.ContentSecurityPolicy, StaticFileWriter.Sandbox);
        }

        if (IsPrivate(headers.CacheControl))
        {
            cdn.Forbid(headers);
        }
    }
}

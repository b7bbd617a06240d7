using System.Net;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.HttpOverrides;
using PageLookup.Editing;

namespace PageLookup.Cli.Serving;

internal static class TrustedProxies
{
    /// <summary>Whose X-Forwarded headers are believed, or null if nobody's are.</summary>
    public static ForwardedHeadersOptions? Read(SiteConfiguration site)
    {
        var proxies = site.Own.TrustedProxies.Split(
            ',',
            StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries
        );
        if (
            proxies.Length == 0
            && !"true".Equals(site.Root["Host:ForwardedHeaders_Enabled"], StringComparison.OrdinalIgnoreCase)
        )
        {
            return null;
        }

        var options = new ForwardedHeadersOptions { ForwardedHeaders = ForwardedHeaders.All };
        options.KnownProxies.Clear();
        options.KnownIPNetworks.Clear();
        foreach (var proxy in proxies)
        {
            if (IPAddress.TryParse(proxy, out var address))
            {
                options.KnownProxies.Add(address);
            }
            else
            {
                options.KnownIPNetworks.Add(
                    System.Net.IPNetwork.TryParse(proxy, out var network)
                        ? network
                        : throw new EditingException(
                            "PageLookup:TrustedProxies needs addresses or networks, like 127.0.0.1, "
                                + $"10.0.0.0/8, not '{proxy}'."
                        )
                );
            }
        }

        return options;
    }

    public static Task DropPrefixThatIsNoPath(HttpContext http, RequestDelegate next)
    {
        var headers = http.Request.Headers;
        var prefix = Uri.UnescapeDataString(headers[ForwardedHeadersDefaults.XForwardedPrefixHeaderName].ToString());
        if (prefix.Contains("//") || prefix.Contains('\\') || prefix.Split('/').Any(segment => segment is "." or ".."))
        {
            headers.Remove(ForwardedHeadersDefaults.XForwardedPrefixHeaderName);
        }

        return next(http);
    }
}

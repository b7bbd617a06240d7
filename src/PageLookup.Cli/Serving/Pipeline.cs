using System.Net;
using System.Security.Cryptography;
using System.Text;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.HttpOverrides;
using Microsoft.Extensions.DependencyInjection;
using PageLookup.Data;
using PageLookup.Uploads;
using PageLookup.Web;

namespace PageLookup.Cli.Serving;

/// <summary>The way of a request through the tool: the page cache, then <c>StaticRoot</c>, then routing.</summary>
internal static class Pipeline
{
    public static void Build(WebApplication app, SiteConfiguration site)
    {
        var services = app.Services;
        if (Forwarding(site) is { } forwarding)
        {
            app.UseForwardedHeaders(forwarding);
        }

        var (pages, files, requests) = (services.GetRequiredService<PageEndpoint>(), services.GetRequiredService<StaticFolder>(), services.GetRequiredService<SiteRequests>());
        var (headers, metrics) = (services.GetRequiredService<SecurityHeaders>(), services.GetRequiredService<SiteMetrics>());
        app.Use(next => http =>
        {
            headers.Apply(http.Response);
            if ((pages.TryServeCached(http) ?? (ResponseWriter.IsRead(http.Request) ? files.TryServe(http, requests.PathOf(http)) : null)) is not { } sending)
            {
                return next(http);
            }

            metrics.Responded(http.Response.StatusCode);
            return sending;
        });

        app.UseRouting();
        app.MapPageLookup();
        if (site.Own.Uploads.Token is { Length: > 0 } token)
        {
            var upload = ActivatorUtilities.CreateInstance<UploadEndpoint>(services, new ImageFolder(site.Shell.PathOf(site.Own.StaticRoot), site.Options.Uploads.Folder) { IsAlwaysCreated = true });
            foreach (var route in new[] { "", requests.Folder.Value }.Distinct())
            {
                app.MapPost(route + site.Options.Uploads.Route, http => HasToken(http, token) ? upload.HandleAsync(http) : RefuseAsync(http));
            }
        }
    }

    private static bool HasToken(HttpContext http, string token) =>
        http.Request.Headers.Authorization.ToString().Split(' ', 2, StringSplitOptions.TrimEntries) is [var scheme, var given]
        && scheme.Equals("Bearer", StringComparison.OrdinalIgnoreCase)
        && CryptographicOperations.FixedTimeEquals(Encoding.UTF8.GetBytes(given), Encoding.UTF8.GetBytes(token));

    private static Task RefuseAsync(HttpContext http)
    {
        http.Response.Headers.WWWAuthenticate = "Bearer";
        return UploadEndpoint.RefuseAsync(http, StatusCodes.Status401Unauthorized, "The request needs the upload token, as Authorization: Bearer.");
    }

    private static ForwardedHeadersOptions? Forwarding(SiteConfiguration site)
    {
        var proxies = site.Own.TrustedProxies.Split(',', StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries);
        if (proxies.Length == 0 && !"true".Equals(site.Root["Host:ForwardedHeaders_Enabled"], StringComparison.OrdinalIgnoreCase))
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
                options.KnownIPNetworks.Add(System.Net.IPNetwork.TryParse(proxy, out var network)
                    ? network
                    : throw new ToolException($"PageLookup:TrustedProxies needs addresses or networks, like 127.0.0.1, 10.0.0.0/8, not '{proxy}'."));
            }
        }

        return options;
    }
}

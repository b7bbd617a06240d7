using Microsoft.AspNetCore.Http;
using PageLookup.Caching;
using PageLookup.Pages;
using PageLookup.Publishing;
using PageLookup.Rendering;

namespace PageLookup.Web;

/// <summary>Reads a request in the site's terms: where the site is, and which path within it is meant.</summary>
internal sealed class SiteRequests(PageSettings settings)
{
    private readonly SiteUrls? configured = settings.BaseUrl is { } url ? SiteUrls.Of(url) : null;

    public PageSettings Settings => settings;

    /// <summary>The folder of <c>BaseUrl</c>, decoded as request paths are.</summary>
    public PathString Folder { get; } = PathString.FromUriComponent(settings.BaseUrl?.AbsolutePath.TrimEnd('/') ?? "");

    /// <summary>With <c>BaseUrl</c> set, no page depends on the request's own origin.</summary>
    public CacheKey CacheKeyOf(HttpContext http)
    {
        var request = http.Request;
        return configured is null
            ? new(request.IsHttps, request.Headers.Host, request.PathBase.Value, request.Path.Value)
            : new(false, null, request.PathBase.Value, request.Path.Value);
    }

    /// <param name="http">The request.</param>
    /// <param name="path">The path that is wanted, if it is not the request's own.</param>
    /// <param name="overridden">An action's own settings.</param>
    public PageRequest Read(HttpContext http, string? path = null, PageSettings? overridden = null) =>
        new(path ?? PathOf(http), overridden ?? settings, UrlsOf(http, overridden), http.RequestServices)
        {
            WholePath = path is null && HasFolder(http, out _) ? http.Request.Path.Value![1..] : null,
            Query = QueryOf(http),
            AcceptLanguage = http.Request.Headers.AcceptLanguage,
            Visit = new Visit(
                name => RequestObjects.Create(http, name),
                (name, call) => ViewComponents.InvokeAsync(http, name, call)
            ),
        };

    public static string QueryOf(HttpContext http) =>
        http.Request.QueryString.Value is ['?', .. var query] ? query : "";

    public SiteUrls UrlsOf(HttpContext http, PageSettings? overridden = null)
    {
        var request = http.Request;
        var stated = overridden?.BaseUrl is { } url ? SiteUrls.Of(url) : configured;
        if (stated is not null && (stated.Folder.Length > 0 || !request.PathBase.HasValue))
        {
            return stated;
        }

        return new SiteUrls(stated?.Origin ?? $"{request.Scheme}://{HostOf(http)}", FolderOf(request.PathBase));
    }

    /// <summary>The path without its leading slash, and without the site's folder if the proxy left that on.</summary>
    public string PathOf(HttpContext http) =>
        (HasFolder(http, out var rest) ? rest : http.Request.Path).Value is { Length: > 0 } path ? path[1..] : "";

    // A path base can come from a forwarded header, and two leading slashes would name another host.
    private static string FolderOf(PathString pathBase) =>
        pathBase.ToUriComponent().Trim('/') is { Length: > 0 } folder ? "/" + folder : "";

    // HTTP/1.0 needs no Host header.
    private static string HostOf(HttpContext http) =>
        http.Request.Headers.Host.ToString() is { Length: > 0 } host ? host : $"localhost:{http.Connection.LocalPort}";

    private bool HasFolder(HttpContext http, out PathString rest)
    {
        rest = default;
        return Folder.HasValue
            && !http.Request.PathBase.HasValue
            && http.Request.Path.StartsWithSegments(Folder, StringComparison.Ordinal, out rest);
    }
}

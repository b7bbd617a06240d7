using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Http.Extensions;
using PageLookup.Caching;
using PageLookup.Publishing;
using PageLookup.Rendering;

namespace PageLookup.Web;

/// <summary>Reads a request in the site's terms: where the site is, and which path within it is meant.</summary>
internal sealed class SiteRequests(PageSettings settings)
{
    private readonly Origins? origins = Origins.StatedIn(settings);

    public PageSettings Settings => settings;

    /// <summary>The folders of the site's origins, decoded as request paths are.</summary>
    public IEnumerable<PathString> Folders =>
        (origins?.All ?? [])
            .Select(urls => PathString.FromUriComponent(urls.Folder))
            .Where(folder => folder.HasValue)
            .Distinct();

    /// <summary>With <c>BaseUrl</c> set, a page depends only on which of the site's origins was asked.</summary>
    public CacheKey CacheKeyOf(HttpContext http)
    {
        var request = http.Request;
        var host = origins is null ? request.Headers.Host.ToString() : origins.OfHost(request.Headers.Host).Origin;
        return new CacheKey(origins is null && request.IsHttps, host, request.PathBase.Value, request.Path.Value)
        {
            PrefersMarkdown = AcceptedTypes.PrefersMarkdown(request.Headers.Accept),
        };
    }

    /// <param name="http">The request.</param>
    /// <param name="path">The path that is wanted, if it is not the request's own.</param>
    /// <param name="overridden">An action's own settings.</param>
    public PageRequest Read(HttpContext http, string? path = null, PageSettings? overridden = null) =>
        new(path ?? PathOf(http), overridden ?? settings, UrlsOf(http, overridden), http.RequestServices)
        {
            IsVisitorsPath = path is null,
            WholePath = path is null && HasFolder(http, out _) ? http.Request.Path.Value![1..] : null,
            Query = QueryOf(http),
            AcceptLanguage = http.Request.Headers.AcceptLanguage,
            PrefersMarkdown =
                ResponseWriter.IsRead(http.Request) && AcceptedTypes.PrefersMarkdown(http.Request.Headers.Accept),
            Visit = new Visit(
                name => RequestObjects.Create(http, name),
                (name, call) => ViewComponents.InvokeAsync(http, name, call)
            ),
        };

    /// <summary>Where to send a visitor who came to a language's origin under another form of its name.</summary>
    public string? ProperUrlOf(HttpContext http) =>
        origins?.AliasedBy(http.Request.Headers.Host) is { } proper
            ? proper.Origin + http.Request.GetEncodedPathAndQuery()
            : null;

    public static string QueryOf(HttpContext http) =>
        http.Request.QueryString.Value is ['?', .. var query] ? query : "";

    public SiteUrls UrlsOf(HttpContext http, PageSettings? overridden = null)
    {
        var request = http.Request;
        var known = overridden is null ? origins : Origins.StatedIn(overridden) ?? origins;
        if (known?.OfHost(request.Headers.Host) is not { } stated)
        {
            return new SiteUrls($"{request.Scheme}://{HostOf(http)}", FolderOf(request.PathBase));
        }

        return stated.Folder.Length > 0 || !request.PathBase.HasValue
            ? stated
            : stated with
            {
                Folder = FolderOf(request.PathBase),
            };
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
        var request = http.Request;
        return origins?.OfHost(request.Headers.Host).Folder is { Length: > 0 } folder
            && !request.PathBase.HasValue
            && request.Path.StartsWithSegments(PathString.FromUriComponent(folder), StringComparison.Ordinal, out rest);
    }
}

using System.Text;
using Microsoft.AspNetCore.Http;
using PageLookup.Data;
using PageLookup.Pages;
using PageLookup.Rendering;
using PageLookup.Views;

namespace PageLookup.Web;

/// <summary>Reads a request in the site's terms: where the site is, and which path within it is meant.</summary>
internal sealed class SiteRequests(
    PageSettings settings,
    SnapshotSource snapshots,
    Renderer renderer,
    FilePages filePages
)
{
    private readonly SiteAddress? configured = settings.BaseUrl is { } url ? SiteAddress.Of(url) : null;

    public PageSettings Settings => settings;

    /// <summary>The folder of <c>BaseUrl</c>, decoded as request paths are.</summary>
    public PathString Folder { get; } = PathString.FromUriComponent(settings.BaseUrl?.AbsolutePath.TrimEnd('/') ?? "");

    public SiteAddress AddressOf(HttpContext http, PageSettings? overridden = null)
    {
        var request = http.Request;
        var address = overridden?.BaseUrl is { } url ? SiteAddress.Of(url) : configured;
        return address is { Folder.Length: > 0 } || (address is not null && !request.PathBase.HasValue)
            ? address
            : new SiteAddress(address?.Origin ?? $"{request.Scheme}://{HostOf(http)}", FolderOf(request.PathBase));
    }

    /// <summary>The path without its leading slash, and without the site's folder if the proxy left that on.</summary>
    public string PathOf(HttpContext http) =>
        (HasFolder(http, out var rest) ? rest : http.Request.Path).Value is { Length: > 0 } path ? path[1..] : "";

    public ValueTask<Site> OpenSiteAsync(PageSettings? overridden = null) =>
        Site.OpenAsync(snapshots, overridden ?? settings);

    public ViewFactory ViewsFor(HttpContext http, PageSettings? overridden = null) =>
        new(renderer, filePages, overridden ?? settings, AddressOf(http, overridden), http.RequestServices, http);

    public async ValueTask<Decision> ResolveAsync(HttpContext http, Site site)
    {
        var resolver = new PathResolver(site, AddressOf(http));
        var path = PathOf(http);
        var decision = await resolver.ResolveAsync(path);

        // Behind a proxy that strips /site, what looks like the folder may be the start of an id.
        if (decision is Decision.Missing && HasFolder(http, out _))
        {
            decision = await resolver.ResolveAsync(http.Request.Path.Value![1..]);
        }

        // Old pages in Latin-1 link to /b%FCcher, which the server leaves encoded since it is not UTF-8.
        if (
            decision is Decision.Missing
            && path.Contains('%')
            && Charsets.Find(settings.Charset) is { } charset and not UTF8Encoding
        )
        {
            decision = await resolver.ResolveAsync(
                System.Web.HttpUtility.UrlDecode(path.Replace("+", "%2B", StringComparison.Ordinal), charset)
            );
        }

        return decision;
    }

    public bool HasFilePage(HttpContext http) => filePages.Match(PathOf(http)) is not null;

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

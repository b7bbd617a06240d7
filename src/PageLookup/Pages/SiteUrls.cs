using System.Text;

namespace PageLookup.Pages;

/// <summary>Builds every URL of the site, as visitors see it.</summary>
/// <param name="Origin">Such as <c>https://example.org</c>.</param>
/// <param name="Folder">Empty, or percent-encoded with a leading slash and no trailing one.</param>
internal sealed record SiteUrls(string Origin, string Folder)
{
    private static readonly string[] LinkSchemes = ["http", "https", "mailto", "tel"];

    /// <summary>The start of every absolute URL, in ASCII.</summary>
    public string Root => EncodeOnce(Origin + Folder) + "/";

    public static SiteUrls Of(Uri baseUrl) => new(OriginOf(baseUrl), baseUrl.AbsolutePath.TrimEnd('/'));

    public string Path(string pageId) => $"{Folder}/{PageIds.Encode(PageIds.Clean(pageId))}";

    public string Absolute(string pageId) => Origin + Path(pageId);

    /// <summary>A path from the root with the origin before it. Any other link stays as it is.</summary>
    public string WithOrigin(string link) => link is ['/', '/', ..] or not ['/', ..] ? link : Origin + link;

    /// <summary>
    /// A link as a browser would read it on the page at another link. One with a scheme stays as it is.
    /// </summary>
    public string Resolve(string link, string onPage)
    {
        var hasScheme = link.AsSpan().IndexOfAny(":/?#") is >= 0 and var end && link[end] == ':';
        if (
            !hasScheme
            && Uri.TryCreate(WithOrigin(onPage), UriKind.Absolute, out var start)
            && Uri.TryCreate(start, link, out var whole)
        )
        {
            return whole.AbsoluteUri;
        }

        return link;
    }

    /// <summary>A link with more of a query, which goes before its fragment.</summary>
    public static string WithQuery(string link, string query)
    {
        if (query.Length == 0)
        {
            return link;
        }

        var end = link.IndexOf('#') is >= 0 and var hash ? hash : link.Length;
        var separator = link.AsSpan(0, end).Contains('?') ? "&" : "?";
        return link.Insert(end, separator + EncodeOnce(query));
    }

    /// <summary>
    /// A URL that an editor typed, encoded exactly once. Anything but a web, mail or phone URL is a path on this site.
    /// </summary>
    public string Link(string url)
    {
        url = url.Trim();
        if (External(url) is { } external)
        {
            return external.Host.Length > 0 && external.Scheme != "mailto"
                ? OriginOf(external)
                    + external.GetComponents(UriComponents.PathAndQuery | UriComponents.Fragment, UriFormat.UriEscaped)
                : EncodeOnce(url);
        }

        return url.StartsWith('#') ? EncodeOnce(url) : InFolder("/" + EncodeOnce(PageIds.Clean(url)));
    }

    /// <summary>The pageId that a typed URL leads to, or null if it leaves the site.</summary>
    public string? PageIdOf(string url)
    {
        var link = Link(url);
        var path = link.StartsWith(Origin + "/", StringComparison.OrdinalIgnoreCase) ? link[Origin.Length..] : link;
        path = path.Split('?', '#')[0];
        return path == Folder && path.Length > 0 ? ""
            : path.StartsWith(Folder + "/", StringComparison.Ordinal)
                ? Uri.UnescapeDataString(path[(Folder.Length + 1)..])
            : null;
    }

    /// <summary>Puts the site's folder before a path from the root, unless it is there already.</summary>
    public string InFolder(string path) =>
        path.StartsWith(Folder + "/", StringComparison.Ordinal) ? path : Folder + path;

    /// <summary>Percent-encodes what a URL cannot hold, and keeps the escapes that it has.</summary>
    public static string EncodeOnce(string url)
    {
        var bytes = Encoding.UTF8.GetBytes(url);
        var text = new StringBuilder();
        for (var i = 0; i < bytes.Length; i++)
        {
            var letter = (char)bytes[i];
            var isEscape =
                letter == '%'
                && i + 2 < bytes.Length
                && char.IsAsciiHexDigit((char)bytes[i + 1])
                && char.IsAsciiHexDigit((char)bytes[i + 2]);
            var isPlain = char.IsAsciiLetterOrDigit(letter) || "-._~:/?#[]@!$&()*+,;=".Contains(letter);
            text.Append(isEscape || isPlain ? letter.ToString() : "%" + Convert.ToHexString(bytes, i, 1));
        }

        return text.ToString();
    }

    private static Uri? External(string url) =>
        Uri.TryCreate(url, UriKind.Absolute, out var uri)
        && LinkSchemes.Contains(uri.Scheme)
        && (uri.Host.Length == 0 || HasValidHost(uri))
            ? uri
            : null;

    private static bool HasValidHost(Uri uri)
    {
        try
        {
            return Ascii.IsValid(uri.IdnHost);
        }
        catch (UriFormatException)
        {
            return false;
        }
    }

    private static string OriginOf(Uri uri)
    {
        var host = uri.HostNameType == UriHostNameType.IPv6 ? uri.Host : uri.IdnHost;
        return uri.IsDefaultPort ? $"{uri.Scheme}://{host}" : $"{uri.Scheme}://{host}:{uri.Port}";
    }
}

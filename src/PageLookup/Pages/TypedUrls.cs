using System.Text;

namespace PageLookup.Pages;

/// <summary>Puts URLs as people type them into the ASCII that headers and XML need.</summary>
internal static class TypedUrls
{
    private static readonly string[] LinkSchemes = ["http", "https", "mailto", "tel"];

    /// <summary>A web, mail or phone URL, encoded exactly once. For anything else it is null.</summary>
    public static string? External(string url)
    {
        if (!Uri.TryCreate(url, UriKind.Absolute, out var uri) || !LinkSchemes.Contains(uri.Scheme))
        {
            return null;
        }

        if (uri.Host.Length > 0 && !HasValidHost(uri))
        {
            return null;
        }

        const UriComponents AfterOrigin = UriComponents.PathAndQuery | UriComponents.Fragment;
        return uri.Host.Length > 0 && uri.Scheme != "mailto"
            ? OriginOf(uri) + uri.GetComponents(AfterOrigin, UriFormat.UriEscaped)
            : EncodeOnce(url);
    }

    public static bool HasScheme(string link) =>
        link.AsSpan().IndexOfAny(":/?#") is >= 0 and var end && link[end] == ':';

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

    public static string OriginOf(Uri uri)
    {
        var host = uri.HostNameType == UriHostNameType.IPv6 ? uri.Host : uri.IdnHost;
        return uri.IsDefaultPort ? $"{uri.Scheme}://{host}" : $"{uri.Scheme}://{host}:{uri.Port}";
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

    /// <summary>A link up to its query or fragment, and the rest.</summary>
    public static (string Path, string Ending) Split(string link) =>
        link.AsSpan().IndexOfAny('?', '#') is >= 0 and var end ? (link[..end], link[end..]) : (link, "");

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
}

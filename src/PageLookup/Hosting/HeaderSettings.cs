using System.Text.RegularExpressions;

namespace PageLookup.Hosting;

/// <summary>Finds what is wrong with the settings <c>Headers</c> and <c>Cdn</c>.</summary>
internal static partial class HeaderSettings
{
    // With another value than the server's own, these would garble a response or have the wrong one kept.
    private static readonly string[] Reserved =
    [
        "Cache-Tag",
        "CDN-Cache-Control",
        "Connection",
        "Content-Encoding",
        "Content-Length",
        "Content-Range",
        "ETag",
        "Location",
        "Set-Cookie",
        "Surrogate-Control",
        "Surrogate-Key",
        "Transfer-Encoding",
        "Vary",
    ];

    public static IEnumerable<string> Problems(PageLookupOptions options) =>
        options.Headers.SelectMany(ProblemsOf).Concat(ProblemsOf(options.Cdn));

    private static IEnumerable<string> ProblemsOf(HeaderRule rule, int index)
    {
        if (!PathShape().IsMatch(rule.Path ?? ""))
        {
            yield return $"Headers:{index}:Path needs a path with one star at most, like /downloads/*.";
        }

        if (!NameShape().IsMatch(rule.Name ?? ""))
        {
            yield return $"Headers:{index}:Name needs the name of a header, like X-Robots-Tag.";
        }
        else if (Reserved.Contains(rule.Name, StringComparer.OrdinalIgnoreCase))
        {
            yield return $"Headers:{index}:Name cannot be {rule.Name}, which only the server sets.";
        }

        if (!ValueShape().IsMatch(rule.Value ?? ""))
        {
            yield return $"Headers:{index}:Value needs one line of ASCII, like noindex.";
        }
    }

    // No message repeats the URL or the token, since either may hold a secret.
    private static IEnumerable<string> ProblemsOf(CdnOptions cdn)
    {
        if (cdn.Kind == CdnKind.None)
        {
            yield break;
        }

        if (cdn.PurgeUrl is not { IsAbsoluteUri: true, Scheme: "http" or "https", UserInfo: "" })
        {
            yield return "Cdn:PurgeUrl needs a full URL with no password, like http://127.0.0.1:6081/.";
        }

        var needsToken = cdn.Kind != CdnKind.Varnish || !string.IsNullOrEmpty(cdn.Token);
        if (needsToken && !TokenShape().IsMatch(cdn.Token ?? ""))
        {
            yield return "Cdn:Token needs the token that may purge, in ASCII with no spaces.";
        }

        if (cdn.Seconds < 1)
        {
            yield return "Cdn:Seconds needs a number from 1 up, like 86400.";
        }
    }

    [GeneratedRegex(@"\A/[^*?#\p{Cc}]*\*?[^*?#\p{Cc}]*\z")]
    private static partial Regex PathShape();

    [GeneratedRegex(@"\A[A-Za-z0-9][A-Za-z0-9_.-]*\z")]
    private static partial Regex NameShape();

    [GeneratedRegex(@"\A[ -~]+\z")]
    private static partial Regex ValueShape();

    [GeneratedRegex(@"\A[!-~]+\z")]
    private static partial Regex TokenShape();
}

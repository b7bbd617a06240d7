using System.IO.Enumeration;

namespace PageLookup.Editing.Checking;

/// <summary>The part of a Content-Security-Policy that says where pictures of other origins may come from.</summary>
internal sealed class ImagePolicy(string? policy)
{
    private readonly string[]? sources = Directive(policy, "img-src") ?? Directive(policy, "default-src");

    public bool Allows(Uri picture) => sources is null || sources.Any(source => Matches(source, picture));

    private static string[]? Directive(string? policy, string name) =>
        policy
            ?.Split(';')
            .Select(directive => directive.Split(' ', StringSplitOptions.RemoveEmptyEntries))
            .FirstOrDefault(words => name.Equals(words.FirstOrDefault(), StringComparison.OrdinalIgnoreCase))
            ?[1..];

    // It compares the scheme and the host. A port or a path that differs is left for the browser to find.
    private static bool Matches(string source, Uri picture)
    {
        var isWeb = picture.Scheme is "http" or "https";
        if (source.EndsWith(':'))
        {
            return source == picture.Scheme + ":" || (source == "http:" && isWeb);
        }

        var host = source.Split("://")[^1].Split('/', ':')[0];
        var needsHttps = source.StartsWith("https://", StringComparison.Ordinal);
        return isWeb
            && FileSystemName.MatchesSimpleExpression(host, picture.IdnHost)
            && !(needsHttps && picture.Scheme == "http");
    }
}

using System.IO.Enumeration;

namespace PageLookup.Editing.Checking;

/// <summary>The part of a Content-Security-Policy that says which other origins a page may load from.</summary>
internal sealed class SourcePolicy(string? policy)
{
    /// <param name="url">What is loaded.</param>
    /// <param name="directives">Those that concern it. The first that the policy has counts.</param>
    public bool Allows(Uri url, params string[] directives)
    {
        var sources = directives
            .Append("default-src")
            .Select(name => Directive(policy, name))
            .FirstOrDefault(found => found is not null);
        return sources is null || sources.Any(source => Matches(source, url));
    }

    private static string[]? Directive(string? policy, string name) =>
        policy
            ?.Split(';')
            .Select(directive => directive.Split(' ', StringSplitOptions.RemoveEmptyEntries))
            .FirstOrDefault(words => name.Equals(words.FirstOrDefault(), StringComparison.OrdinalIgnoreCase))
            ?[1..];

    // It compares the scheme and the host. A port or a path that differs is left for the browser to find.
    private static bool Matches(string source, Uri url)
    {
        var isWeb = url.Scheme is "http" or "https";
        if (source.EndsWith(':'))
        {
            return source == url.Scheme + ":" || (source == "http:" && isWeb);
        }

        var host = source.Split("://")[^1].Split('/', ':')[0];
        var needsHttps = source.StartsWith("https://", StringComparison.Ordinal);
        return isWeb
            && FileSystemName.MatchesSimpleExpression(host, url.IdnHost)
            && !(needsHttps && url.Scheme == "http");
    }
}

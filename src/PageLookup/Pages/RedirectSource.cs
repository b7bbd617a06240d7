using System.Text.RegularExpressions;

namespace PageLookup.Pages;

/// <summary>
/// The source of a redirect, as people paste it: percent-encoded or not, with a query or a trailing star.
/// </summary>
/// <param name="Path">Decoded, and without the star.</param>
/// <param name="Query">As it was typed, without its question mark.</param>
/// <param name="IsWildcard">Whether it stands for all that is below the path.</param>
internal sealed partial record RedirectSource(string Path, string Query, bool IsWildcard)
{
    public static RedirectSource Parse(string storedId)
    {
        var parts = PageIds.Clean(storedId).Split('?', 2);
        var isWildcard = parts is ["*"] || (parts is [var only] && only.EndsWith("/*", StringComparison.Ordinal));
        var path = Uri.UnescapeDataString(isWildcard ? parts[0][..^1] : parts[0]);
        return new RedirectSource(path, parts.ElementAtOrDefault(1) ?? "", isWildcard);
    }

    /// <summary>The stored ids that mean a path with an ending, listed so that an index can find them.</summary>
    /// <param name="path">The decoded path.</param>
    /// <param name="ending">A star, or a query as it was sent.</param>
    public static IEnumerable<string> Spellings(string path, string ending = "")
    {
        // Browsers leave some marks as they are, and WordPress writes its escapes in lower case.
        string[] paths = [path, PageIds.Encode(path), TypedUrls.EncodeOnce(path)];
        string[] endings = [ending, Uri.UnescapeDataString(ending)];
        return paths
            .Distinct()
            .SelectMany(start => endings.Distinct().Select(end => start + end))
            .SelectMany(text =>
                new[] { text, InCase(text, char.ToUpperInvariant), InCase(text, char.ToLowerInvariant) }
            )
            .Distinct()
            .SelectMany(PageIds.StoredForms);
    }

    private static string InCase(string text, Func<char, char> change) =>
        Escape().Replace(text, escape => string.Concat(escape.Value.Select(change)));

    [GeneratedRegex("%[0-9A-Fa-f]{2}")]
    private static partial Regex Escape();
}

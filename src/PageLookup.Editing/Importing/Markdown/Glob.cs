using System.Collections.Concurrent;
using System.Text.RegularExpressions;

namespace PageLookup.Editing.Importing.Markdown;

/// <summary>The patterns with which the two generators name files.</summary>
internal sealed partial class Glob
{
    private readonly ConcurrentDictionary<string, Regex> known = new();
    private readonly bool isHugo;

    private Glob(bool isHugo) => this.isHugo = isHugo;

    /// <summary>One star stays within a folder and two do not, braces hold choices, and case does not count.</summary>
    public static Glob OfHugo() => new(isHugo: true);

    /// <summary>Ruby's <c>fnmatch</c> with no flags, in which a star also matches slashes.</summary>
    public static Glob OfJekyll() => new(isHugo: false);

    /// <exception cref="EditingException">The pattern is malformed.</exception>
    public bool Matches(string pattern, string name) => known.GetOrAdd(pattern, Compile).IsMatch(name);

    private Regex Compile(string pattern)
    {
        var hasChoices = isHugo && pattern.Contains('{');
        var text = Piece()
            .Replace(pattern, piece => piece.Value switch
                {
                    "/**/" when isHugo => "/(.*/)?",
                    "/**/" => "/.*/",
                    "**" => ".*",
                    "*" => isHugo ? "[^/]*" : ".*",
                    "?" => isHugo ? "[^/]" : ".",
                    "{" when hasChoices => "(",
                    "}" when hasChoices => ")",
                    "," when hasChoices => "|",
                    ['[', '!', .. var others] => "[^" + others,
                    ['[', _, ..] => piece.Value,
                    _ => Regex.Escape(piece.Value[^1..]),
                });
        try
        {
            var casing = isHugo ? RegexOptions.IgnoreCase | RegexOptions.CultureInvariant : RegexOptions.None;
            return new Regex($@"\A({text})\z", RegexOptions.NonBacktracking | casing);
        }
        catch (Exception error) when (error is ArgumentException or NotSupportedException)
        {
            throw new EditingException(
                $"The configuration's pattern '{pattern}' cannot be read, so nothing was imported.",
                error
            );
        }
    }

    [GeneratedRegex(@"/\*\*/|\*\*|\[[^\]]+\]|\\.|.", RegexOptions.Singleline)]
    private static partial Regex Piece();
}

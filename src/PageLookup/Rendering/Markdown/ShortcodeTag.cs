using System.Security.Cryptography;
using System.Text.RegularExpressions;

namespace PageLookup.Rendering.Markdown;

/// <summary>
/// One <c>{{&lt; name a="b" &gt;}}</c> or <c>{{&lt; /name &gt;}}</c> in Markdown, or the same with percent
/// signs.
/// </summary>
internal sealed partial class ShortcodeTag(Match match)
{
    // A placeholder is a word to Markdig and to the sanitiser, and no author can guess it.
    private static readonly string Stem = "shortcode" + RandomNumberGenerator.GetHexString(16, lowercase: true);

    public static Regex Placeholders { get; } = new($"{Stem}([0-9]+)x");

    public string Name => match.Groups["name"].Value;

    public string Text => match.Value;

    public int Start => match.Index;

    public int End => match.Index + match.Length;

    public bool IsEnd => match.Groups["end"].Success;

    public bool IsAlone => match.Groups["alone"].Success;

    /// <summary>Whether it is only shown, as a part of some code.</summary>
    public bool IsInCode { get; private set; }

    /// <summary>The tag that closes this one, if any.</summary>
    public ShortcodeTag? Closer { get; set; }

    public static string Placeholder(int number) => $"{Stem}{Cell.Text(number)}x";

    /// <summary>The text without any tags, but with the words between them.</summary>
    public static string Omit(string markdown) => Shape().Replace(markdown, " ");

    public static string WithoutPlaceholders(string text) => Placeholders.Replace(text, "");

    public static List<ShortcodeTag> In(string markdown) =>
        [.. Shape().Matches(markdown).Select(found => new ShortcodeTag(found))];

    /// <summary>The text with a placeholder for each tag, by its number.</summary>
    public static string WithPlaceholders(string markdown)
    {
        var count = 0;
        return Shape().Replace(markdown, _ => Placeholder(count++));
    }

    /// <summary>Pairs each tag that is not in code with its closer. Only Markdig can tell what is code.</summary>
    /// <param name="tags">The tags of a text.</param>
    /// <param name="flat">That text with its placeholders, parsed.</param>
    public static void Pair(List<ShortcodeTag> tags, Document flat)
    {
        foreach (var placeholder in Code().Matches(flat.PlainHtml).SelectMany(code => Placeholders.Matches(code.Value)))
        {
            tags[NumberOf(placeholder)].IsInCode = true;
        }

        var open = new Dictionary<string, Stack<ShortcodeTag>>();
        foreach (var tag in tags.Where(tag => !tag.IsAlone && !tag.IsInCode))
        {
            open.TryAdd(tag.Name, []);
            if (!tag.IsEnd)
            {
                open[tag.Name].Push(tag);
            }
            else if (open[tag.Name].TryPop(out var opener))
            {
                opener.Closer = tag;
            }
        }
    }

    public static int NumberOf(Match placeholder) => (int)Cell.Integer(placeholder.Groups[1].Value)!;

    /// <summary>Its arguments. Those with no name are called 0, 1 and so on.</summary>
    public Dictionary<string, object?> Arguments()
    {
        var arguments = new Dictionary<string, object?>(StringComparer.OrdinalIgnoreCase);
        var unnamed = 0;
        foreach (var argument in Argument().Matches(match.Groups["arguments"].Value).Cast<Match>())
        {
            var name = argument.Groups["name"].Success ? argument.Groups["name"].Value : Cell.Text(unnamed++);
            arguments[name] = new VisitorText(
                argument.Groups["value"].Value.Replace("\\\"", "\"", StringComparison.Ordinal)
            );
        }

        return arguments;
    }

    [GeneratedRegex(
        """\{\{[<%]\s*(?<end>/\s*)?(?<name>(?>\w[\w-]*(?:/[\w-]+)*))"""
            + """(?<arguments>(?>"(?:[^"\\]|\\.)*"|`[^`]*`|/(?!\s*[>%]\})|%(?!\})|[^<>"`/%])*)"""
            + """(?<alone>/\s*)?[>%]\}\}""",
        RegexOptions.None,
        matchTimeoutMilliseconds: 1000
    )]
    private static partial Regex Shape();

    [GeneratedRegex(
        """(?:(?<name>[\w-]+)\s*=\s*)?"""
            + """(?:"(?<value>(?:[^"\\]|\\.)*)"|`(?<value>[^`]*)`|'(?<value>[^']*)'|(?<value>\S+))"""
    )]
    private static partial Regex Argument();

    [GeneratedRegex(@"<(code|pre)\b.*?</\1>", RegexOptions.Singleline)]
    private static partial Regex Code();
}

using System.Text.RegularExpressions;
using PageLookup.Editing.Importing.Markdown;

namespace PageLookup.Editing.Checking;

/// <summary>Finds the tags of Liquid and the shortcodes of WordPress in a body.</summary>
internal static partial class LeftoverTags
{
    /// <summary>The first that is not in code, or null.</summary>
    public static string? FirstIn(string? body)
    {
        var tags = MarkdownParts.OutsideCode(body ?? "", Tag()).Where(tag => tag.Groups["tag"].Success);
        return tags.Select(tag => Wording.Shorten(tag.Value, 60)).FirstOrDefault();
    }

    [GeneratedRegex(
        @"<(?<code>pre|code)\b.*?(</\k<code>>|\z)"
            + @"|(?<tag>(?<!\{)\{%-?\s*\w+[^{}\n]*%\}|\{\{-?\s*(site|page|include|post)\.[^{}\n]*\}\}"
            + @"|\[[a-z][\w-]*\s+[\w-]+=[""'\w][^\[\]\n]*\](?![(\[:])|\[/[a-z][\w-]*\](?![(\[:]))",
        RegexOptions.Singleline
    )]
    private static partial Regex Tag();
}

using System.Text.RegularExpressions;

namespace PageLookup.Editing.Importing;

/// <summary>Makes HTML into a body that the filter <c>markdown</c> passes through as it is.</summary>
internal static partial class HtmlBodies
{
    // Markdown leaves a block of HTML alone up to the first blank line.
    public static string Wrap(string html)
    {
        var lines = WithoutBlankLines(html.ReplaceLineEndings("\n").Trim());
        return lines.Length == 0 ? "" : $"<div>\n{lines}\n</div>";
    }

    public static string WithoutBlankLines(string html) =>
        BlankLine().Replace(html, found => found.Groups["pre"].Success ? KeepBlankLines(found.Value) : "");

    private static string KeepBlankLines(string pre) => EmptyLineStart().Replace(pre, "&#10;");

    [GeneratedRegex(@"(?<pre><pre\b.*?(</pre>|\z))|\n[ \t]*(?=\n)", RegexOptions.Singleline | RegexOptions.IgnoreCase)]
    private static partial Regex BlankLine();

    [GeneratedRegex(@"\n(?=[ \t]*\n)")]
    private static partial Regex EmptyLineStart();
}

using System.Net;
using System.Text.RegularExpressions;

namespace PageLookup.Rendering.Markdown;

internal sealed record Heading(long? Level, string Id, string Text);

/// <summary>What a reader sees of well-formed HTML.</summary>
internal static partial class HtmlText
{
    /// <summary>The text on one line, without footnotes.</summary>
    public static string Plain(string html)
    {
        var text = Tag().Replace(Unseen().Replace(html, ""), tag => Block().IsMatch(tag.Value) ? " " : "");
        return OnOneLine(WebUtility.HtmlDecode(text));
    }

    /// <summary>Lets the keyboard reach code and tables, which may scroll by themselves.</summary>
    public static string WithFocusableBlocks(string html, bool hasWrappedTables = false) =>
        ScrollingBlock()
            .Replace(html, tag =>
                hasWrappedTables && tag.Value == "<table" ? tag.Value : tag.Value + " tabindex=\"0\""
            );

    /// <summary>Puts each table into an element that can scroll, and that the keyboard can reach.</summary>
    public static string WithWrappedTables(string html) =>
        TableTag()
            .Replace(html, tag =>
                tag.Value[1] == '/' ? "</table></div>" : "<div class=\"table\" tabindex=\"0\"><table"
            );

    public static string OnOneLine(string text) => Spaces().Replace(text, " ").Trim();

    public static List<Heading> Headings(string html) =>
        [
            .. HeadingTag()
                .Matches(html)
                .Select(heading => new Heading(
                    Cell.Integer(heading.Groups["level"].Value),
                    WebUtility.HtmlDecode(heading.Groups["id"].Value),
                    Plain(heading.Groups["text"].Value)
                )),
        ];

    [GeneratedRegex(
        """<h(?<level>[1-6])(?:[^<>]*? id="(?<id>[^"]*)")?[^<>]*>(?<text>.*?)(?=</?h[1-6]|\z)""",
        RegexOptions.Singleline
    )]
    private static partial Regex HeadingTag();

    [GeneratedRegex(
        """<(?i:(script|style)\b.*?(</\1>|\z))|<!--.*?(-->|\z)|"""
            + """<div class="footnotes">.*|<a id="fnref:[^>]*><sup>\d+</sup></a>""",
        RegexOptions.Singleline
    )]
    private static partial Regex Unseen();

    [GeneratedRegex("<[A-Za-z/!?][^<>]*>")]
    private static partial Regex Tag();

    [GeneratedRegex("<(pre|table)(?=>| (?![^<>]*tabindex))")]
    private static partial Regex ScrollingBlock();

    [GeneratedRegex("<table(?=[ >])|</table>")]
    private static partial Regex TableTag();

    [GeneratedRegex(@"\A</?(?i:p|div|br|hr|h[1-6]|li|d[td]|t[dh]|pre|blockquote|figcaption|summary)\b")]
    private static partial Regex Block();

    [GeneratedRegex(@"[ \t\r\n]{2,}|[\t\r\n]")]
    private static partial Regex Spaces();
}

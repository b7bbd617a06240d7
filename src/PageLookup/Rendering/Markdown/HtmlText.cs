using System.Net;
using System.Text.RegularExpressions;

namespace PageLookup.Rendering.Markdown;

/// <summary>What a reader sees of well-formed HTML.</summary>
internal static partial class HtmlText
{
    /// <summary>The text on one line, without footnotes.</summary>
    public static string Plain(string html)
    {
        var text = Tag().Replace(Unseen().Replace(html, ""), tag => Block().IsMatch(tag.Value) ? " " : "");
        return Spaces().Replace(WebUtility.HtmlDecode(text), " ").Trim();
    }

    public static List<object?> Headings(string html) =>
        [
            .. Heading()
                .Matches(html)
                .Select(heading => new Dictionary<string, object?>
                {
                    ["level"] = Cell.Integer(heading.Groups["level"].Value),
                    ["id"] = WebUtility.HtmlDecode(heading.Groups["id"].Value),
                    ["text"] = Plain(heading.Groups["text"].Value),
                }),
        ];

    [GeneratedRegex(
        """<h(?<level>[1-6])(?:[^<>]*? id="(?<id>[^"]*)")?[^<>]*>(?<text>.*?)(?=</?h[1-6]|\z)""",
        RegexOptions.Singleline
    )]
    private static partial Regex Heading();

    [GeneratedRegex(
        """<(?i:(script|style)\b.*?(</\1>|\z))|<!--.*?(-->|\z)|"""
            + """<div class="footnotes">.*|<a id="fnref:[^>]*><sup>\d+</sup></a>""",
        RegexOptions.Singleline
    )]
    private static partial Regex Unseen();

    [GeneratedRegex("<[A-Za-z/!?][^<>]*>")]
    private static partial Regex Tag();

    [GeneratedRegex(@"\A</?(?i:p|div|br|hr|h[1-6]|li|d[td]|t[dh]|pre|blockquote|figcaption|summary)\b")]
    private static partial Regex Block();

    [GeneratedRegex(@"[ \t\r\n]+")]
    private static partial Regex Spaces();
}

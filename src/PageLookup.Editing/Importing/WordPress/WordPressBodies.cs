using System.Net;
using System.Text.RegularExpressions;

namespace PageLookup.Editing.Importing.WordPress;

/// <summary>Turns a body as WordPress stores it into the HTML that it shows.</summary>
internal sealed partial class WordPressBodies(Uri? home, ImportReport report)
{
    private const string Blocks =
        "address|article|aside|blockquote|details|div|d[dlt]|fieldset|figure|figcaption|footer|form|h[1-6]|header|hr"
        + "|[ou]l|li|nav|p|pre|section|style|script|table|caption|tbody|t[dhr]|tfoot|thead";

    private readonly SortedDictionary<string, List<string>> pagesByShortcode = new(StringComparer.Ordinal);

    /// <summary>Says which pages have each shortcode.</summary>
    public void ReportShortcodes()
    {
        foreach (var (name, pages) in pagesByShortcode)
        {
            report.Note($"The shortcode [{name}] shows as text on {string.Join(", ", pages.Distinct())}.");
        }
    }

    public string Convert(SourcePage page, string stored)
    {
        var html = Caption()
            .Replace(
                stored.ReplaceLineEndings("\n"),
                "\n\n<figure>${picture}<figcaption>${text}</figcaption></figure>\n\n"
            );
        foreach (var name in WordPressTags.Shortcodes(html))
        {
            report.CountTag($"[{name}]");
            pagesByShortcode.TryAdd(name, []);
            pagesByShortcode[name].Add("/" + page.PageId);
        }

        // The block editor writes its paragraphs itself.
        html = html.Contains("<!-- wp:", StringComparison.Ordinal) ? html : RestoreParagraphs(html);
        return HtmlBodies.Wrap(Address().Replace(BlockComment().Replace(html, ""), WithinSite));
    }

    // Between the tags of blocks, a blank line ends a paragraph and any other line end is a break.
    private static string RestoreParagraphs(string html)
    {
        var pieces = BlockTag().Split(html);
        for (var index = 0; index < pieces.Length; index += 2)
        {
            var paragraphs = ParagraphEnd()
                .Split(pieces[index].Trim())
                .Where(text => text.Length > 0)
                .Select(text => text.Replace("\n", "<br>\n"))
                .ToList();
            var isOwned = index > 0 && TextHolder().IsMatch(pieces[index - 1]) && paragraphs.Count < 2;
            pieces[index] = string.Join('\n', paragraphs.Select(text => isOwned ? text : $"<p>{text}</p>"));
        }

        return string.Concat(pieces);
    }

    private string WithinSite(Match address)
    {
        var isOwn =
            Uri.TryCreate(WebUtility.HtmlDecode(address.Value), UriKind.Absolute, out var url)
            && url.Host == home?.Host
            && url.AbsolutePath.StartsWith(home.AbsolutePath, StringComparison.Ordinal);
        return isOwn
            ? Html.Escape("/" + (url!.PathAndQuery + url.Fragment)[home!.AbsolutePath.Length..].TrimStart('/'))
            : address.Value;
    }

    [GeneratedRegex(
        $@"(<pre\b.*?(?:</pre>|\z)|<(?:script|style)\b.*?(?:</s\w+>|\z)|<!--.*?(?:-->|\z)|</?(?:{Blocks})\b[^<>]*>)",
        RegexOptions.Singleline | RegexOptions.IgnoreCase
    )]
    private static partial Regex BlockTag();

    [GeneratedRegex(@"\A<(p|h[1-6]|li|d[dt]|t[dh]|caption|figure|figcaption|address|div)\b", RegexOptions.IgnoreCase)]
    private static partial Regex TextHolder();

    [GeneratedRegex(@"\n\s*\n")]
    private static partial Regex ParagraphEnd();

    [GeneratedRegex(
        @"\[caption\b[^\]]*\]\s*(?<picture>(<a\b[^<>]*>\s*)?<img\b[^<>]*>(\s*</a>)?)(?<text>[^\[]*)\[/caption\]"
    )]
    private static partial Regex Caption();

    [GeneratedRegex(@"<!-- /?wp:.*?-->")]
    private static partial Regex BlockComment();

    [GeneratedRegex("""(?<=\b(href|src|srcset)=["']|\dw, )https?://[^"'\s<>]+""")]
    private static partial Regex Address();
}

using System.Net;
using System.Text.Json;
using System.Text.RegularExpressions;

namespace PageLookup.Editing.Importing.WordPress;

/// <summary>Turns a body as WordPress stores it into the HTML that it shows.</summary>
internal sealed partial class WordPressBodies(
    Uri? home,
    ImportReport report,
    WordPressMedia media,
    Dictionary<string, string> reusableBlocks
)
{
    private const string Blocks =
        "address|article|aside|blockquote|details|div|d[dlt]|fieldset|figure|figcaption|footer|form|h[1-6]|header|hr"
        + "|[ou]l|li|nav|p|pre|section|style|script|table|caption|tbody|t[dhr]|tfoot|thead";

    private const int MaxReuseDepth = 10;
    private const int MaxReusedCharacters = 16 << 20;

    public string Convert(SourcePage page, WxrItem item)
    {
        var path = "/" + page.PageId;
        var budget = MaxReusedCharacters;
        string WithReused(string text, int depth) =>
            ReusedBlock()
                .Replace(text, use =>
                {
                    var block = reusableBlocks.GetValueOrDefault(use.Groups["id"].Value);
                    if (block is not null && depth < MaxReuseDepth && (budget -= block.Length) > 0)
                    {
                        return WithReused(block, depth + 1);
                    }

                    report.NotePage("A reusable block is missing, hidden or holds itself, and is left out of", path);
                    return "";
                });

        var stored = WithReused(item["content:encoded"], 0).ReplaceLineEndings("\n");
        var html = media.Convert(item["wp:post_id"], Footnotes().Replace(stored, _ => FootnotesOf(item, path)));
        Report(path, html);

        // The block editor writes its paragraphs itself.
        html = stored.Contains("<!-- wp:", StringComparison.Ordinal) ? html : RestoreParagraphs(html);
        return HtmlBodies.Wrap(Address().Replace(BlockComment().Replace(html, ""), WithinSite));
    }

    private void Report(string path, string html)
    {
        foreach (var name in WordPressTags.Shortcodes(html))
        {
            report.CountTag($"[{name}]");
            report.NotePage($"The shortcode [{name}] shows as text on", path);
        }

        foreach (var block in GeneratedBlock().Matches(html).Select(block => block.Groups["name"].Value))
        {
            report.NotePage(
                "WordPress filled these blocks on each visit, and they are left out:",
                $"{block} on {path}"
            );
        }

        foreach (var origin in Frame().Matches(html).Select(frame => frame.Groups["host"].Value))
        {
            report.NotePage(
                "Frames become links, unless you add their origins to the setting Frames:",
                "https://" + origin
            );
        }
    }

    private string FootnotesOf(WxrItem item, string path)
    {
        try
        {
            var json = item.Meta.FirstOrDefault(meta => meta.Key == "footnotes").Value ?? "[]";
            var notes = JsonSerializer.Deserialize<List<Footnote>>(json, JsonSerializerOptions.Web) ?? [];
            var items = notes.Select(note => $"<li id=\"{Html.Escape(note.Id ?? "")}\">{note.Content}</li>");
            return $"<ol class=\"wp-block-footnotes\">{string.Concat(items)}</ol>";
        }
        catch (JsonException)
        {
            report.NotePage("The footnotes cannot be read, and are left out of", path);
            return "";
        }
    }

    // Between the tags of blocks, a blank line ends a paragraph and any other line end is a break.
    private static string RestoreParagraphs(string html)
    {
        var pieces = BlockTag()
            .Split(LineInMedia().Replace(Mark().Replace(html, ""), tags => tags.Value.Replace('\n', ' ')));
        for (var index = 0; index < pieces.Length; index += 2)
        {
            var paragraphs = ParagraphEnd()
                .Split(pieces[index].Trim())
                .Where(text => text.Length > 0)
                .Select(text => LineEnd().Replace(text, "<br>\n"))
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

    [GeneratedRegex(@"(<br\s*/?>)?[ \t]*\n")]
    private static partial Regex LineEnd();

    [GeneratedRegex("<!--(more[^>]*|nextpage|noteaser)-->")]
    private static partial Regex Mark();

    [GeneratedRegex(@"<(?<name>audio|video|object|svg|select)\b.*?(</\k<name>>|\z)", RegexOptions.Singleline)]
    private static partial Regex LineInMedia();

    [GeneratedRegex("""<!-- wp:block \{[^{}>]*"ref":(?<id>\d+)[^>]*/-->""")]
    private static partial Regex ReusedBlock();

    [GeneratedRegex("<!-- wp:footnotes[^>]*/-->")]
    private static partial Regex Footnotes();

    [GeneratedRegex(@"<!-- wp:(?<name>[\w/-]+)[^>]*/-->")]
    private static partial Regex GeneratedBlock();

    [GeneratedRegex("""<iframe\b[^<>]*?\bsrc=["'](https?:)?//(?<host>[\w.:-]+)""")]
    private static partial Regex Frame();

    [GeneratedRegex(@"<!-- /?wp:.*?-->")]
    private static partial Regex BlockComment();

    [GeneratedRegex("""(?<=\b(href|src|srcset)=["']|\dw, )https?://[^"'\s<>]+""")]
    private static partial Regex Address();

    private sealed record Footnote(string? Id, string? Content);
}

using System.Text.RegularExpressions;
using PageLookup.Rendering.Markdown;

namespace PageLookup.Editing.Importing.Markdown;

/// <summary>Rewrites a body's links so that they work, and counts the tags in it that need a template.</summary>
internal sealed partial class BodyConverter(SourceLinks links, ImportReport report, bool usesLiquid)
{
    public string Convert(SourcePage page, string body)
    {
        var plain = usesLiquid
            ? LiquidTag().Replace(KramdownComment().Replace(body, ""), tag => Liquid(page, tag))
            : Shortcode().Replace(CommentShortcode().Replace(body, ""), tag => Hugo(page, tag));
        return LinkOrCode()
            .Replace(plain, found =>
                found.Groups["url"] is { Success: true } url
                    ? found.Value[..(url.Index - found.Index)] + links.Link(page, url.Value)
                    : found.Value
            );
    }

    private string Hugo(SourcePage page, Match tag)
    {
        var inner = tag.Groups["inner"].Value.Trim();
        if (inner is ['/', '*', .. var escaped, '*', '/'])
        {
            return $"{{{{{tag.Groups["open"].Value} {escaped.Trim()} {tag.Groups["close"].Value}}}}}";
        }

        var ours = $"{{{{< {inner} >}}}}";
        if (ShortcodeTag.In(ours) is not [var call])
        {
            return tag.Value;
        }

        string? Argument(string name) => call.Arguments().GetValueOrDefault(name)?.ToString();
        switch (call.Name)
        {
            case "ref" or "relref":
                return Referred(page, Argument("path") ?? Argument("0") ?? "", Argument("lang"));
            case "highlight":
                return Fence(call.IsEnd ? "" : Argument("0"));
            default:
                Count(call.IsEnd ? null : $"{{{{< {call.Name} >}}}}");
                return ours;
        }
    }

    private string Liquid(SourcePage page, Match tag)
    {
        if (tag.Groups["raw"].Success || tag.Groups["comment"].Success)
        {
            return tag.Groups["raw"].Value;
        }

        var inner = tag.Groups["inner"].Value.Trim('-', ' ', '\n', '\t');
        var words = inner.Split([' ', '\n'], 2, StringSplitOptions.TrimEntries);
        switch (words)
        {
            case ["link" or "post_url", var name]:
                return Referred(page, name, null);
            case ["highlight" or "endhighlight", ..]:
                return Fence(words.ElementAtOrDefault(1)?.Split(' ')[0]);
            case ["site.baseurl" or "site.url"]:
                return "";
            case var _ when UrlFilter().Match(inner) is { Success: true } url:
                return "/" + url.Groups["path"].Value.TrimStart('/');
            default:
                var shown = words[0] == "include" ? "include " + words[^1].Split(' ')[0] : words[0];
                Count(
                    shown.StartsWith("end", StringComparison.Ordinal)
                        ? null
                        : $"{tag.Value[..2]} {shown} {tag.Value[^2..]}"
                );
                return tag.Value;
        }
    }

    private static string Fence(string? language) => "```" + language;

    private void Count(string? tag)
    {
        if (tag is not null)
        {
            report.CountTag(tag);
        }
    }

    private string Referred(SourcePage page, string reference, string? lang)
    {
        var url = links.Reference(page, reference, lang);
        if (url is null)
        {
            report.Note($"{page.Origin} refers to {reference}, which is no page.");
        }

        return url ?? "/" + reference.TrimStart('/');
    }

    [GeneratedRegex(@"\{\{(?<open>[<%])(?<inner>(?:(?!\{\{[<%]).)*?)(?<close>[>%])\}\}", RegexOptions.Singleline)]
    private static partial Regex Shortcode();

    [GeneratedRegex(
        @"\{%-?\s*raw\s*-?%\}(?<raw>.*?)(\{%-?\s*endraw\s*-?%\}|\z)"
            + @"|(?<comment>\{%-?\s*comment\s*-?%\}.*?(\{%-?\s*endcomment\s*-?%\}|\z))"
            + @"|\{%(?<inner>[^{}]*?)%\}|\{\{(?<inner>[^{}]*?)\}\}",
        RegexOptions.Singleline
    )]
    private static partial Regex LiquidTag();

    [GeneratedRegex("""\A['"](?<path>[^'"]*)['"]\s*\|\s*(relative_url|absolute_url|prepend:\s*site\.baseurl)\z""")]
    private static partial Regex UrlFilter();

    [GeneratedRegex(@"\{\{[<%]\s*comment\s*[>%]\}\}.*?\{\{[<%]\s*/\s*comment\s*[>%]\}\}", RegexOptions.Singleline)]
    private static partial Regex CommentShortcode();

    [GeneratedRegex(@"\{::comment\}.*?\{:/(comment)?\}", RegexOptions.Singleline)]
    private static partial Regex KramdownComment();

    // Code comes first, so that what looks like a link within it stays as it is.
    [GeneratedRegex(
        @"^[ \t]*(?<fence>`{3,}|~{3,}).*?(^[ \t]*\k<fence>|\z)|`[^`\n]+`"
            + @"|(\]\([ \t]*|^ {0,3}\[(?!\^)[^\]\n]+\]:[ \t]*)(?<url>[^\s()<>]+)"
            + """|\b(href|src)=["'](?<url>[^"'\s<>]+)(?=["'])""",
        RegexOptions.Singleline | RegexOptions.Multiline
    )]
    private static partial Regex LinkOrCode();
}

using System.Text.RegularExpressions;
using PageLookup.Rendering.Markdown;

namespace PageLookup.Editing.Importing.Markdown;

/// <summary>Carries out those of Hugo's shortcodes that need no template, and notes the others.</summary>
/// <param name="source">The old site.</param>
/// <param name="links">Finds its pages.</param>
/// <param name="paramOf">Gives a parameter of the site in a language.</param>
internal sealed partial class HugoShortcodes(Source source, SourceLinks links, Func<string, string, string?> paramOf)
{
    private const string EscapedTag = @"(?<open>\{\{[<%])\s*/\*(?<escaped>.*?)(\*/\s*(?<close>[>%]\}\})|\z)";

    public string Convert(SourcePage page, string body)
    {
        if (!body.Contains("{{", StringComparison.Ordinal))
        {
            return body;
        }

        var text = Comment().Replace(body, "");
        text = Inline().Replace(text, code => LeftOut(page, code.Groups["name"].Value));
        text = Highlight()
            .Replace(text, code => MarkdownParts.Fenced(code.Groups["lang"].Value, code.Groups["code"].Value));
        text = Shortcode().Replace(text, tag => tag.Groups["escaped"].Success ? tag.Value : Call(page, tag));

        // A tag in code is never run, and elsewhere an entity keeps it from being one.
        text = MarkdownParts.ReplaceOutsideCode(text, Escaped(), tag =>
            Html.Escape(Shown(tag)).Replace("{{", "&#123;{")
        );
        return Escaped().Replace(text, Shown);
    }

    private static string Shown(Match tag) => tag.Result("${open}${escaped}${close}");

    private static string Link(string text, string start, params string?[] parts) =>
        $"[{text}]({start}/{string.Join('/', parts.Select(part => Uri.EscapeDataString(part ?? "")))})";

    private string LeftOut(SourcePage page, string name)
    {
        source.Report.NotePage($"The inline shortcode {name} is a template of Hugo's, and is left out of", page.Origin);
        return "";
    }

    private string Call(SourcePage page, Match tag)
    {
        var ours = $"{{{{< {tag.Groups["inner"].Value.Trim()} >}}}}";
        if (ShortcodeTag.In(ours) is not [var call])
        {
            source.Report.NotePage("A shortcode cannot be read, and shows as text in", page.Origin);
            return tag.Value;
        }

        var arguments = call.Arguments();
        string? Argument(params string[] names) =>
            names
                .Select(name => arguments.GetValueOrDefault(name)?.ToString())
                .FirstOrDefault(text => text is not null);

        switch (call.Name.ToLowerInvariant())
        {
            case "ref" or "relref":
                return links.Referred(page, Argument("path", "0") ?? "", Argument("lang"));

            // The second is the same in the theme Docsy, which also makes icons and classes with it.
            case "param"
            or "_param":
                return Param(page, Argument("0") ?? "") ?? (call.Name == "param" ? ours : "");
            case "gist":
                return Link("GitHub Gist", "https://gist.github.com", Argument("0"), Argument("1"));
            case "instagram":
                return Link("Instagram", "https://www.instagram.com/p", Argument("id", "0"));
            case "x" or "tweet" or "twitter":
                return Link("X", "https://x.com", Argument("user") ?? "i", "status", Argument("id", "0"));
            default:
                source.NoteShortcode(call.Name, call.IsEnd);
                return ours;
        }
    }

    private string? Param(SourcePage page, string name) =>
        name.ToLowerInvariant() switch
        {
            "title" => page.Title,
            "description" => page.Description,
            _ => page.Values.FirstOrDefault(value => value.Key.Equals(name, StringComparison.OrdinalIgnoreCase)).Value,
        } ?? paramOf(page.Lang, name);

    [GeneratedRegex(EscapedTag + @"|\{\{[<%](?<inner>(?:(?!\{\{[<%]).)*?)[>%]\}\}", RegexOptions.Singleline)]
    private static partial Regex Shortcode();

    [GeneratedRegex(EscapedTag, RegexOptions.Singleline)]
    private static partial Regex Escaped();

    [GeneratedRegex(@"\{\{[<%]\s*comment\s*[>%]\}\}.*?\{\{[<%]\s*/\s*comment\s*[>%]\}\}", RegexOptions.Singleline)]
    private static partial Regex Comment();

    [GeneratedRegex(
        """\{\{[<%]\s*highlight\s+"?(?<lang>[\w+#-]*)[^\n]*?[>%]\}\}(?<code>.*?)"""
            + @"(\{\{[<%]\s*/\s*highlight\s*[>%]\}\}|\z)",
        RegexOptions.Singleline
    )]
    private static partial Regex Highlight();

    [GeneratedRegex(
        @"\{\{[<%]\s*(?<name>[\w/-]+\.inline)\b[^\n]*?"
            + @"(/\s*[>%]\}\}|[>%]\}\}.*?(\{\{[<%]\s*/\s*\k<name>\s*[>%]\}\}|\z))",
        RegexOptions.Singleline
    )]
    private static partial Regex Inline();
}

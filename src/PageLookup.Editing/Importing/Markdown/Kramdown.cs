using System.Text;
using System.Text.RegularExpressions;

namespace PageLookup.Editing.Importing.Markdown;

/// <summary>Rewrites what only kramdown, the Markdown of Jekyll, understands.</summary>
internal static partial class Kramdown
{
    /// <param name="text">A body.</param>
    /// <param name="parsesHtml">Whether the site's option <c>parse_block_html</c> is on.</param>
    public static string Convert(string text, bool parsesHtml)
    {
        var plain = MarkdownParts.ReplaceOutsideCode(Comment().Replace(text, ""), Unshown(), _ => "");
        var blocks = plain.Contains('<') ? MarkHtmlBlocks(plain, parsesHtml) : plain;
        var joined = MarkdownParts.ReplaceOutsideCode(blocks, EndOfMarkedHeading(), _ => " ");
        var ended = MarkdownParts.ReplaceOutsideCode(joined, AttributesBetweenLines(), line => line.Value + "\n");
        return MarkdownParts.ReplaceOutsideCode(ended, Attributes(), Braces);
    }

    // Only classes and ids carry over, and only from after what they belong to.
    private static string Braces(Match list)
    {
        var kept = string.Join(' ', ClassOrId().Matches(Quoted().Replace(list.Groups["list"].Value, "")));
        return kept.Length == 0 || !list.Groups["attached"].Success ? "" : $"{{{kept}}}";
    }

    // In kramdown a block of HTML ends with its closing tag, and in CommonMark with a blank line.
    private static string MarkHtmlBlocks(string text, bool parsesHtml)
    {
        var result = new StringBuilder();
        var block = new StringBuilder();
        var (fence, name, depth) = ("", "", 0);
        void EndBlock()
        {
            var html = HtmlBodies.WithoutBlankLines(block.ToString());
            result.Append(MarkdownHolder().Replace(html, "${start}${end}\n\n")).Append('\n');
            (name, depth) = ("", 0);
            block.Clear();
        }

        foreach (var line in text.Split('\n'))
        {
            if (fence.Length > 0 || Fence().IsMatch(line))
            {
                // Liquid's highlight may have put a fence within the HTML.
                if (name.Length > 0)
                {
                    EndBlock();
                }
                var mark = Fence().Match(line).Groups["mark"].Value;
                var isEnd = fence.Length > 0 && mark.StartsWith(fence, StringComparison.Ordinal);
                fence =
                    isEnd ? ""
                    : fence.Length > 0 ? fence
                    : mark;
                result.Append(line).Append('\n');
                continue;
            }

            if (name.Length == 0 && !parsesHtml)
            {
                name = BlockStart().Match(line).Groups["name"].Value;
            }

            var holdsMarkdown = MarkdownHolder().IsMatch(line);
            if (name.Length == 0 && !holdsMarkdown)
            {
                result.Append(line).Append(LoneTag().IsMatch(line) ? "\n\n" : "\n");
                continue;
            }

            block.Append(line).Append('\n');
            foreach (var tag in Tag().Matches(line).Where(tag => tag.Groups["name"].Value == name))
            {
                depth += tag.Groups["end"].Success ? -1 : 1;
            }

            if (depth <= 0 || holdsMarkdown)
            {
                EndBlock();
            }
        }

        return result.Append(block).ToString();
    }

    [GeneratedRegex(@"\{::comment\}.*?\{:/(comment)?\}", RegexOptions.Singleline)]
    private static partial Regex Comment();

    // These are a table of contents, options, abbreviations, named attributes and the mark that ends a block.
    [GeneratedRegex(
        @"^ {0,3}([*+-]|\d+\.) [^\n]*\n *\{:[^{}\n]*\btoc\b[^{}\n]*\}|\{::[^{}\n]*\}|\{:/\w*\}"
            + @"|^\*\[[^\]\n]+\]:[^\n]*|^\{:\w+:[^{}\n]*\}|^\^ *$",
        RegexOptions.Multiline
    )]
    private static partial Regex Unshown();

    [GeneratedRegex(
        @"(?=\{:)(?<=(?<attached>\)|[^\s>] *\n *|^#+ [^\n]*)?)\{:(?<list>[^{}]{0,500})\}",
        RegexOptions.Multiline
    )]
    private static partial Regex Attributes();

    // A line of attributes ends its paragraph.
    [GeneratedRegex(@"^\{:[^{}\n]*\} *\n(?=\S)", RegexOptions.Multiline)]
    private static partial Regex AttributesBetweenLines();

    [GeneratedRegex(@"\n(?=\{:)(?<=^#+ [^\n]*\n)", RegexOptions.Multiline)]
    private static partial Regex EndOfMarkedHeading();

    [GeneratedRegex("""=\s*("[^"]*"|'[^']*')""")]
    private static partial Regex Quoted();

    [GeneratedRegex(@"[.#][A-Za-z_][\w-]*")]
    private static partial Regex ClassOrId();

    [GeneratedRegex(@"\A\s*(?<mark>`{3,}|~{3,})")]
    private static partial Regex Fence();

    [GeneratedRegex(
        @"\A {0,3}<(?<name>article|aside|blockquote|center|details|div|dl|figure|footer|form|header|main|nav|ol|p"
            + @"|section|svg|table|ul)(?=[\s>]|\z)"
    )]
    private static partial Regex BlockStart();

    [GeneratedRegex(@"<(?<end>/)?(?<name>[a-z]+)(?=[\s>]|\z)")]
    private static partial Regex Tag();

    [GeneratedRegex(@"\A {0,3}</?(?!pre|script|style|textarea)[a-z][^<>:]*(:[^<>]*[""'/])?> *\z")]
    private static partial Regex LoneTag();

    [GeneratedRegex("""(?<start><(?!span|a\b)[a-z]+[^<>]*?) markdown=["']?(1|block|span)["']?(?<end>[^<>]*>)""")]
    private static partial Regex MarkdownHolder();
}

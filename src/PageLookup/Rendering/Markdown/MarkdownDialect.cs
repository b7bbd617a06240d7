using System.Buffers;
using System.Text.RegularExpressions;
using Markdig;
using Markdig.Extensions.AutoLinks;
using Markdig.Extensions.Tables;
using Markdig.Helpers;
using Markdig.Parsers;
using Markdig.Syntax;
using Markdig.Syntax.Inlines;

namespace PageLookup.Rendering.Markdown;

/// <summary>GitHub's Markdown, with subscripts and marks, as safe HTML. docs/markdown.md states the dialect.</summary>
internal static partial class MarkdownDialect
{
    private static readonly MarkdownPipeline Pipeline = CreatePipeline();

    public static string ToHtml(string markdown)
    {
        var document = Markdig.Markdown.Parse(markdown, Pipeline);
        var nodes = document.Descendants().ToList();
        TypedMarks.Restore(nodes);
        HeadingIds.Assign(nodes.OfType<HeadingBlock>());

        // A policy that forbids inline styles would undo the alignment of tables.
        var html = CellAlignment().Replace(document.ToHtml(Pipeline), "$1 align=\"$2\"");

        // Sanitising costs many times what parsing does, and Markdig escapes everything else itself.
        return nodes.Exists(NeedsSanitizer)
            ? Sanitizer.Clean(html)
            : html.Replace(" />", ">", StringComparison.Ordinal);
    }

    /// <summary>HTML that is only good for its words, since nothing has been taken out of it.</summary>
    public static string ToUncleanHtml(string markdown) => Markdig.Markdown.ToHtml(markdown, Pipeline);

    private static bool NeedsSanitizer(MarkdownObject node) =>
        node switch
        {
            HtmlBlock or HtmlInline => true,
            LinkInline link => !HtmlLinks.IsSafe(link.Url ?? ""),
            AutolinkInline link => !HtmlLinks.IsSafe(link.Url),
            _ => false,
        };

    private static MarkdownPipeline CreatePipeline()
    {
        var builder = new MarkdownPipelineBuilder()
            .UsePipeTables(new PipeTableOptions { UseGfmRules = true })
            .UseEmphasisExtras()
            .UseCjkFriendlyEmphasis()
            .UseFootnotes()
            .UseTaskLists();
        builder.InlineParsers.Insert(0, new BareLinkParser());
        return builder.Build();
    }

    [GeneratedRegex("""(<t[hd]) style="text-align: (left|center|right);["]""")]
    private static partial Regex CellAlignment();

    /// <summary>Ends a bare URL at Chinese or Japanese punctuation, since no space follows it there.</summary>
    private sealed class BareLinkParser()
        : AutoLinkParser(new AutoLinkOptions { ValidPreviousCharacters = "*_~(" + Punctuation })
    {
        private const string Punctuation = "。、，；：！？（）「」『』【】《》〈〉“”";

        private static readonly SearchValues<char> Ends = SearchValues.Create(Punctuation + " \n");

        public override bool Match(InlineProcessor processor, ref StringSlice slice)
        {
            var end = slice.End;
            var rest = slice.AsSpan();
            if (rest.StartsWith("http") || rest.StartsWith("www."))
            {
                slice.End = rest.IndexOfAny(Ends) is > 0 and var length ? slice.Start + length - 1 : end;
            }

            var isLink = base.Match(processor, ref slice);
            slice.End = end;
            return isLink;
        }
    }
}

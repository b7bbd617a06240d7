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
    // This is Markdig's own limit.
    private const int MaxDepth = 128;
    private const string TooDeep = "The Markdown's lists, quotes or marks are nested too deeply.";

    // A parsed text can take a hundred times its size in memory, so few long ones are parsed at once.
    private const int LongText = 200_000;
    private static readonly SemaphoreSlim TurnsForLongTexts = new(Environment.ProcessorCount);

    private static readonly MarkdownPipeline Pipeline = CreatePipeline();

    /// <exception cref="LimitException">The text is past a limit.</exception>
    public static string ToHtml(string markdown, CancellationToken cancellation = default)
    {
        if (markdown.Length < LongText)
        {
            return Convert(markdown, cancellation);
        }

        TurnsForLongTexts.Wait(cancellation);
        try
        {
            return Convert(markdown, cancellation);
        }
        finally
        {
            TurnsForLongTexts.Release();
        }
    }

    private static string Convert(string markdown, CancellationToken cancellation)
    {
        var (document, nodes) = Parse(markdown, cancellation);
        TypedMarks.Restore(nodes);
        HeadingIds.Assign(nodes.OfType<HeadingBlock>());

        // A policy that forbids inline styles would undo the alignment of tables.
        var html = CellAlignment().Replace(Write(document), "$1 align=\"$2\"");

        // Sanitising costs many times what parsing does, and Markdig escapes everything else itself.
        return nodes.Exists(NeedsSanitizer)
            ? Sanitizer.Clean(html, cancellation)
            : html.Replace(" />", ">", StringComparison.Ordinal);
    }

    /// <summary>HTML that is only good for its words, since nothing has been taken out of it.</summary>
    public static string ToUncleanHtml(string markdown, CancellationToken cancellation) =>
        Write(Parse(markdown, cancellation).Document);

    private static (MarkdownDocument Document, List<MarkdownObject> Nodes) Parse(
        string markdown,
        CancellationToken cancellation
    )
    {
        MarkdownLimits.CheckTables(markdown);
        var context = new ParseGuard(cancellation).ToContext();
        var document = WithinDepth(() => Markdig.Markdown.Parse(markdown, Pipeline, context));
        var nodes = document.Descendants().ToList();
        MarkdownLimits.CheckLinks(nodes);

        // A bracket that began no link still holds all that follows it, and many such would be too deep to write.
        foreach (var bracket in nodes.OfType<LinkDelimiterInline>())
        {
            bracket.ReplaceBy(new LiteralInline(bracket.ToLiteral()), copyChildren: true);
        }

        if (nodes.OfType<EmphasisInline>().Any(IsTooDeep))
        {
            throw new LimitException(TooDeep);
        }

        return (document, nodes);
    }

    private static bool IsTooDeep(Inline inline)
    {
        var depth = 0;
        for (var above = inline.Parent; above is not null && depth <= MaxDepth; above = above.Parent)
        {
            depth++;
        }

        return depth > MaxDepth;
    }

    private static string Write(MarkdownDocument document) => WithinDepth(() => document.ToHtml(Pipeline));

    private static T WithinDepth<T>(Func<T> work)
    {
        try
        {
            return work();
        }
        catch (ArgumentException error) when (error.Message.Contains("too deeply nested", StringComparison.Ordinal))
        {
            throw new LimitException(TooDeep);
        }
    }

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
        ParseGuard.AddTo(builder);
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

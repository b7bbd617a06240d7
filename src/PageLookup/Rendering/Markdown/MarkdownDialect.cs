using Markdig;
using Markdig.Extensions.AutoLinks;
using Markdig.Extensions.Tables;
using Markdig.Extensions.TaskLists;
using Markdig.Helpers;
using Markdig.Parsers;
using Markdig.Syntax;
using Markdig.Syntax.Inlines;
using PageLookup.Rendering.Markdown.Syntax;

namespace PageLookup.Rendering.Markdown;

/// <summary>GitHub's Markdown, with subscripts and marks, as safe HTML. docs/markdown.md states the dialect.</summary>
internal static class MarkdownDialect
{
    // This is Markdig's own limit.
    private const int MaxDepth = 128;
    private const string TooDeep = "The Markdown's lists, quotes or marks are nested too deeply.";

    // A parsed text can take a hundred times its size in memory, so few long ones are parsed at once.
    private const int LongText = 200_000;
    private static readonly SemaphoreSlim TurnsForLongTexts = new(Environment.ProcessorCount);

    private static readonly MarkdownPipeline Pipeline = CreatePipeline();

    /// <param name="markdown">The text.</param>
    /// <param name="frames">The origins whose frames are kept.</param>
    /// <param name="cancellation">Ends the work.</param>
    /// <exception cref="LimitException">The text is past a limit.</exception>
    public static Document Parse(string markdown, IReadOnlyList<string> frames, CancellationToken cancellation)
    {
        if (markdown.Length < LongText)
        {
            return Convert(markdown, frames, cancellation);
        }

        TurnsForLongTexts.Wait(cancellation);
        try
        {
            return Convert(markdown, frames, cancellation);
        }
        finally
        {
            TurnsForLongTexts.Release();
        }
    }

    private static Document Convert(string markdown, IReadOnlyList<string> frames, CancellationToken cancellation)
    {
        var (document, nodes) = ParseWithinLimits(markdown, cancellation);
        TypedMarks.Restore(nodes);
        Braces.Build(nodes);
        Definitions.Build(nodes);
        Alerts.Build(nodes);
        LabelTasks(nodes);
        var ids = new HeadingIds();
        ids.Assign(nodes.OfType<HeadingBlock>());
        return WithinDepth(() =>
            DocumentWriter.Write(document, nodes, Pipeline, new Sanitizer(frames, ids), cancellation)
        );
    }

    private static (MarkdownDocument Document, List<MarkdownObject> Nodes) ParseWithinLimits(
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

    // A screen reader names a task's box by the words beside it.
    private static void LabelTasks(List<MarkdownObject> nodes)
    {
        foreach (var task in nodes.OfType<TaskList>())
        {
            task.InsertBefore(new HtmlInline("<label>"));
            task.Parent!.AppendChild(new HtmlInline("</label>"));
        }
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

    private static MarkdownPipeline CreatePipeline()
    {
        var builder = new MarkdownPipelineBuilder()
            .UsePipeTables(new PipeTableOptions { UseGfmRules = true })
            .UseEmphasisExtras()
            .UseCjkFriendlyEmphasis()
            .UseFootnotes()
            .UseTaskLists();
        builder.InlineParsers.InsertRange(0, [new BareLinkParser(), new Alerts(), new Braces(), new Formulas()]);
        builder.BlockParsers.InsertRange(0, [new Definitions(), new FormulaBlocks()]);
        ParseGuard.AddTo(builder);
        return builder.Build();
    }

    /// <summary>Ends a bare URL at the punctuation of any script. Markdig knows only that of ASCII.</summary>
    private sealed class BareLinkParser()
        : AutoLinkParser(new AutoLinkOptions { ValidPreviousCharacters = "*_~(" + Punctuation })
    {
        private const string Punctuation = "。、，；：！？（）「」『』【】《》〈〉“”";

        public override bool Match(InlineProcessor processor, ref StringSlice slice)
        {
            var end = slice.End;
            var rest = slice.AsSpan();
            if (rest.StartsWith("http") || rest.StartsWith("www."))
            {
                slice.End = slice.Start + LengthOfLink(rest) - 1;
            }

            var isLink = base.Match(processor, ref slice);
            slice.End = end;
            return isLink;
        }

        private static int LengthOfLink(ReadOnlySpan<char> text)
        {
            var length = 0;
            while (length < text.Length && !IsEnd(text[length]))
            {
                length++;
            }

            return length;
        }

        // Titles in URLs have dashes, apostrophes and middle dots within their words.
        private static bool IsEnd(char letter) =>
            letter is ' ' or '\n'
            || (!char.IsAscii(letter) && char.IsPunctuation(letter) && !"–‐’·・׳״־་".Contains(letter));
    }
}

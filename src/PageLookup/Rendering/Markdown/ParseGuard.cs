using Markdig;
using Markdig.Helpers;
using Markdig.Parsers;
using Markdig.Syntax;
using Markdig.Syntax.Inlines;

namespace PageLookup.Rendering.Markdown;

/// <summary>
/// Keeps one parse within its limits. Markdig cannot be cancelled, so parsers that it asks before all others do
/// the checking.
/// </summary>
internal sealed class ParseGuard(CancellationToken cancellation)
{
    private int lines;
    private int lastLine = -1;
    private LeafBlock? paragraph;
    private int lastClosingBracket;

    public static void AddTo(MarkdownPipelineBuilder builder)
    {
        // Markdig asks the parsers for a line's first character, and then those that name no characters.
        char[] printable = [.. Enumerable.Range('!', '~' - '!' + 1).Select(code => (char)code)];
        builder.BlockParsers.Insert(0, new LineWatcher { OpeningCharacters = printable });
        builder.BlockParsers.Insert(0, new LineWatcher());
        builder.InlineParsers.Insert(0, new MarkWatcher());
    }

    public MarkdownParserContext ToContext() => new() { Properties = { [typeof(ParseGuard)] = this } };

    private static ParseGuard Of(MarkdownParserContext? context) => (ParseGuard)context!.Properties[typeof(ParseGuard)];

    private void SeeLine(int line)
    {
        cancellation.ThrowIfCancellationRequested();
        if (line != lastLine && ++lines > MarkdownLimits.Lines)
        {
            throw new LimitException($"The Markdown has more than {MarkdownLimits.Lines} lines outside its code.");
        }

        lastLine = line;
    }

    private void SeeMark(LeafBlock? block, StringSlice rest)
    {
        cancellation.ThrowIfCancellationRequested();
        if (block == paragraph)
        {
            return;
        }

        paragraph = block;
        lastClosingBracket = rest.Start + rest.AsSpan().LastIndexOf(']');
        if (rest.AsSpan().Count(']') > MarkdownLimits.BracketsInParagraph)
        {
            throw new LimitException(
                $"A paragraph has more than {MarkdownLimits.BracketsInParagraph} closing square brackets."
            );
        }
    }

    private sealed class LineWatcher : BlockParser
    {
        public override BlockState TryOpen(BlockProcessor processor)
        {
            Of(processor.Context).SeeLine(processor.LineIndex);
            return BlockState.None;
        }
    }

    private sealed class MarkWatcher : InlineParser
    {
        public MarkWatcher() => OpeningCharacters = [.. "[]!*_~^=+`<&\\\nhw{$"];

        public override bool Match(InlineProcessor processor, ref StringSlice slice)
        {
            var guard = Of(processor.Context);
            guard.SeeMark(processor.Block, slice);
            if (slice.CurrentChar != '[' || slice.Start < guard.lastClosingBracket)
            {
                return false;
            }

            // Markdig would put all that follows inside this bracket, and a pasted log has one on each line.
            processor.Inline = new LiteralInline("[");
            slice.SkipChar();
            return true;
        }
    }
}

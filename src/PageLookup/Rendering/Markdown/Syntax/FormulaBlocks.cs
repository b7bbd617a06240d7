using Markdig.Extensions.Mathematics;
using Markdig.Parsers;

namespace PageLookup.Rendering.Markdown.Syntax;

/// <summary>A formula between two lines of <c>$$</c>, whose own lines may look like a list or a heading.</summary>
internal sealed class FormulaBlocks : MathBlockParser
{
    // One that is never closed would take the rest of the text.
    public override BlockState TryOpen(BlockProcessor processor)
    {
        var line = processor.Line;
        var isClosed = line.AsSpan().TrimEnd() is "$$" && IsClosed(line.Text.AsSpan(line.End + 1));
        return isClosed ? base.TryOpen(processor) : BlockState.None;
    }

    private static bool IsClosed(ReadOnlySpan<char> rest) =>
        rest.IndexOf("$$") is >= 0 and var end && rest[..end].TrimEnd(" \t>") is [.., '\n' or '\r'];
}

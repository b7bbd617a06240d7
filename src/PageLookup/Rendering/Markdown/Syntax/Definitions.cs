using Markdig.Helpers;
using Markdig.Parsers;
using Markdig.Renderers.Html;
using Markdig.Syntax;
using Markdig.Syntax.Inlines;

namespace PageLookup.Rendering.Markdown.Syntax;

/// <summary>Definition lists. Markdig's own need three spaces after the colon, and people type one.</summary>
internal sealed class Definitions : BlockParser
{
    private const int Indent = 2;

    public Definitions() => OpeningCharacters = [':'];

    /// <summary>Puts the definitions into lists, each with the lines of the paragraph before it as its terms.</summary>
    public static void Build(List<MarkdownObject> nodes)
    {
        foreach (var parent in nodes.OfType<Element>().Select(definition => definition.Parent!).Distinct().ToList())
        {
            var blocks = parent.ToList();
            parent.Clear();
            foreach (var (index, block) in blocks.Index())
            {
                var isTerm = block is ParagraphBlock && blocks.ElementAtOrDefault(index + 1) is Element;
                if (!isTerm && block is not Element)
                {
                    parent.Add(block);
                    continue;
                }

                if (parent.LastChild is not Element list)
                {
                    parent.Add(list = new Element("dl"));
                }

                foreach (var part in isTerm ? TermsIn((ParagraphBlock)block) : [block])
                {
                    list.Add(part);
                }
            }
        }
    }

    public override BlockState TryOpen(BlockProcessor processor)
    {
        var followsTerm = processor.GetCurrentContainerOpened()?.LastChild is ParagraphBlock or Element;
        if (processor.IsCodeIndent || !processor.PeekChar(1).IsSpaceOrTab() || !followsTerm)
        {
            return BlockState.None;
        }

        processor.NewBlocks.Push(new Element("dd", this) { Column = processor.Column });
        processor.GoToColumn(processor.Column + Indent);
        return BlockState.Continue;
    }

    public override BlockState TryContinue(BlockProcessor processor, Block block)
    {
        if (processor.IsBlankLine)
        {
            return BlockState.Continue;
        }

        if (processor.Indent < Indent)
        {
            return BlockState.None;
        }

        processor.GoToColumn(processor.ColumnBeforeIndent + Indent);
        return BlockState.Continue;
    }

    private static List<Block> TermsIn(ParagraphBlock paragraph)
    {
        List<ContainerInline> lines = [new()];
        foreach (var inline in paragraph.Inline!.ToList())
        {
            inline.Remove();
            if (inline is LineBreakInline)
            {
                lines.Add(new());
            }
            else
            {
                lines[^1].AppendChild(inline);
            }
        }

        var terms = lines.ConvertAll<Block>(line => new Element("dt") { new ParagraphBlock { Inline = line } });
        paragraph.TryGetAttributes()?.CopyTo(terms[0].GetAttributes());
        return terms;
    }
}

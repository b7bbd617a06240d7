using System.Text;
using System.Text.RegularExpressions;
using Markdig;
using Markdig.Extensions.Footnotes;
using Markdig.Renderers;
using Markdig.Renderers.Html;
using Markdig.Syntax;
using Markdig.Syntax.Inlines;
using PageLookup.Rendering.Markdown.Syntax;

namespace PageLookup.Rendering.Markdown;

/// <summary>Writes a parsed text as safe HTML.</summary>
internal sealed partial class DocumentWriter : CodeBlockRenderer
{
    private static readonly Markers OfBlocks = new();

    private readonly List<Fence> fences = [];

    public static Document Write(
        MarkdownDocument parsed,
        List<MarkdownObject> nodes,
        MarkdownPipeline pipeline,
        Sanitizer sanitizer,
        CancellationToken cancellation
    )
    {
        var code = new DocumentWriter();
        var output = new StringWriter();
        var renderer = new HtmlRenderer(output);
        pipeline.Setup(renderer);
        renderer.ObjectRenderers.InsertRange(0, [code, new Element.Writer(), new Formula.Writer()]);

        string HtmlOf(IEnumerable<Block> blocks)
        {
            output.GetStringBuilder().Clear();
            foreach (var block in blocks)
            {
                renderer.Write(block);
            }

            // A policy that forbids inline styles would undo the alignment of tables.
            return CellAlignment().Replace(output.ToString(), "$1 align=\"$2\"");
        }

        // Sanitising costs many times what parsing does, and Markdig escapes all but what an author typed as HTML.
        var typed = nodes.Where(NeedsSanitizer).Select(TopBlockOf).ToHashSet();
        List<string> trusted = [];
        var skeleton = new StringBuilder();
        foreach (var (isTyped, blocks) in Runs(parsed, typed))
        {
            if (isTyped)
            {
                skeleton.Append(HtmlOf(blocks));
            }
            else
            {
                skeleton.Append(OfBlocks.Of(trusted.Count));
                trusted.Add(HtmlOf(blocks).Replace(" />", ">", StringComparison.Ordinal));
            }
        }

        var html =
            typed.Count == 0
                ? string.Concat(trusted)
                : OfBlocks.Fill(sanitizer.Clean(skeleton.ToString(), cancellation), trusted.Count, number =>
                    trusted[number]
                );
        return new Document(html, code.fences)
        {
            Removed = sanitizer.Removed,
            Alerts = Alerts.Untitled(nodes),
            HasFootnotes = parsed.LastChild is FootnoteGroup,
        };
    }

    protected override void Write(HtmlRenderer renderer, CodeBlock obj)
    {
        if (obj is not FencedCodeBlock fenced)
        {
            base.Write(renderer, obj);
            return;
        }

        renderer.EnsureLine().WriteLine(Document.MarkerOf(fences.Count));
        fences.Add(Fence.Of(fenced));
    }

    private static List<(bool IsTyped, List<Block> Blocks)> Runs(MarkdownDocument parsed, HashSet<Block> typed)
    {
        List<(bool IsTyped, List<Block> Blocks)> runs = [];
        foreach (var block in parsed)
        {
            if (runs.Count == 0 || runs[^1].IsTyped != typed.Contains(block))
            {
                runs.Add((typed.Contains(block), []));
            }

            runs[^1].Blocks.Add(block);
        }

        return runs;
    }

    private static bool NeedsSanitizer(MarkdownObject node) =>
        node switch
        {
            HtmlBlock or HtmlInline => true,
            LinkInline link => !HtmlLinks.IsSafe(link.Url ?? "")
                && !(link.IsImage && HtmlLinks.IsRasterData(link.Url!)),
            AutolinkInline link => !HtmlLinks.IsSafe(link.Url),
            _ => false,
        };

    private static Block TopBlockOf(MarkdownObject node)
    {
        while (node is Inline { Parent: { } container })
        {
            node = container;
        }

        var block = node as Block ?? ((ContainerInline)node).ParentBlock!;
        while (block.Parent is not (MarkdownDocument or null))
        {
            block = block.Parent;
        }

        return block;
    }

    [GeneratedRegex("""(<t[hd]) style="text-align: (left|center|right);["]""")]
    private static partial Regex CellAlignment();
}

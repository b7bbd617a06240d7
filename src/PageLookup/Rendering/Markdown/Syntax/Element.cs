using Markdig.Parsers;
using Markdig.Renderers;
using Markdig.Renderers.Html;
using Markdig.Syntax;

namespace PageLookup.Rendering.Markdown.Syntax;

/// <summary>An element of HTML round some blocks.</summary>
internal sealed class Element(string tag, BlockParser? parser = null) : ContainerBlock(parser)
{
    public string Tag => tag;

    /// <summary>Takes the place of a block.</summary>
    public Element InPlaceOf(Block block)
    {
        var parent = block.Parent!;
        parent[parent.IndexOf(block)] = this;
        return this;
    }

    public sealed class Writer : HtmlObjectRenderer<Element>
    {
        protected override void Write(HtmlRenderer renderer, Element obj)
        {
            var wasImplicit = renderer.ImplicitParagraph;
            renderer.ImplicitParagraph = obj.Tag is "dt" or "dd" && obj is [ParagraphBlock];
            renderer.EnsureLine().Write('<').Write(obj.Tag).WriteAttributes(obj).Write('>');
            if (!renderer.ImplicitParagraph)
            {
                renderer.WriteLine();
            }

            renderer.WriteChildren(obj);
            renderer.Write("</").Write(obj.Tag).WriteLine('>');
            renderer.ImplicitParagraph = wasImplicit;
        }
    }
}

using Markdig.Helpers;
using Markdig.Parsers;
using Markdig.Renderers;
using Markdig.Renderers.Html;
using Markdig.Syntax.Inlines;

namespace PageLookup.Rendering.Markdown.Syntax;

/// <summary>A formula between dollar signs within a paragraph. It is passed on as it was typed.</summary>
internal sealed class Formulas : InlineParser
{
    public Formulas() => OpeningCharacters = ['$'];

    public override bool Match(InlineProcessor processor, ref StringSlice slice)
    {
        var rest = slice.AsSpan();
        var isDisplay = rest.StartsWith("$$");
        var length = isDisplay ? DisplayLength(rest) : InlineLength(rest, slice.PeekCharExtra(-1));
        if (length == 0 || rest[..length].Contains('`'))
        {
            return false;
        }

        processor.Inline = new Formula(rest[..length].ToString(), isDisplay);
        slice.Start += length;
        return true;
    }

    private static int DisplayLength(ReadOnlySpan<char> text) =>
        text[2..].IndexOf("$$") is > 0 and var end && !text[2..(end + 2)].IsWhiteSpace() ? end + 4 : 0;

    // A price has a space or a digit on the wrong side of its sign, and a shell's variable has a letter.
    private static int InlineLength(ReadOnlySpan<char> text, char before)
    {
        var end = text[1..].IndexOf('$') + 1;
        if (end < 2 || char.IsAsciiLetterOrDigit(before) || before == '$')
        {
            return 0;
        }

        var after = end + 1 < text.Length ? text[end + 1] : ' ';
        var isTight = !char.IsWhiteSpace(text[1]) && !char.IsWhiteSpace(text[end - 1]) && text[end - 1] != '\\';
        return isTight && !char.IsAsciiLetterOrDigit(after) && !text[..end].Contains("](", StringComparison.Ordinal)
            ? end + 1
            : 0;
    }
}

internal sealed class Formula(string typed, bool isDisplay) : LeafInline
{
    public string Typed => typed;

    public sealed class Writer : HtmlObjectRenderer<Formula>
    {
        protected override void Write(HtmlRenderer renderer, Formula obj) => obj.Write(renderer);
    }

    private void Write(HtmlRenderer renderer)
    {
        var start = isDisplay ? "<span class=\"math display\">" : "<span class=\"math inline\">";
        var text = Html.Escape(typed);
        renderer.Write(renderer.EnableHtmlForInline ? $"{start}{text}</span>" : text);
    }
}

using Markdig.Syntax;
using Markdig.Syntax.Inlines;
using PageLookup.Rendering.Markdown.Syntax;

namespace PageLookup.Rendering.Markdown;

/// <summary>Puts back what an author typed as text, where Markdig took it for markup.</summary>
internal static class TypedMarks
{
    public static void Restore(List<MarkdownObject> nodes)
    {
        foreach (var node in nodes)
        {
            if (node is EmphasisInline emphasis && !IsMeant(emphasis))
            {
                var mark = new string(emphasis.DelimiterChar, emphasis.DelimiterCount);
                emphasis.AppendChild(new LiteralInline(mark));
                emphasis.ReplaceBy(new LiteralInline(mark), copyChildren: true);
            }
            else if (
                node is LineBreakInline { IsHard: false } line
                && Letters.IsUnspaced(Before(line))
                && Letters.IsUnspaced(After(line))
            )
            {
                // A browser would show the line's end as a space.
                line.Remove();
            }
        }
    }

    public static string TextOf(Inline? inline) =>
        inline switch
        {
            LiteralInline literal => literal.Content.ToString(),
            CodeInline code => code.Content,
            Formula formula => formula.Typed,
            HtmlEntityInline entity => entity.Transcoded.ToString(),
            AutolinkInline link => link.Url,
            LineBreakInline => " ",
            LinkInline { IsImage: true } => "",
            ContainerInline container => string.Concat(container.Select(TextOf)),
            _ => "",
        };

    // The marks of H~2~O and x^2^ also stand for "from, to" and for a power, and those of ==this== for "equals".
    private static bool IsMeant(EmphasisInline emphasis) =>
        emphasis switch
        {
            { DelimiterChar: '~' or '^', DelimiterCount: 1 } => !TextOf(emphasis)
                .Any(letter => char.IsWhiteSpace(letter) || Letters.IsUnspaced(letter))
                && !char.IsDigit(After(emphasis)),
            { DelimiterChar: '=' or '+' } => !IsInWord(Before(emphasis)) && !IsInWord(After(emphasis)),
            _ => true,
        };

    private static bool IsInWord(char letter) => char.IsLetterOrDigit(letter) && !Letters.IsUnspaced(letter);

    private static char Before(Inline inline) =>
        TextOf(inline.PreviousSibling) switch
        {
            [.., var high, var low] when char.IsSurrogatePair(high, low) => high,
            [.., var last] => last,
            _ => ' ',
        };

    private static char After(Inline inline) => TextOf(inline.NextSibling) is [var first, ..] ? first : ' ';
}

using System.Text.RegularExpressions;
using Markdig.Helpers;
using Markdig.Parsers;
using Markdig.Renderers.Html;
using Markdig.Syntax;
using Markdig.Syntax.Inlines;

namespace PageLookup.Rendering.Markdown.Syntax;

/// <summary>GitHub's alerts, such as <c>&gt; [!NOTE]</c>. Markdig's own take no title, which Hugo's do.</summary>
internal sealed partial class Alerts : InlineParser
{
    private const string TitleClass = "markdown-alert-title";

    public Alerts() => OpeningCharacters = ['['];

    /// <summary>Turns the quotes that were marked into alerts.</summary>
    public static void Build(List<MarkdownObject> nodes)
    {
        foreach (var quote in nodes.OfType<QuoteBlock>())
        {
            if (quote.GetData(typeof(Mark)) is not Mark(var kind, var title))
            {
                continue;
            }

            var alert = new Element("div").InPlaceOf(quote);
            quote.TryGetAttributes()?.CopyTo(alert.GetAttributes());
            alert.GetAttributes().AddClass($"markdown-alert markdown-alert-{kind}");
            alert.GetAttributes().AddProperty("role", "note");
            var heading = new ParagraphBlock
            {
                Inline = new ContainerInline().AppendChild(new LiteralInline(title ?? NameOf(kind))),
            };
            heading.GetAttributes().AddClass(TitleClass);
            alert.Add(heading);

            var blocks = quote.ToList();
            quote.Clear();
            foreach (var block in blocks.Where(block => block is not ParagraphBlock { Inline.FirstChild: null }))
            {
                alert.Add(block);
            }
        }
    }

    public static HashSet<string> Untitled(List<MarkdownObject> nodes) =>
        [
            .. nodes
                .OfType<QuoteBlock>()
                .Select(quote => quote.GetData(typeof(Mark)))
                .OfType<Mark>()
                .Where(mark => mark.Title is null)
                .Select(mark => mark.Kind),
        ];

    /// <summary>Gives the untitled alerts of a kind a title in the place of the English one.</summary>
    public static string WithTitle(string html, string kind, string title)
    {
        const string Start = $"<p class=\"{TitleClass}\">";
        return html.Replace($"{Start}{NameOf(kind)}</p>", $"{Start}{Html.Escape(title)}</p>", StringComparison.Ordinal);
    }

    public override bool Match(InlineProcessor processor, ref StringSlice slice)
    {
        if (
            processor.Root?.FirstChild is not null
            || processor.Block is not ParagraphBlock { Parent: QuoteBlock quote } paragraph
            || quote[0] != paragraph
            || quote.ContainsData(typeof(Mark))
            || Shape().Match(slice.ToString()) is not { Success: true } mark
        )
        {
            return false;
        }

        var title = mark.Groups["title"].Value.Trim();
        quote.SetData(
            typeof(Mark),
            new Mark(mark.Groups["kind"].Value.ToLowerInvariant(), title.Length > 0 ? title : null)
        );
        slice.Start += mark.Length;
        processor.Inline = null;
        return true;
    }

    private static string NameOf(string kind) => char.ToUpperInvariant(kind[0]) + kind[1..];

    [GeneratedRegex(
        @"\A\[!(?<kind>NOTE|TIP|IMPORTANT|WARNING|CAUTION)\][+-]?(?<title>[ \t][^\n]*)?(\n|\z)",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant
    )]
    private static partial Regex Shape();

    private sealed record Mark(string Kind, string? Title);
}

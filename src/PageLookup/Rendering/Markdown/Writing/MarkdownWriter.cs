using AngleSharp.Dom;
using AngleSharp.Html.Dom;
using AngleSharp.Html.Parser;

namespace PageLookup.Rendering.Markdown.Writing;

/// <summary>
/// Writes HTML as Markdown. Going by what a visitor sees, and not by the source, leaves no shortcode, comment or
/// link to a draft in it.
/// </summary>
internal sealed class MarkdownWriter
{
    private const int MaxDepth = 400;

    private static readonly HashSet<string> BlockNames =
    [
        .. "address article aside blockquote caption center dd details div dl dt figcaption figure footer".Split(' '),
        .. "h1 h2 h3 h4 h5 h6 header hr li main nav ol p pre section summary table ul".Split(' '),
    ];

    private readonly InlineWriter inline;

    private MarkdownWriter(Func<string, string> resolve) => inline = new InlineWriter(resolve);

    /// <param name="html">The HTML.</param>
    /// <param name="resolve">Makes a link absolute.</param>
    /// <exception cref="LimitException">Its elements are nested too deeply.</exception>
    public static string Of(string html, Func<string, string> resolve)
    {
        using var document = new HtmlParser().ParseDocument("<!doctype html><body>" + html);
        CheckDepth(document.Body!, depth: 0);
        return new MarkdownWriter(resolve).Blocks(document.Body!);
    }

    public static bool IsBlock(INode node) => node is IElement element && BlockNames.Contains(element.LocalName);

    private static void CheckDepth(IElement element, int depth)
    {
        if (depth > MaxDepth)
        {
            throw new LimitException($"The HTML is nested more than {MaxDepth} deep.");
        }

        foreach (var child in element.ChildNodes.OfType<IElement>())
        {
            CheckDepth(child, depth + 1);
        }
    }

    private static string Code(IElement pre)
    {
        const string Prefix = "language-";
        var language = pre.FirstElementChild?.ClassList.FirstOrDefault(name =>
            name.StartsWith(Prefix, StringComparison.Ordinal)
        );
        return MarkdownText.Fence(pre.TextContent, language?[Prefix.Length..] ?? "");
    }

    private string Blocks(IElement parent, string gap = "\n\n")
    {
        List<string> blocks = [];
        List<INode> run = [];
        foreach (var node in parent.ChildNodes)
        {
            if (IsBlock(node))
            {
                blocks.AddRange(inline.Write(run), Block((IElement)node));
                run.Clear();
            }
            else
            {
                run.Add(node);
            }
        }

        blocks.Add(inline.Write(run));
        return string.Join(gap, blocks.Where(block => block.Length > 0));
    }

    private string Block(IElement element) =>
        element.LocalName switch
        {
            _ when InlineWriter.IsUnseen(element) => "",
            ['h', >= '1' and <= '6' and var level] => $"{new string('#', level - '0')} {Line(element)}",
            "pre" => Code(element),
            "hr" => "---",
            "ul" or "ol" => List(element),
            "table" => Table((IHtmlTableElement)element),
            "blockquote" => MarkdownText.Quote(Blocks(element)),
            _ when element.GetAttribute("role") == "note" => MarkdownText.Quote(Blocks(element)),
            _ when element.ClassName == "footnotes" => Footnotes(element),
            _ when element.LocalName is "summary" or "dt" || element.ClassName == "markdown-alert-title" =>
                $"**{Line(element)}**",
            _ => Blocks(element),
        };

    private string Line(IElement element) =>
        inline.Write(element.ChildNodes).Replace("\\\n", " ", StringComparison.Ordinal);

    private string List(IElement list)
    {
        var items = list.ChildNodes.OfType<IElement>().ToList();
        var isLoose = items.Exists(item =>
            item.ChildNodes.OfType<IElement>().Any(child => IsBlock(child) && child.LocalName is not ("ul" or "ol"))
        );
        var gap = isLoose ? "\n\n" : "\n";
        var start = Cell.Integer(list.GetAttribute("start")) ?? 1;
        string MarkOf(int index) => list.LocalName == "ul" ? "- " : Cell.Text(start + index) + ". ";

        return string.Join(gap, items.Select((item, index) => MarkdownText.Hang(MarkOf(index), Blocks(item, gap))));
    }

    private string Footnotes(IElement notes) =>
        string.Join(
            "\n\n",
            (notes.LastElementChild?.ChildNodes.OfType<IElement>() ?? []).Select(
                (note, index) => MarkdownText.Hang($"[^{Cell.Text(index + 1)}]: ", Blocks(note), indent: 4)
            )
        );

    private string Table(IHtmlTableElement table)
    {
        static string RowOf(IEnumerable<string> cells) => $"| {string.Join(" | ", cells)} |";

        var rows = table
            .Rows.Select(row =>
                row.Cells.Select(cell => Line(cell).Replace("|", "\\|", StringComparison.Ordinal)).ToList()
            )
            .ToList();
        var caption = table.Caption is { } title ? Line(title) + "\n\n" : "";
        if (rows.Select(row => row.Count).DefaultIfEmpty().Max() is not (> 0 and var width))
        {
            return caption.TrimEnd();
        }

        // A cell past the end of the first row would not be shown.
        var head = rows[0].Concat(Enumerable.Repeat("", width - rows[0].Count));
        string[] lines = [RowOf(head), RowOf(Enumerable.Repeat("---", width)), .. rows.Skip(1).Select(RowOf)];
        return caption + string.Join('\n', lines);
    }
}

using PageLookup.Rendering;
using PageLookup.Rendering.Markdown;

namespace PageLookup.Search.Text;

/// <summary>What a reader sees of a page.</summary>
internal sealed record PageText(string Title, string Body)
{
    /// <param name="cells">The searched columns. The first is the title, and the others are Markdown or HTML.</param>
    public static PageText Of(IReadOnlyList<string> cells) =>
        new(HtmlText.Plain(cells[0]), string.Join(' ', cells.Skip(1).Select(Plain)).Trim());

    // Markdown would take the indented lines of an old site's HTML for code, and show their tags.
    private static string Plain(string cell)
    {
        var text = ShortcodeTag.Omit(cell[..Math.Min(cell.Length, TemplateLimits.MarkdownCharacters)]);
        var isHtml = text.AsSpan().Trim() is ['<', .., '>'];
        try
        {
            var html = isHtml ? text : MarkdownDialect.ToUncleanHtml(text);
            return HtmlText.Plain(html.Replace("<div class=\"footnotes\">", " ", StringComparison.Ordinal));
        }
        catch (ArgumentException)
        {
            // Markdig refuses what is nested too deeply, and one such page must not stop the index.
            return HtmlText.Plain(text);
        }
    }
}

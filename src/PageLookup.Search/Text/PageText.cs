using System.Text.RegularExpressions;
using PageLookup.Rendering.Markdown;

namespace PageLookup.Search.Text;

/// <summary>What a reader sees of a page.</summary>
internal sealed record PageText(string Title, string Body)
{
    private static readonly TimeSpan MaxTime = TimeSpan.FromSeconds(1);

    /// <param name="cells">The searched columns. The first is the title, and the others are Markdown or HTML.</param>
    /// <param name="warn">Is told why a cell is taken as it was typed.</param>
    public static PageText Of(IReadOnlyList<string> cells, Action<string>? warn = null) =>
        new(HtmlText.Plain(cells[0]), string.Join(' ', cells.Skip(1).Select(cell => Plain(cell, warn))).Trim());

    private static string Plain(string cell, Action<string>? warn)
    {
        var typed = cell[..Math.Min(cell.Length, MarkdownLimits.Characters)];
        using var deadline = new CancellationTokenSource(MaxTime);
        try
        {
            // Markdown would take the indented lines of an old site's HTML for code, and show their tags.
            var text = ShortcodeTag.Omit(typed);
            var isHtml = text.AsSpan().Trim() is ['<', .., '>'];
            var html = isHtml ? text : MarkdownDialect.Parse(text, [], deadline.Token).PlainHtml;
            return HtmlText.Plain(html.Replace("<div class=\"footnotes\">", " ", StringComparison.Ordinal));
        }
        catch (Exception error)
            when (error is LimitException or OperationCanceledException or RegexMatchTimeoutException)
        {
            warn?.Invoke(error is LimitException ? error.Message : "It takes too long to parse.");
            return HtmlText.Plain(typed);
        }
    }
}

using System.Buffers;
using Markdig.Syntax;
using Markdig.Syntax.Inlines;

namespace PageLookup.Rendering.Markdown;

/// <summary>
/// The bounds on one text, which docs/limits.md states. Each stands before work that cannot be interrupted, or whose
/// time or memory grows faster than the text.
/// </summary>
internal static class MarkdownLimits
{
    public const int Characters = 2_000_000;
    public const int Lines = 100_000;
    public const int BracketsInParagraph = 10_000;
    private const int TableCells = 200_000;
    private const int LinkCharacters = 4_000_000;

    private static readonly SearchValues<char> OfDelimiterRow = SearchValues.Create("|-:> \t");

    public static void CheckLength(string markdown)
    {
        if (markdown.Length > Characters)
        {
            throw new LimitException($"The Markdown is longer than {Characters} characters.");
        }
    }

    /// <summary>A short row is filled up to the width of its table, so a small text can stand for many cells.</summary>
    public static void CheckTables(string markdown)
    {
        long cells = 0;
        var columns = 0;
        foreach (var line in markdown.AsSpan().EnumerateLines())
        {
            if (line.IsWhiteSpace())
            {
                columns = 0;
            }
            else if (columns == 0 && line.Contains('-') && !line.ContainsAnyExcept(OfDelimiterRow))
            {
                columns = line.Trim("|> \t").Count('|') + 1;
            }

            cells += columns;
        }

        if (cells > TableCells)
        {
            throw new LimitException($"The Markdown's tables have more than {TableCells} cells.");
        }
    }

    /// <summary>One long reference can be written out any number of times.</summary>
    public static void CheckLinks(IEnumerable<MarkdownObject> nodes)
    {
        var characters = nodes.OfType<LinkInline>().Sum(link => (long)$"{link.Url}".Length + $"{link.Title}".Length);
        if (characters > LinkCharacters)
        {
            throw new LimitException($"The Markdown's links have more than {LinkCharacters} characters in all.");
        }
    }
}

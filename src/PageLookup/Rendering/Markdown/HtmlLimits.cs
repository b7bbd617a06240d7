namespace PageLookup.Rendering.Markdown;

/// <summary>Counts the tags of one text before it is sanitised, and refuses what would cost too much.</summary>
internal sealed class HtmlLimits
{
    private const int MaxTags = 400_000;
    private const int MaxSeparators = 10_000;
    private const int MaxOpen = 2000;
    private const int MaxReopened = 500_000;

    private static readonly HashSet<string> WithoutEnd =
    [
        .. "br hr img wbr col source track area input p li dt dd tr td th thead tbody tfoot rt rp".Split(' '),
    ];

    private static readonly HashSet<string> Formatting =
    [
        .. "b big code em font i s small strike strong tt u".Split(' '),
    ];

    private int tags;
    private int open;
    private int openFormatting;
    private long reopened;

    public static bool NeedsNoEnd(string name) => WithoutEnd.Contains(name);

    /// <summary>Gives the tag back. One that was turned into text is not counted.</summary>
    public string Count(string name, string tag)
    {
        if (!tag.StartsWith('<'))
        {
            return tag;
        }

        name = name.ToLowerInvariant();
        var step = tag.StartsWith("</", StringComparison.Ordinal) ? -1 : 1;
        if (name is not ("" or "a") && !NeedsNoEnd(name))
        {
            open = Math.Max(open + step, 0);
        }

        if (Formatting.Contains(name))
        {
            openFormatting = Math.Max(openFormatting + step, 0);
        }

        // A browser opens each unclosed formatting element again in every block that follows.
        reopened += openFormatting;
        if (++tags > MaxTags)
        {
            throw new LimitException($"The HTML has more than {MaxTags} tags.");
        }

        if (open > MaxOpen || reopened > MaxReopened)
        {
            throw new LimitException("The HTML leaves too many elements open.");
        }

        if (tag.AsSpan().Count('=') + tag.AsSpan().Count(' ') > MaxSeparators)
        {
            throw new LimitException($"An HTML tag has more than {MaxSeparators} spaces and equals signs.");
        }

        return tag;
    }
}

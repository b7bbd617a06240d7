namespace PageLookup.Rendering.Markdown;

/// <summary>What the texts of one page share.</summary>
internal sealed class PageTexts
{
    // Highlighting costs a thousand times what escaping does.
    private const int MaxHighlighted = 100_000;

    private readonly List<string> withFootnotes = [];
    private int highlighted;

    /// <summary>How many shortcodes have been called.</summary>
    public long Calls { get; set; }

    /// <summary>The texts that the page has shown in full.</summary>
    public HashSet<string> Shown { get; } = new(ReferenceEqualityComparer.Instance);

    /// <summary>Whether the page may still have this much code highlighted.</summary>
    public bool TryHighlight(int characters) => (highlighted += characters) <= MaxHighlighted;

    /// <summary>Gives the footnotes of each text after the first ids of their own.</summary>
    public string WithOwnFootnotes(string html, Document document)
    {
        if (!withFootnotes.Contains(document.Html))
        {
            withFootnotes.Add(document.Html);
        }

        var place = withFootnotes.IndexOf(document.Html);
        string[] starts = [" id=\"fn:", " id=\"fnref:", " href=\"#fn:", " href=\"#fnref:"];
        return place == 0
            ? html
            : starts.Aggregate(html, (text, start) =>
                HtmlLinks.ReplaceInTags(text, start, $"{start}{Cell.Text(place + 1)}-")
            );
    }
}

using Microsoft.Net.Http.Headers;

namespace PageLookup.Web;

/// <summary>Reads a request's Accept.</summary>
internal static class AcceptedTypes
{
    private const string Markdown = "text/markdown";

    // The most exact range that covers HTML gives its quality.
    private static readonly string[] HtmlRanges = ["text/html", "text/*", "*/*"];

    /// <summary>Whether it names Markdown with a higher quality than HTML, or with the same and before it.</summary>
    public static bool PrefersMarkdown(string? accept)
    {
        // No browser names it, so their lists need no parsing.
        if (
            accept?.Contains(Markdown, StringComparison.OrdinalIgnoreCase) != true
            || !MediaTypeHeaderValue.TryParseList([accept], out var types)
        )
        {
            return false;
        }

        MediaTypeHeaderValue? Find(string name) =>
            types.FirstOrDefault(type => type.MediaType.Equals(name, StringComparison.OrdinalIgnoreCase));

        if (Find(Markdown) is not { Quality: not 0 } markdown)
        {
            return false;
        }

        var html = HtmlRanges.Select(Find).FirstOrDefault(range => range is not null);
        var lead = (markdown.Quality ?? 1) - (html is null ? 0 : html.Quality ?? 1);
        return lead > 0 || (lead == 0 && (html!.MatchesAllSubTypes || types.IndexOf(markdown) < types.IndexOf(html)));
    }
}

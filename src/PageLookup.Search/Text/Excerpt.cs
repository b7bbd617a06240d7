using System.Text;
using PageLookup.Rendering;

namespace PageLookup.Search.Text;

/// <summary>A place in a page's text that has one of the visitor's words.</summary>
internal sealed record Found(int Start, int End, string Term);

/// <summary>The part of a page's text that has the most of the visitor's words, as HTML with those marked.</summary>
internal static class Excerpt
{
    public const int MaxMatches = 100;

    private const int Length = 200;
    private const int Lead = 40;

    /// <param name="text">The page's text, of which only the part that is shown is read.</param>
    /// <param name="matches">Where it has the words, in order.</param>
    /// <param name="words">The visitor's words.</param>
    public static string Of(string text, List<Found> matches, SearchWords words)
    {
        int TermsFrom(Found first) =>
            matches
                .Where(match => match.Start >= first.Start && match.End <= first.Start + Length - Lead)
                .DistinctBy(match => match.Term)
                .Count();

        var start = matches.Count == 0 ? 0 : StartNear(text, matches.MaxBy(TermsFrom)!.Start);
        var shown = Letters.Summary(text[start..Math.Min(text.Length, start + (8 * Length))], Length);
        return (start > 0 ? "…" : "") + Marked(shown, Matches(shown, words));
    }

    public static IEnumerable<Found> Matches(string text, SearchWords words)
    {
        string? pair = null;
        foreach (var token in words.Tokenizer.Split(text))
        {
            // The second letter of a pair belongs to the match as well.
            var term = words.Match(token);
            if ((term ?? pair) is { } matched)
            {
                yield return new Found(token.Start, token.End, matched);
            }

            pair = term == token.Pair ? term : null;
        }
    }

    // It starts after a space, or in a script with none at the match itself.
    private static int StartNear(string text, int match) =>
        match <= Lead ? 0
        : text.IndexOf(' ', match - Lead, Lead) is >= 0 and var space ? space + 1
        : match;

    private static string Marked(string text, IEnumerable<Found> matches)
    {
        var html = new StringBuilder();
        var copied = 0;
        foreach (var (start, end, _) in matches)
        {
            Html.Append(html, text.AsSpan(copied..start)).Append("<mark>");
            Html.Append(html, text.AsSpan(start..end)).Append("</mark>");
            copied = end;
        }

        return Html.Append(html, text.AsSpan(copied)).Replace("</mark><mark>", "").ToString();
    }
}

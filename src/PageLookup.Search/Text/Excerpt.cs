using System.Text;
using PageLookup.Rendering;

namespace PageLookup.Search.Text;

/// <summary>The part of a page's text that has the most of the visitor's words, as HTML with those marked.</summary>
internal static class Excerpt
{
    private const int Length = 200;
    private const int Lead = 40;
    private const int MaxMatches = 100;

    /// <summary>The excerpt, or null if the page has none of the words.</summary>
    public static string? Of(PageText page, SearchWords words, Tokenizer tokenizer)
    {
        var text = page.Body;
        var matches = Matches(text, words, tokenizer).Take(MaxMatches).ToList();
        if (matches.Count == 0 && !Matches(page.Title, words, tokenizer).Any())
        {
            return null;
        }

        int TermsFrom(Found first) =>
            matches
                .Where(match => match.Start >= first.Start && match.End <= first.Start + Length - Lead)
                .DistinctBy(match => match.Term)
                .Count();
        var start = matches.Count == 0 ? 0 : StartNear(text, matches.MaxBy(TermsFrom)!.Start);
        var shown = Letters.Summary(text[start..Math.Min(text.Length, start + (8 * Length))], Length);
        return (start > 0 ? "…" : "") + Marked(shown, Matches(shown, words, tokenizer));
    }

    private static IEnumerable<Found> Matches(string text, SearchWords words, Tokenizer tokenizer)
    {
        string? pair = null;
        foreach (var token in tokenizer.Split(text))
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

    private sealed record Found(int Start, int End, string Term);
}

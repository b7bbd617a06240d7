using System.Globalization;
using System.Text;
using Markdig.Renderers.Html;
using Markdig.Syntax;

namespace PageLookup.Rendering.Markdown;

/// <summary>Gives headings the ids that GitHub does, unless they have one.</summary>
internal sealed class HeadingIds
{
    // Each id that is taken has the number of times that it was wanted again.
    private readonly Dictionary<string, int> repeats = new(StringComparer.Ordinal);

    public void Assign(IEnumerable<HeadingBlock> headings)
    {
        foreach (var heading in headings)
        {
            var attributes = heading.GetAttributes();
            attributes.Id = Take(attributes.Id, TypedMarks.TextOf(heading.Inline));
        }
    }

    public string? Take(string? stated, string text)
    {
        var id = stated ?? Slug(text);
        var wanted = id;
        while (!repeats.TryAdd(id, 0) && stated is null)
        {
            repeats[wanted]++;
            id = $"{wanted}-{Cell.Text(repeats[wanted])}";
        }

        return id.Length > 0 ? id : null;
    }

    private static string Slug(string text)
    {
        static bool IsKept(Rune letter) =>
            Rune.IsLetterOrDigit(letter)
            || letter.Value is ' ' or '-'
            || Rune.GetUnicodeCategory(letter)
                is UnicodeCategory.NonSpacingMark
                    or UnicodeCategory.SpacingCombiningMark
                    or UnicodeCategory.ConnectorPunctuation
                    or UnicodeCategory.LetterNumber;

        // GitHub lower-cases as JavaScript does, which keeps the dot of a Turkish İ and knows the Greek final sigma.
        var words = ShortcodeTag.WithoutPlaceholders(text).Trim().Replace("İ", "i\u0307", StringComparison.Ordinal);
        return string.Concat(Letters.ToLower(words, CultureInfo.InvariantCulture).EnumerateRunes().Where(IsKept))
            .Replace(' ', '-');
    }
}

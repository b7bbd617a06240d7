using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;
using Markdig.Renderers.Html;
using Markdig.Syntax;
using Markdig.Syntax.Inlines;

namespace PageLookup.Rendering.Markdown;

/// <summary>Gives headings the ids that GitHub does, or the one in <c>{#name}</c> at their end.</summary>
internal static partial class HeadingIds
{
    public static void Assign(IEnumerable<HeadingBlock> headings)
    {
        // Each id that is taken has the number of times that it was wanted again.
        var repeats = new Dictionary<string, int>(StringComparer.Ordinal);
        foreach (var heading in headings)
        {
            var stated = TakeStatedId(heading);
            var id = stated ?? Slug(TypedMarks.TextOf(heading.Inline));
            var wanted = id;
            while (!repeats.TryAdd(id, 0) && stated is null)
            {
                repeats[wanted]++;
                id = $"{wanted}-{Cell.Text(repeats[wanted])}";
            }

            heading.GetAttributes().Id = id.Length > 0 ? id : null;
        }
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

    private static string? TakeStatedId(HeadingBlock heading)
    {
        // An underscore within the braces can split them over several pieces of text.
        var ending = (heading.Inline?.Reverse() ?? []).TakeWhile(inline => inline is LiteralInline).Reverse().ToList();
        var text = string.Concat(ending.Select(TypedMarks.TextOf));
        if (StatedId().Match(text) is not { Success: true } stated)
        {
            return null;
        }

        ending.ForEach(inline => inline.Remove());
        heading.Inline!.AppendChild(new LiteralInline(text[..stated.Index].TrimEnd()));
        return stated.Groups[1].Value;
    }

    [GeneratedRegex(@"\{ ?#([^\s{}]+) ?\}\z")]
    private static partial Regex StatedId();
}

using Microsoft.Net.Http.Headers;

namespace PageLookup.Pages;

/// <summary>
/// Orders the site's languages by a visitor's Accept-Language. ASP.NET Core's provider keeps three entries and ignores
/// <c>q=0</c>.
/// </summary>
internal static class AcceptLanguage
{
    private const int MaxEntries = 500;

    /// <summary>The wanted languages from best to worst, then the default, then all the others.</summary>
    public static IEnumerable<Language> Rank(string? header, Languages languages, string defaultLang)
    {
        var entries = (header ?? "")
            .Split(',')
            .Take(MaxEntries)
            .Select(entry =>
                StringWithQualityHeaderValue.TryParse(entry.Replace('_', '-'), out var parsed) ? parsed : null
            )
            .OfType<StringWithQualityHeaderValue>()
            .Select(entry =>
                (IsAny: entry.Value == "*", Tag: LanguageTag.Parse(entry.Value.ToString()), Quality: entry.Quality ?? 1)
            )
            .Where(entry => entry.IsAny || entry.Tag is not null)
            .ToList();

        // The most specific entry that covers a language says whether it is refused.
        double? Stated(Language language) =>
            entries
                .Where(entry => Covers(entry.Tag, language.Parts))
                .OrderByDescending(entry => entry.Tag!.ToString().Length)
                .Select(entry => (double?)entry.Quality)
                .FirstOrDefault();

        var byDefault = languages.All.OrderByDescending(language => language == languages.Find(defaultLang)).ToList();
        var acceptable = byDefault.FindAll(language => Stated(language) != 0);
        var wanted = entries
            .Where(entry => entry.Quality > 0)
            .OrderByDescending(entry => entry.Quality)
            .ThenBy(entry => entry.IsAny)
            .SelectMany(entry =>
                entry.IsAny
                    ? acceptable.Where(language => Stated(language) is null)
                    : acceptable
                        .Where(language => IsKin(language.Parts, entry.Tag!))
                        .OrderByDescending(language => Closeness(entry.Tag!, language.Parts!))
            );
        return wanted.Concat(byDefault).Distinct();
    }

    // Readers of either written form of Norwegian understand the other.
    private static bool IsKin(LanguageTag? offered, LanguageTag wanted) =>
        offered?.Modern.Language == wanted.Modern.Language
        || (offered?.Modern.Language is "nb" or "nn" && wanted.Modern.Language is "nb" or "nn");

    private static bool Covers(LanguageTag? range, LanguageTag? tag) =>
        range is not null
        && tag is not null
        && $"{tag.Modern}-".StartsWith($"{range.Modern}-", StringComparison.Ordinal);

    // The script matters most. Then the same region beats a parent, which beats a sibling.
    private static int Closeness(LanguageTag wanted, LanguageTag offered) =>
        (wanted == offered ? 32 : 0)
        + (wanted.Modern.Language == offered.Modern.Language ? 16 : 0)
        + (wanted.LikelyScript == offered.LikelyScript ? 8 : 0)
        + (wanted.Region == offered.Region ? 4 : 0)
        + (offered.Region.Length == 0 ? 2 : 0)
        + (offered.Rest.Length == 0 ? 1 : 0);
}

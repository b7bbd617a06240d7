using System.Globalization;

namespace PageLookup.Pages;

/// <summary>A row of the lang table, and what follows from its tag.</summary>
internal sealed class Language(string tag, LanguageRow? row = null)
{
    public string Tag { get; } = tag;

    /// <summary>Its row of the lang table, with the site's own columns.</summary>
    public Row Columns => row?.Columns ?? Row.Empty;

    public string FallbackTag => row?.FallbackLang.Trim() ?? "";

    public LanguageTag? Parts { get; } = LanguageTag.Parse(tag);

    /// <summary>This language, then those it falls back to.</summary>
    public IReadOnlyList<string> Chain { get; set; } = [tag];

    /// <summary>Null if search engines accept no code for it, or another language has that code.</summary>
    public string? Hreflang { get; set; }

    /// <summary>The tag as its pages' ids spell it.</summary>
    public string Prefix { get; set; } = tag;

    /// <summary>Sorts text as its readers expect, and never takes two texts for one.</summary>
    public IComparer<string> Alphabet =>
        field ??= Comparer<string>.Create(
            (one, other) =>
                Culture.CompareInfo.Compare(one, other) is not 0 and var order
                    ? order
                    : string.CompareOrdinal(one, other)
        );

    public string Direction => Parts is { IsRightToLeft: true } ? "rtl" : "ltr";

    public CultureInfo Culture => field ??= Parts?.Culture ?? CultureInfo.InvariantCulture;

    /// <summary>What the language calls itself, or the tag where the platform does not know.</summary>
    public string Name => Culture.Name.Length > 0 ? Culture.NativeName : Tag;
}

using System.Globalization;
using System.Text.RegularExpressions;

namespace PageLookup.Pages;

/// <summary>The parts of a BCP 47 tag that decide direction, matching and hreflang.</summary>
internal sealed partial record LanguageTag(string Language, string Script, string Region, string Rest)
{
    private static readonly string[] RightToLeftScripts =
    [
        "Arab",
        "Aran",
        "Hebr",
        "Thaa",
        "Syrc",
        "Nkoo",
        "Adlm",
        "Rohg",
        "Mand",
        "Samr",
    ];

    private static readonly string[] RightToLeftLanguages =
    [
        "ar",
        "arc",
        "arz",
        "ary",
        "azb",
        "bal",
        "ckb",
        "dv",
        "fa",
        "glk",
        "he",
        "iw",
        "ji",
        "ks",
        "lrc",
        "mzn",
        "nqo",
        "pnb",
        "prs",
        "ps",
        "sd",
        "syr",
        "ug",
        "ur",
        "yi",
    ];

    /// <summary>The script, where the tag names one or its language and region imply one of several.</summary>
    public string LikelyScript =>
        (Script, Language, Region) switch
        {
            ({ Length: > 0 }, _, _) => Script,
            (_, "zh", "TW" or "HK" or "MO") => "Hant",
            (_, "zh", _) => "Hans",
            (_, "sr", "ME") => "Latn",
            (_, "sr", _) => "Cyrl",
            (_, "pa", "PK") or (_, "uz", "AF") or (_, "az", "IR") => "Arab",
            _ => "",
        };

    /// <summary>
    /// The tag with the code that browsers send today, where its language has an older or a wider one.
    /// </summary>
    public LanguageTag Modern =>
        this with
        {
            Language = Language switch
            {
                "no" => "nb",
                "iw" => "he",
                "in" => "id",
                "ji" => "yi",
                "jw" => "jv",
                "mo" => "ro",
                "tl" => "fil",
                _ => Language,
            },
        };

    /// <summary>The tags under which texts for its readers may be kept, the most exact first.</summary>
    public IEnumerable<string> Widening =>
        new[]
        {
            ToString(),
            Join(Language, Region),
            Join(Language, LikelyScript),
            Language,
            Modern.Language,
        }.Distinct();

    public bool IsRightToLeft =>
        LikelyScript.Length > 0 ? RightToLeftScripts.Contains(LikelyScript) : RightToLeftLanguages.Contains(Language);

    /// <summary>
    /// The nearest code that search engines accept: a two-letter language, a script, a two-letter region.
    /// </summary>
    public string? Hreflang => Language.Length == 2 ? Join(Language, Script, Region.Length == 2 ? Region : "") : null;

    /// <summary>The nearest culture that the platform knows, else the invariant one.</summary>
    public CultureInfo Culture =>
        new[] { Join(Language, Script, Region), Join(Language, Script), Language, Modern.Language }
            .Select(Known)
            .FirstOrDefault(found => found is not null)
        ?? CultureInfo.InvariantCulture;

    public static LanguageTag? Parse(string tag) =>
        tag.Length <= 100 && Shape().Match(tag.Trim().Replace('_', '-')) is { Success: true } match
            ? new(
                match.Groups[1].Value.ToLowerInvariant(),
                CultureInfo.InvariantCulture.TextInfo.ToTitleCase(match.Groups[2].Value.ToLowerInvariant()),
                match.Groups[3].Value.ToUpperInvariant(),
                match.Groups[4].Value.ToLowerInvariant()
            )
            : null;

    public override string ToString() => Join(Language, Script, Region) + Rest;

    private static string Join(params string[] parts) => string.Join('-', parts.Where(part => part.Length > 0));

    private static CultureInfo? Known(string name)
    {
        try
        {
            return CultureInfo.GetCultureInfo(name, predefinedOnly: true);
        }
        catch (CultureNotFoundException)
        {
            return null;
        }
    }

    [GeneratedRegex(
        @"\A([A-Za-z]{2,3}|[xXiI](?=-))(?:-([A-Za-z]{4})(?=-|\z))?"
            + @"(?:-([A-Za-z]{2}|[0-9]{3})(?=-|\z))?((?:-[A-Za-z0-9]{1,8})*)\z"
    )]
    private static partial Regex Shape();
}

using System.Globalization;
using System.Text;

namespace PageLookup.Search.Text;

/// <summary>Takes out of a word what a visitor may or may not type: its case, its width and its accents.</summary>
internal static class Folding
{
    /// <summary>The word in lower case and in its plain forms, with its accents still on.</summary>
    public static string Lower(string word, bool isTurkic)
    {
        if (Ascii.IsValid(word) && !isTurkic)
        {
            return word.ToLowerInvariant();
        }

        // Soft hyphens, joiners and the Arabic stretching line are no part of the spelling.
        var plain = string.Concat(
            word.Where(letter => letter != '\u0640' && char.GetUnicodeCategory(letter) != UnicodeCategory.Format)
        );
        var normal = plain.Normalize(NormalizationForm.FormKC).Replace('İ', 'i');
        return (isTurkic ? normal.Replace('I', 'ı') : normal).ToLowerInvariant();
    }

    /// <summary>A word in lower case without its accents.</summary>
    public static string Bare(string lower)
    {
        if (Ascii.IsValid(lower))
        {
            return lower;
        }

        var bare = new StringBuilder(lower.Length);
        foreach (var letter in lower.Normalize(NormalizationForm.FormD).Where(letter => !IsAccent(letter)))
        {
            _ = Spelled(letter) is { } letters ? bare.Append(letters) : bare.Append(Plain(letter));
        }

        return bare.ToString().Normalize(NormalizationForm.FormC);
    }

    // These are the marks of Latin, Greek, Cyrillic, Hebrew and Arabic, and the nukta. In other scripts, marks are
    // vowels.
    private static bool IsAccent(char letter) =>
        letter is < '\u0900' or '\u093C' or '\u09BC'
        && char.GetUnicodeCategory(letter) == UnicodeCategory.NonSpacingMark;

    private static string? Spelled(char letter) =>
        letter switch
        {
            'ß' => "ss",
            'æ' => "ae",
            'œ' => "oe",
            'þ' => "th",
            _ => null,
        };

    private static char Plain(char letter) =>
        letter switch
        {
            'ı' => 'i',
            'đ' or 'ð' => 'd',
            'ø' => 'o',
            'ł' => 'l',
            'ħ' => 'h',
            'ς' => 'σ',
            '\u0671' => '\u0627',
            '\u0629' or '\u06C1' => '\u0647',
            '\u0649' or '\u06CC' => '\u064A',
            '\u06A9' => '\u0643',
            >= 'ァ' and <= 'ヶ' => (char)(letter - 'ァ' + 'ぁ'),
            _ when char.IsDigit(letter) => (char)('0' + (int)char.GetNumericValue(letter)),
            _ => letter,
        };
}

using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;

namespace PageLookup.Rendering;

/// <summary>
/// Cuts and capitalises text by the letters that a reader sees, which may each be several characters.
/// </summary>
internal static partial class Letters
{
    /// <summary>The letters of the scripts that put no spaces between words, and their punctuation.</summary>
    public static bool IsUnspaced(char letter) =>
        letter
            is (>= '\u2E80' and <= '\u312F')
                or (>= '\u31C0' and <= '\u9FFF')
                or (>= '\uF900' and <= '\uFAFF')
                or (>= '\uFE30' and <= '\uFE4F')
                or (>= '\uFF00' and <= '\uFF9F')
                or (>= '\uD840' and <= '\uD8BF');

    /// <summary>The text, or its start and an ellipsis, in no more than this many letters.</summary>
    public static string Truncate(string text, int letters, string ellipsis)
    {
        if (EndOf(text, letters) == text.Length)
        {
            return text;
        }

        return text[..EndOf(text, letters - new StringInfo(ellipsis).LengthInTextElements)] + ellipsis;
    }

    /// <summary>The same, but cut between words where a space is near.</summary>
    public static string Summary(string text, int letters)
    {
        if (EndOf(text, letters) == text.Length)
        {
            return text;
        }

        var end = EndOf(text, letters - 1);
        var space = text.LastIndexOf(' ', end);
        var isInWord = !IsUnspaced(text[end]) && space > 0 && !text[space..end].Any(IsUnspaced);
        return text[..(isInWord && space >= end / 4 ? space : end)].TrimEnd(' ', ',', ';', ':') + "…";
    }

    /// <summary>Upper case, also for the letters that become two, such as ß and the ligature ﬁ.</summary>
    public static string ToUpper(string text, CultureInfo culture) =>
        LowerCaseLetter().Replace(text.ToUpper(culture), letter => Expanded(letter.Value, culture));

    /// <summary>Lower case, with the form that the Greek sigma has at the end of a word.</summary>
    public static string ToLower(string text, CultureInfo culture) => FinalSigma().Replace(text, "ς").ToLower(culture);

    public static string Capitalize(string text, CultureInfo culture)
    {
        var first = EndOf(text, 1);
        return text[..first].ToUpper(culture) + text[first..];
    }

    public static string CapitalizeWords(string text, CultureInfo culture) =>
        Word().Replace(text, word => Capitalize(word.Value, culture));

    private static string Expanded(string letter, CultureInfo culture) =>
        letter == "ß" ? "SS" : letter.Normalize(NormalizationForm.FormKD).ToUpper(culture).Normalize();

    private static int EndOf(string text, int letters)
    {
        if (letters >= text.Length)
        {
            return text.Length;
        }

        var end = 0;
        for (var count = 0; count < letters && end < text.Length; count++)
        {
            // Nothing below the combining marks joins the letter before it, but for a line feed.
            var isAlone = end + 1 < text.Length && text[end] is < '\u0300' and not '\r' && text[end + 1] < '\u0300';
            end += isAlone ? 1 : StringInfo.GetNextTextElementLength(text, end);
        }

        return end;
    }

    [GeneratedRegex("[ßŉǰΐΰևẖ-ẚﬀ-ﬗ]")]
    private static partial Regex LowerCaseLetter();

    [GeneratedRegex(@"(?<=\p{L}\p{M}*)Σ(?!\p{M}*\p{L})")]
    private static partial Regex FinalSigma();

    [GeneratedRegex(@"\S+")]
    private static partial Regex Word();
}

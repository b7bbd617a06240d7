using System.Globalization;
using System.Text;

namespace PageLookup.Search.Text;

/// <summary>A word, or one letter of a script that has no spaces.</summary>
/// <param name="Start">Where it starts in the text.</param>
/// <param name="End">Where it ends.</param>
/// <param name="Terms">What it is indexed as. The first is its bare form.</param>
internal readonly record struct Token(int Start, int End, string[] Terms)
{
    public string Bare => Terms[0];

    public bool IsLetter { get; init; }

    /// <summary>The term for its very spelling, where accents tell words apart.</summary>
    public string Spelling => Terms[^1] is [Tokenizer.AccentMark, ..] ? Terms[^1] : Bare;

    public IEnumerable<string> Stems => Terms.Where(term => term is [Tokenizer.StemMark, ..]);

    /// <summary>For a letter that another follows, the two together.</summary>
    public string? Pair => IsLetter && Terms is [_, var pair] ? pair : null;
}

/// <summary>
/// Splits the text of one language into tokens. A word is indexed bare, as a stem, and with its accents. A script with
/// no spaces is indexed by letters and by overlapping pairs, as is Korean, whose particles are joined to its words.
/// It is for one thread.
/// </summary>
internal sealed class Tokenizer(Language language)
{
    public const char StemMark = '~';
    public const char AccentMark = '=';

    private const int MaxWordLength = 100;
    private const int MaxRemembered = 20_000;
    private const int MinHead = 3;
    private const int MinPart = 4;
    private const int MaxCompound = 40;

    // In the others, a word with no accents needs a term of its own too, to be told from one that has them.
    private readonly bool hasFewAccents = language.Parts?.Modern.Language is "en" or "ja" or "ko" or "th" or "zh";
    public bool HasCompounds { get; } =
        language.Parts?.Modern.Language
        is "de"
            or "nl"
            or "af"
            or "sv"
            or "da"
            or "nb"
            or "nn"
            or "is"
            or "fi"
            or "et"
            or "hu"
            or "lb"
            or "fy";

    private readonly bool isTurkic = language.Parts?.Language is "tr" or "az";
    private readonly Func<string, string> stem = Stemmers.For(language.Parts?.Modern.Language ?? "");
    private readonly Dictionary<string, string[]> known = new(StringComparer.Ordinal);

    public static bool IsHangul(int letter) => letter is (>= 0xAC00 and <= 0xD7A3) or (>= 0x1100 and <= 0x11FF);

    /// <summary>
    /// The ends of a word at which a part of a compound may start. No dictionary says which of them are words.
    /// </summary>
    public IEnumerable<string> TailsOf(Token token)
    {
        var word = token.Bare;
        if (!HasCompounds || word.Length is < MinHead + MinPart or > MaxCompound || !word.All(char.IsLetter))
        {
            return [];
        }

        return Enumerable
            .Range(MinHead, word.Length - MinHead - MinPart + 1)
            .Select(start => word[start..])
            .Prepend(word);
    }

    /// <summary>What a tail starts with if this word is a part of its compound, or null if it cannot be one.</summary>
    public string? AsPart(Token token)
    {
        if (!HasCompounds || token.Bare.Length < MinPart)
        {
            return null;
        }

        var stems = token.Stems.Select(term => term[1..]);
        return stems.FirstOrDefault(root =>
            root.Length >= MinPart && token.Bare.StartsWith(root, StringComparison.Ordinal)
        ) ?? token.Bare;
    }

    public IEnumerable<Token> Split(string text)
    {
        Token? held = null;
        foreach (var (start, end, isLetter) in Pieces(text))
        {
            var token = new Token(
                start,
                end,
                TermsOf(text.AsSpan(start, Math.Min(end - start, MaxWordLength)), isLetter)
            )
            {
                IsLetter = isLetter,
            };
            if (held is { } before)
            {
                var isPair = before.IsLetter && isLetter && before.End == start;
                yield return isPair ? before with { Terms = [before.Bare, before.Bare + token.Bare] } : before;
            }

            held = token.Bare.Length > 0 ? token : null;
        }

        if (held is { } last)
        {
            yield return last;
        }
    }

    // Thai, Lao, Tibetan, Burmese and Khmer come first, and then the scripts of China, Japan and Korea.
    private static bool IsUnspaced(int letter) =>
        letter
            is (>= 0x0E00 and <= 0x109F)
                or (>= 0x1780 and <= 0x17FF)
                or (>= 0x2E80 and <= 0x9FFF)
                or (>= 0xF900 and <= 0xFAFF)
                or (>= 0xFF66 and <= 0xFFDC)
                or (>= 0x20000 and <= 0x3FFFF)
        || IsHangul(letter);

    // Half-width kana and decomposed Hangul have marks that Unicode counts as letters.
    private static bool IsMark(Rune rune) =>
        !rune.IsAscii
        && rune.Value != 0x200B
        && (
            rune.Value is 0xFF9E or 0xFF9F or (>= 0x1160 and <= 0x11FF)
            || Rune.GetUnicodeCategory(rune)
                is UnicodeCategory.NonSpacingMark
                    or UnicodeCategory.SpacingCombiningMark
                    or UnicodeCategory.Format
        );

    private static IEnumerable<(int Start, int End, bool IsLetter)> Pieces(string text)
    {
        var (start, isLetter) = (-1, false);
        for (var index = 0; index <= text.Length; )
        {
            var rune = index < text.Length && Rune.TryGetRuneAt(text, index, out var found) ? found : new Rune(' ');
            var isWordPart = Rune.IsLetterOrDigit(rune);
            var goesOn = IsMark(rune) || (isWordPart && !isLetter && !IsUnspaced(rune.Value));
            if (start >= 0 && !goesOn)
            {
                yield return (start, index, isLetter);
                start = -1;
            }

            if (start < 0 && isWordPart)
            {
                (start, isLetter) = (index, IsUnspaced(rune.Value));
            }

            index += rune.Utf16SequenceLength;
        }
    }

    private string[] TermsOf(ReadOnlySpan<char> piece, bool isLetter)
    {
        if (known.GetAlternateLookup<ReadOnlySpan<char>>().TryGetValue(piece, out var terms))
        {
            return terms;
        }

        if (known.Count >= MaxRemembered)
        {
            known.Clear();
        }

        var word = (char.IsHighSurrogate(piece[^1]) ? piece[..^1] : piece).ToString();
        var lower = Folding.Lower(word, isTurkic);
        var bare = Folding.Bare(lower);
        return known[word] = isLetter || bare.Length == 0 ? [bare] : [.. Forms(lower, bare).Distinct()];
    }

    // A stemmer needs the accents, and a visitor may leave them out, so both spellings are stemmed.
    private string[] Forms(string lower, string bare) =>
        lower == bare && hasFewAccents
            ? [bare, StemMark + stem(bare)]
            : [bare, StemMark + stem(bare), StemMark + Folding.Bare(stem(lower)), AccentMark + lower];
}

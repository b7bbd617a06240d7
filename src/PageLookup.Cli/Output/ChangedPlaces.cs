using System.Text.RegularExpressions;
using DiffPlex;

namespace PageLookup.Cli.Output;

/// <summary>Counts the places in which two versions of a text differ.</summary>
internal static partial class ChangedPlaces
{
    // The time of a comparison grows with the square of the words that differ.
    private const int MaxDifferingWords = 4000;

    /// <summary>The count, or null if the text is mostly another one.</summary>
    public static int? Count(string before, string after)
    {
        var pairsBefore = PairsIn(before);
        var pairsAfter = PairsIn(after);
        var differing = pairsBefore
            .Keys.Union(pairsAfter.Keys)
            .Sum(pair => Math.Abs(pairsBefore.GetValueOrDefault(pair) - pairsAfter.GetValueOrDefault(pair)));
        if (differing > 2 * MaxDifferingWords)
        {
            return null;
        }

        var chunker = new DiffPlex.Chunkers.CustomFunctionChunker(WordsIn);
        return Differ
            .Instance.CreateDiffs(before, after, ignoreWhiteSpace: false, ignoreCase: false, chunker)
            .DiffBlocks.Count;
    }

    // Words that were only moved about show in their neighbours.
    private static Dictionary<(string, string), int> PairsIn(string text)
    {
        var words = WordsIn(text);
        return words.Zip(words.Skip(1)).CountBy(pair => pair).ToDictionary();
    }

    private static string[] WordsIn(string text) => [.. Word().Matches(text).Select(word => word.Value)];

    // A word takes the space after it along, so that a phrase is one place. Chinese and Japanese go by the letter.
    [GeneratedRegex(@"(?:[\w-[\u2E80-\u9FFF]]+|\S)\s*|\s+")]
    private static partial Regex Word();
}

using DiffPlex;
using DiffPlex.Chunkers;

namespace PageLookup.Editing.Content;

/// <summary>Merges two changes of one text, line by line.</summary>
internal static class LineMerge
{
    // Comparing takes the square of the lines that differ.
    private const int MaxLines = 20_000;

    private static readonly CustomFunctionChunker Lines = new(text => text.Split('\n'));

    /// <summary>The merged text, and the lines that the two sides have wherever both changed the same ones.</summary>
    /// <param name="origin">The text that both started from.</param>
    /// <param name="source">One side's.</param>
    /// <param name="target">The other side's.</param>
    /// <param name="sourceWins">Whose lines the result has in those places.</param>
    public static (string Text, List<(string Source, string Target)> Conflicts) Run(
        string origin,
        string source,
        string target,
        bool sourceWins
    )
    {
        if (origin.Length == 0 || new[] { origin, source, target }.Any(text => text.AsSpan().Count('\n') > MaxLines))
        {
            return (sourceWins ? source : target, [(source, target)]);
        }

        var lines = origin.Split('\n');
        var hunks = HunksOf(origin, source, isSource: true).Concat(HunksOf(origin, target, isSource: false));
        List<string> merged = [];
        List<(string, string)> conflicts = [];
        var copied = 0;
        foreach (var clash in Overlapping(hunks))
        {
            var (start, end) = (clash[0].Start, clash.Max(hunk => hunk.End));
            var ofSource = Apply(lines, start, end, clash.Where(hunk => hunk.IsSource));
            var ofTarget = Apply(lines, start, end, clash.Where(hunk => !hunk.IsSource));
            var isOneSided = clash.TrueForAll(hunk => hunk.IsSource == clash[0].IsSource);
            if (!isOneSided && !ofSource.SequenceEqual(ofTarget))
            {
                conflicts.Add((string.Join('\n', ofSource), string.Join('\n', ofTarget)));
            }

            merged.AddRange(lines[copied..start]);
            merged.AddRange((isOneSided ? clash[0].IsSource : sourceWins) ? ofSource : ofTarget);
            copied = end;
        }

        return (string.Join('\n', merged.Concat(lines[copied..])), conflicts);
    }

    private static IEnumerable<Hunk> HunksOf(string origin, string changed, bool isSource)
    {
        var lines = changed.Split('\n');
        var blocks = Differ
            .Instance.CreateDiffs(origin, changed, ignoreWhiteSpace: false, ignoreCase: false, Lines)
            .DiffBlocks;
        return blocks.Select(block => new Hunk(
            block.DeleteStartA,
            block.DeleteStartA + block.DeleteCountA,
            lines[block.InsertStartB..(block.InsertStartB + block.InsertCountB)],
            isSource
        ));
    }

    // Lines that are added at the edge of a change have no clear place beside it, so they count as a part of it.
    private static List<List<Hunk>> Overlapping(IEnumerable<Hunk> hunks)
    {
        List<List<Hunk>> clashes = [];
        foreach (var hunk in hunks.OrderBy(hunk => hunk.Start).ThenBy(hunk => hunk.End))
        {
            bool Touches(Hunk other) =>
                hunk.Start < other.End || (hunk.Start == other.End && (hunk.IsAddition || other.IsAddition));

            if (clashes is [.., var last] && last.Exists(Touches))
            {
                last.Add(hunk);
            }
            else
            {
                clashes.Add([hunk]);
            }
        }

        return clashes;
    }

    private static List<string> Apply(string[] lines, int start, int end, IEnumerable<Hunk> hunks)
    {
        List<string> result = [];
        foreach (var hunk in hunks)
        {
            result.AddRange([.. lines[start..hunk.Start], .. hunk.Lines]);
            start = hunk.End;
        }

        return [.. result, .. lines[start..end]];
    }

    /// <summary>The lines that one side has in the place of those from a start to an end.</summary>
    private sealed record Hunk(int Start, int End, string[] Lines, bool IsSource)
    {
        public bool IsAddition => Start == End;
    }
}

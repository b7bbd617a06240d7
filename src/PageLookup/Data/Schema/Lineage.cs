using System.Globalization;

namespace PageLookup.Data.Schema;

/// <summary>The comma-joined ranks of a row's ancestors.</summary>
internal static class Lineage
{
    // Editors type "1,2" or "1, 2", so a lineage with n commas has 2^n spellings to look up.
    private const int MixedCommas = 4;

    public static string Normalize(string lineage) =>
        lineage.AsSpan().ContainsAny(' ', '\t')
            ? string.Concat(lineage.Where(letter => letter is not (' ' or '\t')))
            : lineage;

    /// <summary>A lineage column without its spaces, and empty for NULL.</summary>
    public static SqlText NormalizeColumn(SqlText column) => $"replace(coalesce({column}, ''), ' ', '')";

    public static string Below(string lineage, long rank) =>
        lineage.Length == 0
            ? rank.ToString(CultureInfo.InvariantCulture)
            : string.Create(CultureInfo.InvariantCulture, $"{lineage},{rank}");

    /// <summary>Whether a normalized lineage is that of a level, or of one below it.</summary>
    public static bool IsWithin(string lineage, string level) =>
        lineage.StartsWith(level, StringComparison.Ordinal)
        && (lineage.Length == level.Length || lineage[level.Length] == ',');

    /// <summary>The lineage and rank of each ancestor, from the top down.</summary>
    public static IEnumerable<(string Lineage, long Rank)> Ancestors(string lineage)
    {
        var above = "";
        foreach (var step in lineage.Split(',', StringSplitOptions.RemoveEmptyEntries))
        {
            if (Cell.Integer(step) is not { } rank)
            {
                yield break;
            }

            yield return (above, rank);
            above = Below(above, rank);
        }
    }

    /// <summary>The ways people type a lineage, listed so that an index can find them.</summary>
    public static IEnumerable<string> Spellings(string lineage)
    {
        var steps = lineage.Split(',');
        IEnumerable<string> mixed = [steps[0]];
        foreach (var step in steps.Skip(1))
        {
            mixed = mixed.SelectMany(start => new[] { $"{start},{step}", $"{start}, {step}" });
        }

        string[] even =
        [
            lineage,
            string.Join(", ", steps),
            string.Join(" ,", steps),
            string.Join(" , ", steps),
            " " + lineage,
            lineage + " ",
        ];
        return steps.Length - 1 <= MixedCommas ? even.Union(mixed) : even.Distinct();
    }
}

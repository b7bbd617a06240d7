namespace PageLookup.Common;

/// <summary>Guesses what a mistyped name was meant to be.</summary>
internal static class Spelling
{
    /// <summary>A setting in the wrong group, such as <c>Key</c> for <c>Preview:Key</c>, is one step away.</summary>
    public static string Nearest(string name, IEnumerable<string> known) =>
        known.MinBy(other => Math.Min(Distance(name, other), 1 + Distance(name.Split(':')[^1], other.Split(':')[^1])))!;

    // Levenshtein's, without regard to case.
    private static int Distance(string a, string b)
    {
        var row = Enumerable.Range(0, b.Length + 1).ToArray();
        for (var i = 0; i < a.Length; i++)
        {
            var diagonal = row[0]++;
            for (var j = 0; j < b.Length; j++)
            {
                var replaced = diagonal + (char.ToUpperInvariant(a[i]) == char.ToUpperInvariant(b[j]) ? 0 : 1);
                (diagonal, row[j + 1]) = (row[j + 1], Math.Min(replaced, Math.Min(row[j], row[j + 1]) + 1));
            }
        }

        return row[^1];
    }
}

using System.Globalization;

namespace PageLookup.Pages.Lists;

/// <summary>
/// The order of a list. It is applied here and not by the database, so that it is the same on all of them, and so that
/// text is sorted as the reader's language does. NULL is lowest, and equal pages go by their internalId.
/// </summary>
internal sealed class ListOrder
{
    private readonly List<(string Column, bool IsDescending)> keys = [];

    /// <param name="text">Such as <c>publishAt desc, title</c>. Empty text is the order of the tree.</param>
    /// <exception cref="ArgumentException">It has another form.</exception>
    public ListOrder(string text)
    {
        Text = text;
        foreach (var key in text.Split(',', StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries))
        {
            var words = key.Split(' ', 2, StringSplitOptions.TrimEntries);
            var direction = words is [_, var given] ? given.ToLowerInvariant() : "asc";
            if (direction is not ("asc" or "desc"))
            {
                throw new ArgumentException($"A list's order is columns with asc or desc after them, not '{key}'.");
            }

            keys.Add((words[0], direction == "desc"));
        }
    }

    public string Text { get; }

    public IEnumerable<string> Columns => keys.Select(key => key.Column);

    public bool IsByDate => keys is [var only] && Column.Spell(only.Column) == "publishAt";

    public bool IsDescending => keys is [{ IsDescending: true }, ..];

    public List<PageKey> Sort(List<ListRow> rows, CultureInfo culture)
    {
        var cells = Comparer<object?>.Create((one, other) => Compare(one, other, culture));
        var sorted =
            keys.Count == 0 ? rows.OrderBy(RanksFromTop, Comparer<long[]>.Create(ComparePaths)) : rows.OrderBy(_ => 0);
        foreach (var (position, key) in keys.Index())
        {
            sorted = sorted.CreateOrderedEnumerable(row => row.SortCell(position), cells, key.IsDescending);
        }

        return [.. sorted.CreateOrderedEnumerable(row => row.InternalId, null, IsDescending).Select(row => row.Key)];
    }

    private static long[] RanksFromTop(ListRow row) =>
        [.. Lineage.Ancestors(Lineage.Normalize(row.Lineage)).Select(ancestor => ancestor.Rank), row.Rank];

    private static int ComparePaths(long[] one, long[] other) => one.AsSpan().SequenceCompareTo(other);

    private static int Compare(object? one, object? other, CultureInfo culture) =>
        (one, other) switch
        {
            (string a, string b) => culture.CompareInfo.Compare(a, b),
            (long a, long b) => a.CompareTo(b),
            (string, _) => 1,
            (_, string) => -1,
            _ => Nullable.Compare(Cell.Real(one), Cell.Real(other)),
        };
}

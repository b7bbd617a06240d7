namespace PageLookup.Data.Repositories;

/// <summary>Which rows of a menu level are wanted.</summary>
/// <param name="Lang">The reader's language.</param>
/// <param name="Lineage">The level, normalized.</param>
/// <param name="Columns">The extra columns, comma-joined so that equal requests compare equal.</param>
internal sealed record MenuLevel(string Lang, string Lineage, string Columns)
{
    public long? Rank { get; init; }

    public Window Window { get; init; }

    /// <summary>Whether pages that are kept out of menus count, as they do for breadcrumbs and for the home.</summary>
    public bool HasHiddenPages { get; init; }
}

/// <summary>A part of an ordered list.</summary>
internal readonly record struct Window(long? Limit = null, long Offset = 0, bool Reverse = false)
{
    public List<T> Apply<T>(IEnumerable<T> items)
    {
        var ordered = Reverse ? items.Reverse() : items;
        return [.. ordered.Skip(int.CreateSaturating(Offset)).Take(int.CreateSaturating(Limit ?? long.MaxValue))];
    }
}

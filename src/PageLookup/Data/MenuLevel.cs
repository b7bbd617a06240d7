namespace PageLookup.Data;

/// <summary>Which rows of a menu level are wanted.</summary>
/// <param name="Lang">The reader's language.</param>
/// <param name="Lineage">The level, normalized.</param>
/// <param name="Columns">The extra columns, comma-joined so that equal requests compare equal.</param>
internal sealed record MenuLevel(string Lang, string Lineage, string Columns)
{
    public long? Rank { get; init; }

    public long? Limit { get; init; }

    public long Offset { get; init; }

    public bool Reverse { get; init; }
}

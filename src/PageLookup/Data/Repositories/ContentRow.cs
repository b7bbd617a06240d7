namespace PageLookup.Data.Repositories;

/// <summary>A row of the values or the loops table. The last three cells are empty for a value.</summary>
internal sealed record ContentRow(
    string Lang,
    long? InternalId,
    string Param,
    object? Value,
    string LoopName,
    string Lineage,
    long Rank
)
{
    /// <summary>Roughly the bytes it takes in memory.</summary>
    public long Weight => 200 + (Value is string text ? 2L * text.Length : 0);
}

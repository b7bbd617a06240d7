using System.ComponentModel.DataAnnotations.Schema;

namespace PageLookup.Data.Repositories;

/// <summary>A page in a level of the tree. Its rank is null if that is no whole number.</summary>
internal sealed record MenuRow(
    [property: Column("pageId")] string StoredId,
    string Lang,
    long InternalId,
    [property: Column("place")] long? Rank,
    string Lineage,
    Row Columns
)
{
    private const int OwnColumns = 6;

    public PageKey Key => new(StoredId, Lang, InternalId);

    /// <summary>The columns that the template named.</summary>
    public Row Wanted => Columns.Skip(OwnColumns);
}

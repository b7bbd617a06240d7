using System.ComponentModel.DataAnnotations.Schema;

namespace PageLookup.Data.Repositories;

/// <summary>The pages that a list is drawn from.</summary>
/// <param name="Lang">The reader's language.</param>
/// <param name="Lineage">The level, normalized.</param>
/// <param name="NotFoundId">The page that is in no list.</param>
internal sealed record Section(string Lang, string Lineage, long NotFoundId)
{
    /// <summary>Whether the levels below count too.</summary>
    public bool IsDeep { get; init; }

    public string? Tag { get; init; }
}

/// <summary>A page of a section, with the cells that it is sorted by.</summary>
internal sealed record ListRow(
    [property: Column("pageId")] string StoredId,
    string Lang,
    long InternalId,
    [property: Column("place")] long Rank,
    string Lineage,
    Row Columns
)
{
    public PageKey Key => new(StoredId, Lang, InternalId);

    public static string SortLabel(int position) => "sort" + Cell.Text(position);

    /// <summary>The cell of one of the columns that were asked for. A date is a number.</summary>
    public object? SortCell(int position) => Columns[SortLabel(position)];
}

/// <summary>Where a row of the structure table is in the tree.</summary>
internal sealed record Place(long InternalId, string Lineage, [property: Column("place")] long Rank)
{
    /// <summary>The lineage of its children.</summary>
    public string Below => Schema.Lineage.Below(Schema.Lineage.Normalize(Lineage), Rank);
}

/// <summary>A row of the tags table. Its language is empty if it is for all.</summary>
internal sealed record TagRow(long InternalId, string Lang, string Tag);

internal sealed record TagCount(string Tag, long Pages);

internal sealed record BodyRow(string Lang, long InternalId, object? Body);

namespace PageLookup.Editing.Tree;

/// <summary>A row of the structure table, with its cells as they were typed.</summary>
internal sealed record StructureRow(
    long? InternalId,
    object? Lastmod,
    string Changefreq,
    object? Priority,
    string Lineage,
    long Rank
);

/// <summary>A level of the tree, and one of its rows.</summary>
internal sealed record UsedLineage(string Lineage, long? InternalId);

/// <summary>A row that has the rank of an earlier one, and a rank that is free in its level.</summary>
internal sealed record DuplicateRank(long? InternalId, string Lineage, long? Rank, long? FreeRank, long? OldestId);

/// <summary>A row of the pages table, any of whose cells may be NULL.</summary>
internal sealed record CheckedPage(object? PageId, object? Lang, long? InternalId, Row Columns)
{
    public string StoredId => Cell.Text(PageId);

    /// <summary>Among the pages that share an id, its place from 1.</summary>
    public long? Place => Columns.Number("place");

    public static string UnreadableLabel(string column) => column + " is unreadable";

    /// <summary>The text of a schedule column, if the database cannot read it as a date.</summary>
    public string? Unreadable(string column) => Columns[UnreadableLabel(column)] is null ? null : Columns.Text(column);
}

namespace PageLookup.Data;

/// <summary>A live row of the pages table, without its text.</summary>
/// <param name="StoredId">The pageId as stored, leading slash and all.</param>
/// <param name="Lang">Its language.</param>
/// <param name="InternalId">The page across its languages.</param>
internal sealed record PageKey(string StoredId, string Lang, long InternalId)
{
    public static PageKey Of(Row row) => new(row.Text("pageId"), row.Text("lang"), row.Number("internalId") ?? 0);
}

namespace PageLookup.Data;

/// <summary>A live row of the pages table, without its text.</summary>
/// <param name="StoredId">The pageId as stored, leading slash and all.</param>
/// <param name="Lang">Its language.</param>
/// <param name="InternalId">The page across its languages.</param>
internal sealed record PageKey(string StoredId, string Lang, long InternalId)
{
    /// <summary>The select list for <see cref="Of"/>, from the pages table under the alias <c>p</c>.</summary>
    public static Sql Columns(Table pages) => pages.SelectEach("p", "pageId", "lang", "internalId");

    public static PageKey Of(Row row) => new(row.Text("pageId"), row.Text("lang"), row.Number("internalId") ?? 0);
}

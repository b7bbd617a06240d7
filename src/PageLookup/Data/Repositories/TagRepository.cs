namespace PageLookup.Data.Repositories;

/// <summary>Reads the tags table, which may be absent.</summary>
internal sealed class TagRepository(Snapshot snapshot)
{
    private readonly Table tags = snapshot.Schema.Tags;
    private readonly Table pages = snapshot.Schema.Pages;

    /// <summary>
    /// Holds for a tag <c>t</c> of the page <c>p</c>. A fallback page has the tags of the text that it shows.
    /// </summary>
    public SqlText IsOfPage =>
        $"{tags["t", "internalId"]} = {pages["p", "internalId"]} AND (t.lang IS NULL OR t.lang = {pages["p", "lang"]})";

    // The first test lets the planner start from a rare tag.
    public SqlText PageHas(string tag) =>
        !MayHave(tag)
            ? (SqlText)$"1 = 0"
            : (SqlText)
                $"""
                    {snapshot.Tree.Id} IN (SELECT {tags["t", "internalId"]} FROM {tags} t WHERE t.tag = {tag})
                      AND EXISTS (SELECT 1 FROM {tags} t WHERE t.tag = {tag} AND {IsOfPage})
                    """;

    public async Task<bool> IsUsedMoreThanAsync(string tag, int count)
    {
        SqlText sql = $"SELECT 1 FROM {tags} WHERE tag = {tag} LIMIT 1 OFFSET {count}";
        try
        {
            return MayHave(tag) && await snapshot.QueryAsync(sql, new(Topic.Tag(tag), Topic.TagNames)) is [_];
        }
        catch (DatabaseFaultException error) when (snapshot.Database.IsUnstorableText(error))
        {
            return false;
        }
    }

    public ValueTask<List<TagRow>> OfAsync(IEnumerable<long> internalIds)
    {
        var sql = Query($"IN ({SqlText.Ids(internalIds)})");
        return tags.Exists ? snapshot.QueryAsync<TagRow>(sql, new(internalIds.Select(Topic.Tags))) : new([]);
    }

    /// <param name="isWanted">Follows the internalId, as in <c>= 7</c>.</param>
    public SqlText Query(SqlText isWanted) =>
        $"""
            SELECT {tags.SelectEach("t", "internalId", "lang", "tag")} FROM {tags} t
            WHERE {tags["t", "internalId"]} {isWanted} AND t.tag <> ''
            """;

    // PostgreSQL refuses a NUL in a parameter.
    private bool MayHave(string tag) => tags.Exists && !tag.Contains('\0');
}

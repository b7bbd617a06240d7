namespace PageLookup.Data.Repositories;

/// <summary>Reads the values and loops tables, either of which may be absent.</summary>
internal sealed class ContentRepository(Snapshot snapshot)
{
    private readonly SqlText valueColumns = snapshot
        .Schema.Values.SelectEach("t", "lang", "internalId", "param", "value")
        .Flat();

    private readonly SqlText loopColumns = snapshot
        .Schema.Loops.SelectEach("t", "lang", "internalId", "param", "value", "loopName", "lineage", "rank")
        .Flat();

    public ValueTask<List<ContentRow>> SiteWideAsync(Table table, IReadOnlyList<string> languages) =>
        table.Exists
            ? ListAsync(
                table,
                languages,
                $"IS NULL",
                new(languages.Select(lang => Topic.Content(table.Role, null, lang)))
            )
            : new([]);

    /// <summary>Whether any page has rows of its own. On many sites none has, which saves each page a query.</summary>
    public async Task<bool> HasOwnRowsAsync(Table table, IReadOnlyList<string> languages)
    {
        // A yes does no harm when it is no longer true.
        var reads = new Reading<ContentRow> { Found = rows => rows.Count > 0 ? [] : [Topic.OwnContent(table.Role)] };
        return table.Has("internalId") && await ListAsync(table, languages, $"IS NOT NULL LIMIT 1", reads) is [_];
    }

    /// <summary>The own rows of some pages.</summary>
    public ValueTask<List<ContentRow>> OwnAsync(Table table, IReadOnlyList<string> languages, List<long> pages)
    {
        var topics = pages.SelectMany(_ => languages, (page, lang) => Topic.Content(table.Role, page, lang));
        return table.Has("internalId")
            ? ListAsync(table, languages, $"IN ({SqlText.List(pages)})", new(topics))
            : new([]);
    }

    /// <summary>The own rows of a range of pages.</summary>
    public ValueTask<List<ContentRow>> OwnAsync(Table table, IReadOnlyList<string> languages, long first, long last) =>
        ListAsync(table, languages, $"BETWEEN {first} AND {last}", new() { Range = (first, last) });

    /// <param name="table">The values or the loops table.</param>
    /// <param name="languages">The languages that are wanted.</param>
    /// <param name="owner">Follows the internalId, as in <c>= 7</c>.</param>
    public SqlText Query(Table table, IReadOnlyList<string> languages, SqlText owner) =>
        $"""
            SELECT {(table.Role == "values" ? valueColumns : loopColumns)} FROM {table} t
            WHERE {table["t", "lang"]} IN ({SqlText.List(languages)}) AND {table["t", "internalId"]} {owner}
            """;

    private ValueTask<List<ContentRow>> ListAsync(
        Table table,
        IReadOnlyList<string> languages,
        SqlText owner,
        Reading<ContentRow> reads
    ) => snapshot.QueryAsync(Query(table, languages, owner), reads);
}

namespace PageLookup.Data;

/// <summary>Reads the values and loops tables, either of which may be absent.</summary>
internal sealed class ContentRepository(Snapshot snapshot)
{
    private Sql? selectValues;
    private Sql? selectLoops;

    /// <summary>Rows of lang, param and value: a page's own, or with null the site-wide ones.</summary>
    public ValueTask<List<Row>> ValuesAsync(IReadOnlyList<string> languages, long? internalId)
    {
        var table = snapshot.Schema.Values;
        return ListAsync(table, selectValues ??= Select(table, "lang", "param", "value"), languages, internalId);
    }

    /// <summary>Rows of lang, param, value, loopName, lineage and rank: a page's own, or with null the site-wide ones.</summary>
    public ValueTask<List<Row>> LoopsAsync(IReadOnlyList<string> languages, long? internalId)
    {
        var table = snapshot.Schema.Loops;
        return ListAsync(table, selectLoops ??= Select(table, "lang", "param", "value", "loopName", "lineage", "rank"), languages, internalId);
    }

    /// <summary>Whether any page has rows of its own. On many sites none has, which saves each page a query.</summary>
    public async Task<bool> HasOwnRowsAsync(Table table, IReadOnlyList<string> languages) => table.Has("internalId")
        && (await snapshot.QueryAsync($"SELECT 1 FROM {table} WHERE {table["lang"]} IN ({Sql.List(languages)}) AND {table["internalId"]} IS NOT NULL LIMIT 1")).Count > 0;

    private static Sql Select(Table table, params string[] columns) =>
        Sql.Raw(((Sql)$"SELECT {table.SelectEach("t", columns)} FROM {table} t WHERE {table["t", "lang"]}").Text);

    private ValueTask<List<Row>> ListAsync(Table table, Sql select, IReadOnlyList<string> languages, long? internalId)
    {
        if (!table.Exists || (internalId is not null && !table.Has("internalId")))
        {
            return new([]);
        }

        var owner = internalId is { } id ? (Sql)$"= {id}" : (Sql)$"IS NULL";
        return snapshot.QueryAsync($"{select} IN ({Sql.List(languages)}) AND {table["t", "internalId"]} {owner}");
    }
}

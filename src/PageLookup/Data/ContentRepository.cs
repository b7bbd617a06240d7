namespace PageLookup.Data;

/// <summary>
/// Reads the values and loops tables, either of which may be absent. Each row starts with lang, param and value.
/// A row of loops goes on with loopName, lineage and rank.
/// </summary>
internal sealed class ContentRepository(Snapshot snapshot)
{
    private readonly Sql valueColumns = snapshot.Schema.Values.SelectEach("t", "lang", "param", "value").Flat();
    private readonly Sql loopColumns = snapshot
        .Schema.Loops.SelectEach("t", "lang", "param", "value", "loopName", "lineage", "rank")
        .Flat();

    public ValueTask<List<Row>> SiteWideAsync(Table table, IReadOnlyList<string> languages) =>
        table.Exists ? ListAsync(ColumnsOf(table), table, languages, $"IS NULL") : new([]);

    /// <summary>Whether any page has rows of its own. On many sites none has, which saves each page a query.</summary>
    public async Task<bool> HasOwnRowsAsync(Table table, IReadOnlyList<string> languages) =>
        table.Has("internalId") && (await ListAsync($"1", table, languages, $"IS NOT NULL LIMIT 1")).Count > 0;

    public ValueTask<List<Row>> OwnAsync(Table table, IReadOnlyList<string> languages, long internalId) =>
        ListAsync(ColumnsOf(table), table, languages, $"= {internalId}");

    /// <summary>The own rows of a range of pages, by their internalId.</summary>
    public async Task<ILookup<long?, Row>> OwnAsync(Table table, IReadOnlyList<string> languages, long first, long last)
    {
        var rows = await ListAsync(
            $"{ColumnsOf(table)}, {table.Select("t", "internalId")}",
            table,
            languages,
            $"BETWEEN {first} AND {last}"
        );
        return rows.ToLookup(row => row.Number("internalId"));
    }

    private Sql ColumnsOf(Table table) => table == snapshot.Schema.Values ? valueColumns : loopColumns;

    private ValueTask<List<Row>> ListAsync(Sql columns, Table table, IReadOnlyList<string> languages, Sql owner) =>
        snapshot.QueryAsync(
            $"SELECT {columns} FROM {table} t WHERE {table["t", "lang"]} IN ({Sql.List(languages)}) AND {table["t", "internalId"]} {owner}"
        );
}

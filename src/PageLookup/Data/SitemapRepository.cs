using System.Runtime.CompilerServices;

namespace PageLookup.Data;

/// <summary>The live translations of one page. Each row has pageId, lang, lastmod, changefreq, priority and editedAt.</summary>
/// <param name="Key">The internalId, or the position in the result of an application's own query.</param>
/// <param name="Rows">At least one row.</param>
internal sealed record PageGroup(long Key, IReadOnlyList<Row> Rows);

/// <summary>Walks all pages in key order, a batch at a time, so that no connection waits for a slow reader.</summary>
internal sealed class SitemapRepository(Snapshot snapshot)
{
    private const int BatchSize = 500;

    /// <summary>The pages that have a priority, from one key to another, both included.</summary>
    public IAsyncEnumerable<PageGroup> ListedAsync(long first, long last, CancellationToken cancellation) =>
        snapshot.Database.Settings.SitemapQuery is { } custom
            ? CustomAsync(custom, first, last, cancellation)
            : WalkAsync(first, last, $"{snapshot.Schema.Structure["s", "priority"]} IS NOT NULL AND {snapshot.IsLive}", cancellation);

    /// <summary>Every live page, with or without a priority.</summary>
    public IAsyncEnumerable<PageGroup> LiveAsync(CancellationToken cancellation) => WalkAsync(long.MinValue, long.MaxValue, snapshot.IsLive, cancellation);

    /// <summary>Every page from one key to another, unpublished ones too.</summary>
    public IAsyncEnumerable<PageGroup> AllAsync(long first, long last, CancellationToken cancellation) => WalkAsync(first, last, $"1 = 1", cancellation);

    private async IAsyncEnumerable<PageGroup> WalkAsync(long first, long last, Sql test, [EnumeratorCancellation] CancellationToken cancellation)
    {
        var schema = snapshot.Schema;
        var (pages, structure, lang, join) = (schema.Pages, schema.Structure, schema.Lang, schema.Dialect.OrderedJoin);
        var id = structure["s", "internalId"];
        var editedAt = await EditedAtAsync();
        for (var from = first; ;)
        {
            cancellation.ThrowIfCancellationRequested();
            var ends = await snapshot.QueryAsync($"SELECT {id} FROM {structure} s WHERE {id} BETWEEN {from} AND {last} ORDER BY {id} LIMIT 1 OFFSET {BatchSize}");
            var to = ends.Count > 0 && Cell.Integer(ends[0][0]) is { } end ? end : last;
            var rows = await snapshot.QueryAsync($"""
                SELECT {pages.SelectEach("p", "pageId", "lang", "internalId")}, {structure.SelectEach("s", "lastmod", "changefreq", "priority")},
                  {editedAt} AS {schema.Dialect.Quote("editedAt")}
                FROM {structure} s {join} {lang} l ON 1 = 1
                {join} {pages} p ON {pages["p", "lang"]} = {lang["l", "lang"]} AND {pages["p", "internalId"]} = {id}
                WHERE {id} BETWEEN {from} AND {to} AND {pages["p", "internalId"]} BETWEEN {from} AND {to} AND {test}
                """);
            foreach (var group in rows.GroupBy(row => Cell.Integer(row[2]) ?? 0).OrderBy(group => group.Key))
            {
                yield return new PageGroup(group.Key, [.. group.OrderBy(row => Cell.Text(row[1]), StringComparer.Ordinal)]);
            }

            if (to == last)
            {
                yield break;
            }

            from = to + 1;
        }
    }

    // An edit to the page's own row, values or loops counts. Moving it in the tree does not.
    private async Task<Sql> EditedAtAsync()
    {
        var (history, pages) = (snapshot.Schema.History, snapshot.Schema.Pages);
        if (!history.Has("editedAt") || (await snapshot.QueryAsync($"SELECT 1 FROM {history} LIMIT 1")).Count == 0)
        {
            return $"NULL";
        }

        return $"""
            (SELECT {snapshot.Schema.Dialect.Instant($"max(h.editedAt)")} FROM {history} h
             WHERE h.internalId = {pages["p", "internalId"]} AND h.lang = {pages["p", "lang"]} AND h.tableName IN ('pages', 'values', 'loops'))
            """;
    }

    private async IAsyncEnumerable<PageGroup> CustomAsync(string query, long first, long last, [EnumeratorCancellation] CancellationToken cancellation)
    {
        const int Size = 10 * BatchSize;
        for (var position = Math.Max(first, 0); position <= last;)
        {
            cancellation.ThrowIfCancellationRequested();
            var rows = await snapshot.QueryAsync($"SELECT * FROM ({Sql.Raw(query.TrimEnd().TrimEnd(';'))}\n) q ORDER BY pageId LIMIT {Size} OFFSET {position}");
            foreach (var row in rows.TakeWhile(_ => position <= last))
            {
                yield return new PageGroup(position++, [row]);
            }

            if (rows.Count < Size)
            {
                yield break;
            }
        }
    }
}

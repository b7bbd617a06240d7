using System.Runtime.CompilerServices;

namespace PageLookup.Data;

/// <summary>The translations of one page. Each row has pageId, lang and internalId.</summary>
/// <param name="Key">The internalId, or the position in the result of an application's own query.</param>
/// <param name="Rows">At least one row.</param>
internal sealed record PageGroup(long Key, List<Row> Rows);

/// <summary>Walks all pages in key order, a batch at a time, so that no connection waits for a slow reader.</summary>
internal sealed class PageWalk(Snapshot snapshot)
{
    private const int BatchSize = 500;

    /// <summary>The live pages with a priority, from one key to another. Their rows also have lastmod, changefreq, priority and editedAt.</summary>
    public IAsyncEnumerable<PageGroup> ListedAsync(long first, long last, CancellationToken cancellation) =>
        snapshot.Database.Settings.SitemapQuery is { } custom
            ? CustomAsync(custom, first, last, cancellation)
            : WalkAsync(
                first,
                last,
                $"{snapshot.Schema.Structure["s", "priority"]} IS NOT NULL AND {snapshot.IsLive}",
                SitemapColumnsAsync,
                cancellation
            );

    /// <summary>Every live page, with or without a priority.</summary>
    public IAsyncEnumerable<PageGroup> LiveAsync() =>
        WalkAsync(long.MinValue, long.MaxValue, snapshot.IsLive, details: null, CancellationToken.None);

    /// <summary>Every page from one key to another, unpublished ones too.</summary>
    public IAsyncEnumerable<PageGroup> AllAsync(long first = long.MinValue, long last = long.MaxValue) =>
        WalkAsync(first, last, $"1 = 1", details: null, CancellationToken.None);

    private static List<PageGroup> Grouped(List<Row> rows)
    {
        static long KeyOf(Row row) => Cell.Integer(row[2]) ?? 0;
        rows.Sort(
            (a, b) =>
                KeyOf(a).CompareTo(KeyOf(b)) is not 0 and var order
                    ? order
                    : string.CompareOrdinal(Cell.Text(a[1]), Cell.Text(b[1]))
        );
        List<PageGroup> groups = [];
        foreach (var row in rows)
        {
            if (groups.Count == 0 || groups[^1].Key != KeyOf(row))
            {
                groups.Add(new PageGroup(KeyOf(row), []));
            }

            groups[^1].Rows.Add(row);
        }

        return groups;
    }

    private async IAsyncEnumerable<PageGroup> WalkAsync(
        long first,
        long last,
        Sql test,
        Func<Task<Sql>>? details,
        [EnumeratorCancellation] CancellationToken cancellation
    )
    {
        var schema = snapshot.Schema;
        var (pages, structure, lang, join) = (schema.Pages, schema.Structure, schema.Lang, schema.Dialect.OrderedJoin);
        var id = structure["s", "internalId"];
        var keyColumns = PageKey.Columns(pages);
        var columns = details is null ? keyColumns : Sql.Join(", ", [keyColumns, await details()]);
        for (var from = first; ; )
        {
            cancellation.ThrowIfCancellationRequested();
            var ends = await snapshot.QueryAsync(
                $"SELECT {id} FROM {structure} s WHERE {id} BETWEEN {from} AND {last} ORDER BY {id} LIMIT 1 OFFSET {BatchSize}"
            );
            var to = ends.Count > 0 && Cell.Integer(ends[0][0]) is { } end ? end : last;
            var rows = await snapshot.QueryAsync(
                $"""
                SELECT {columns} FROM {structure} s {join} {lang} l ON 1 = 1
                {join} {pages} p ON {pages["p", "lang"]} = {lang["l", "lang"]} AND {pages["p", "internalId"]} = {id}
                WHERE {id} BETWEEN {from} AND {to} AND {pages["p", "internalId"]} BETWEEN {from} AND {to} AND {test}
                """
            );
            foreach (var group in Grouped(rows))
            {
                yield return group;
            }

            if (to == last)
            {
                yield break;
            }

            from = to + 1;
        }
    }

    private async Task<Sql> SitemapColumnsAsync()
    {
        var (history, pages, dialect) = (snapshot.Schema.History, snapshot.Schema.Pages, snapshot.Schema.Dialect);
        var hasEdits =
            history.Has("editedAt") && (await snapshot.QueryAsync($"SELECT 1 FROM {history} LIMIT 1")).Count > 0;

        // An edit to the page's own row, values or loops counts. Moving it in the tree does not.
        var editedAt = !hasEdits
            ? (Sql)$"NULL"
            : (Sql)
                $"""
                    (SELECT {dialect.Instant($"max(h.editedAt)")} FROM {history} h
                     WHERE h.internalId = {pages["p", "internalId"]} AND h.lang = {pages[
                        "p",
                        "lang"
                    ]} AND h.tableName IN ('pages', 'values', 'loops'))
                    """;
        return $"{snapshot.Schema.Structure.SelectEach("s", "lastmod", "changefreq", "priority")}, {editedAt} AS {dialect.Quote("editedAt")}";
    }

    private async IAsyncEnumerable<PageGroup> CustomAsync(
        string query,
        long first,
        long last,
        [EnumeratorCancellation] CancellationToken cancellation
    )
    {
        const int Size = 10 * BatchSize;
        var own = Sql.Raw(query.TrimEnd().TrimEnd(';'));
        for (var position = Math.Max(first, 0); position <= last; )
        {
            cancellation.ThrowIfCancellationRequested();
            var rows = await snapshot.Database.QueryAsync(
                $"SELECT * FROM ({own}\n) q ORDER BY pageId LIMIT {Size} OFFSET {position}",
                isCustom: true
            );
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

using System.Runtime.CompilerServices;

namespace PageLookup.Data.Repositories;

/// <summary>The translations of one page.</summary>
/// <param name="Key">The internalId, or the position in the result of an application's own query.</param>
/// <param name="Rows">At least one row.</param>
internal sealed record PageGroup<T>(long Key, List<T> Rows);

/// <summary>Walks all pages in key order, a batch at a time, so that no connection waits for a slow reader.</summary>
internal sealed class PageWalk(Snapshot snapshot)
{
    private const int BatchSize = 500;
    private const int CustomBatchSize = 5000;

    private readonly Table pages = snapshot.Schema.Pages;
    private readonly Table structure = snapshot.Schema.Structure;

    /// <summary>The live pages with a priority, from one key to another.</summary>
    public async IAsyncEnumerable<PageGroup<SitemapRow>> ListedAsync(
        long first,
        long last,
        [EnumeratorCancellation] CancellationToken cancellation
    )
    {
        SqlText isListed = $"{structure["s", "priority"]} IS NOT NULL AND {snapshot.IsLive}";
        var groups = snapshot.Database.Settings.SitemapQuery is { } custom
            ? CustomAsync(custom, first, last)
            : WalkAsync<SitemapRow>(await SitemapColumnsAsync(), isListed, first, last, row => row.Key);
        await foreach (var group in groups)
        {
            cancellation.ThrowIfCancellationRequested();
            yield return group;
        }
    }

    /// <summary>
    /// The live pages with a priority from one key to another, with some columns, which may be absent.
    /// </summary>
    public IAsyncEnumerable<PageGroup<TextRow>> TextsAsync(IEnumerable<string> columns, long first, long last)
    {
        var cells = columns.Select((column, index) => pages.Select("p", column, "text" + Cell.Text(index)));
        return WalkAsync<TextRow>(
            SqlText.Join(", ", cells.Prepend(PageKey.Columns(pages))),
            snapshot.Tree.IsListed,
            first,
            last,
            row => row.Key
        );
    }

    /// <summary>Every live page, with or without a priority.</summary>
    public IAsyncEnumerable<PageGroup<PageOutline>> LiveAsync()
    {
        SqlText columns = $"{PageKey.Columns(pages)}, {structure.Select("s", "template")}";
        return WalkAsync<PageOutline>(columns, snapshot.IsLive, long.MinValue, long.MaxValue, page => page.Key);
    }

    /// <summary>What the sitemap would say of some pages, in no order.</summary>
    public async Task<List<SitemapRow>> DetailsAsync(List<PageKey> keys)
    {
        var sql = await DetailsQueryAsync(
            keys.Select(key => key.Lang),
            $"IN ({SqlText.Ids(keys.Select(key => key.InternalId))})"
        );
        return await snapshot.QueryAsync<SitemapRow>(sql, new(TopicsOfDates(keys)));
    }

    public static IEnumerable<Topic> TopicsOfDates(List<PageKey> keys) =>
        PageKey.Topics(keys, Topic.Date).Concat(keys.Select(key => Topic.Tags(key.InternalId)));

    /// <param name="languages">The languages that are wanted.</param>
    /// <param name="isWanted">Follows the internalId, as in <c>= 7</c>.</param>
    public async Task<SqlText> DetailsQueryAsync(IEnumerable<string> languages, SqlText isWanted) =>
        $"""
            SELECT {await SitemapColumnsAsync()}
            FROM {pages} p JOIN {structure} s ON {structure["s", "internalId"]} = {pages["p", "internalId"]}
            WHERE {pages["p", "lang"]} IN ({SqlText.List(languages.Distinct())}) AND {pages[
                "p",
                "internalId"
            ]} {isWanted}
            """;

    /// <summary>Every page from one key to another, unpublished ones too.</summary>
    public IAsyncEnumerable<PageGroup<PageKey>> AllAsync(long first = long.MinValue, long last = long.MaxValue) =>
        WalkAsync<PageKey>(PageKey.Columns(pages), $"1 = 1", first, last, key => key);

    private async IAsyncEnumerable<PageGroup<T>> WalkAsync<T>(
        SqlText columns,
        SqlText test,
        long first,
        long last,
        Func<T, PageKey> keyOf
    )
    {
        var lang = snapshot.Schema.Lang;
        var join = snapshot.Schema.Dialect.OrderedJoin;
        var id = structure["s", "internalId"];
        for (var from = first; ; )
        {
            var ends = await snapshot.QueryAsync(
                $"""
                SELECT {id} AS id FROM {structure} s WHERE {id} BETWEEN {from} AND {last}
                ORDER BY {id} LIMIT 1 OFFSET {BatchSize}
                """,
                new() { Range = (from, last) }
            );
            var to = ends.FirstOrDefault()?.Number("id") ?? last;
            var rows = await snapshot.QueryAsync<T>(
                $"""
                SELECT {columns} FROM {structure} s
                {join} {lang} l ON 1 = 1
                {join} {pages} p ON {pages["p", "lang"]} = {lang["l", "lang"]} AND {pages["p", "internalId"]} = {id}
                WHERE {id} BETWEEN {from} AND {to} AND {pages["p", "internalId"]} BETWEEN {from} AND {to} AND {test}
                """,
                new() { Range = (from, to) }
            );
            var byLang = rows.OrderBy(row => keyOf(row).Lang, StringComparer.Ordinal);
            foreach (var group in byLang.GroupBy(row => keyOf(row).InternalId).OrderBy(group => group.Key))
            {
                yield return new PageGroup<T>(group.Key, [.. group]);
            }

            if (to == last)
            {
                yield break;
            }

            from = to + 1;
        }
    }

    private Task<SqlText> SitemapColumnsAsync() =>
        snapshot.SharedAsync(typeof(SitemapRow), async () => (await ChooseSitemapColumnsAsync(), 0));

    private async Task<SqlText> ChooseSitemapColumnsAsync()
    {
        var details = structure.SelectEach("s", "lastmod", "changefreq", "priority");
        var published = pages.Has("publishAt") ? pages.Instant("p", "publishAt") : SqlText.Null;
        var edited = await EditDates.LastEditAsync(snapshot);
        return $"{PageKey.Columns(pages)}, {details}, {edited} AS editedAt, {published} AS publishedAt";
    }

    private async IAsyncEnumerable<PageGroup<SitemapRow>> CustomAsync(string query, long first, long last)
    {
        var own = SqlText.Raw(query.TrimEnd().TrimEnd(';'));
        for (var position = Math.Max(first, 0); position <= last; )
        {
            var rows = await snapshot.Database.QueryAsync<SitemapRow>(
                $"SELECT * FROM ({own}\n) q ORDER BY pageId LIMIT {CustomBatchSize} OFFSET {position}",
                isCustom: true
            );
            foreach (var row in rows.TakeWhile(_ => position <= last))
            {
                yield return new PageGroup<SitemapRow>(position++, [row]);
            }

            if (rows.Count < CustomBatchSize)
            {
                yield break;
            }
        }
    }
}

using PageLookup.Data;

namespace PageLookup.Objects;

/// <summary>
/// The rows of the values or the loops table in the order in which they count: the page's own, then the site-wide ones,
/// and the same again for each fallback language.
/// </summary>
internal static class LayeredRows
{
    /// <param name="scope">The page and its language.</param>
    /// <param name="table">The values or the loops table.</param>
    /// <param name="query">Reads rows that start with their language.</param>
    /// <param name="build">Makes one layer from its rows.</param>
    public static async Task<List<T>> LoadAsync<T>(ObjectScope scope, Table table, Func<IReadOnlyList<string>, long?, ValueTask<List<Row>>> query, Func<IEnumerable<Row>, T> build)
    {
        var chain = scope.Language.Chain;
        IEnumerable<Row> In(List<Row> rows, string lang) => rows.Where(row => Cell.Text(row[0]).Equals(lang, StringComparison.OrdinalIgnoreCase));

        var (siteWide, hasOwnRows) = await scope.Site.Snapshot.SharedAsync((typeof(T), scope.Language.Tag), async () =>
        {
            var rows = await query(chain, null);
            return ((chain.Select(lang => build(In(rows, lang))).ToList(), await scope.Site.Snapshot.Content.HasOwnRowsAsync(table, chain)), 2 * rows.Sum(row => row.Weight));
        });
        var own = scope.Page is null || !hasOwnRows ? [] : await query(chain, scope.Page.InternalId);
        return own.Count == 0 ? siteWide : [.. chain.SelectMany((lang, i) => new[] { build(In(own, lang)), siteWide[i] })];
    }
}

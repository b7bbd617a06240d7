namespace PageLookup.Objects;

/// <summary>
/// The rows of the values or the loops table in the order in which they count: the page's own, then the site-wide ones,
/// and the same again for each fallback language.
/// </summary>
internal static class LayeredRows
{
    /// <param name="scope">The page and its language.</param>
    /// <param name="table">The values or the loops table.</param>
    /// <param name="build">Makes one layer from its rows.</param>
    /// <param name="hasPage">Whether the page's own rows count.</param>
    public static async Task<List<T>> LoadAsync<T>(
        ObjectScope scope,
        Table table,
        Func<IEnumerable<ContentRow>, T> build,
        bool hasPage = true
    )
    {
        var (snapshot, chain) = (scope.Site.Snapshot, scope.Language.Chain);
        var shared = await snapshot.SharedAsync((table, scope.Language.Tag), async () =>
        {
            var rows = await snapshot.Content.SiteWideAsync(table, chain);
            var layers = new SiteWide<T>(
                [.. chain.Select(lang => build(In(rows, lang)))],
                await snapshot.Content.HasOwnRowsAsync(table, chain)
            );
            return (layers, 2 * rows.Sum(row => row.Weight));
        });
        var own = hasPage && shared.HasOwnRows ? await scope.OwnRowsAsync(table) : [];
        return own.Count == 0
            ? shared.Layers
            : [.. chain.SelectMany((lang, i) => new[] { build(In(own, lang)), shared.Layers[i] })];
    }

    private static IEnumerable<ContentRow> In(List<ContentRow> rows, string lang) =>
        rows.Where(row => row.Lang.Equals(lang, StringComparison.OrdinalIgnoreCase));

    private sealed record SiteWide<T>(List<T> Layers, bool HasOwnRows);
}

namespace PageLookup.Data.Repositories;

/// <summary>
/// The live pages in a range of internalIds, for a command that renders them all. Their rows, translations, values and
/// loops take a query each, instead of a query each for every page. One task uses it at a time.
/// </summary>
internal sealed class PageBatch(
    Snapshot snapshot,
    IReadOnlyList<string> languages,
    long first,
    long last,
    List<PageRow> pages
)
{
    private readonly Dictionary<Table, ILookup<long?, ContentRow>> ownRows = [];
    private ILookup<long, PageKey>? translations;

    public List<PageRow> Pages => pages;

    public static async Task<PageBatch> LoadAsync(
        Snapshot snapshot,
        IReadOnlyList<string> languages,
        long first,
        long last
    ) => new(snapshot, languages, first, last, await snapshot.Pages.ListAsync(languages, first, last));

    public List<PageKey> Translations(long internalId)
    {
        translations ??= pages.ToLookup(page => page.InternalId, page => page.Key);
        return [.. translations[internalId]];
    }

    /// <summary>One page's rows of the values or the loops table, in all languages.</summary>
    public async ValueTask<List<ContentRow>> OwnRowsAsync(Table table, long internalId)
    {
        if (!ownRows.TryGetValue(table, out var rows))
        {
            var all = await snapshot.Content.OwnAsync(table, languages, first, last);
            rows = all.ToLookup(row => row.InternalId);
            ownRows[table] = rows;
        }

        return [.. rows[internalId]];
    }
}

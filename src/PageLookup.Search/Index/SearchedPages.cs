using System.Runtime.InteropServices;

namespace PageLookup.Search.Index;

/// <summary>What is searched of one translation.</summary>
/// <param name="Key">The translation, with its language as the lang table spells it.</param>
/// <param name="Texts">Its title, its other texts, and its tags.</param>
/// <param name="CellsDigest">Stands for those of them that are in its row.</param>
internal sealed record SearchedPage(PageKey Key, List<string> Texts, long CellsDigest);

/// <summary>Reads what <c>Search:Columns</c> names, and the tags.</summary>
internal sealed class SearchedPages(IReadOnlyList<string> names)
{
    private const string Value = "value.";
    private const string Loop = "loop.";
    private const int BatchSize = 200;

    private readonly List<string> columns = [.. names.Where(name => !Is(name, Value) && !Is(name, Loop))];

    public SearchedPages(string setting)
        : this(setting.Split(',', StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries)) { }

    /// <summary>The searched cells of a row.</summary>
    public List<string> CellsOf(PageRow row) => columns.ConvertAll(column => Cell.Text(row[column]));

    public static long DigestOf(IEnumerable<string> texts)
    {
        var hash = new System.IO.Hashing.XxHash3();
        foreach (var text in texts)
        {
            hash.Append(MemoryMarshal.AsBytes(text.AsSpan()));
            hash.Append([0, 0]);
        }

        return (long)hash.GetCurrentHashAsUInt64();
    }

    /// <summary>The live pages with a priority, from one internalId to another.</summary>
    public async IAsyncEnumerable<PageGroup<SearchedPage>> ReadAsync(Site site, long first, long last)
    {
        var snapshot = site.Snapshot;
        await foreach (var batch in snapshot.Walk.TextsAsync(columns, first, last).Chunk(BatchSize))
        {
            var tags = (await snapshot.Tags.OfAsync(batch.Select(group => group.Key))).ToLookup(row => row.InternalId);
            var values = await OwnRowsAsync(site, snapshot.Schema.Values, Value, batch);
            var loops = await OwnRowsAsync(site, snapshot.Schema.Loops, Loop, batch);
            SearchedPage Of(TextRow row)
            {
                var cells = row.Cells;
                var own = (row.InternalId, row.Lang);
                string TextOf(string name) =>
                    name switch
                    {
                        _ when Is(name, Value) => Join(values[own].Where(value => Names(name, Value, value.Param))),
                        _ when Is(name, Loop) => Join(loops[own].Where(cell => Names(name, Loop, cell.LoopName))),
                        _ => cells[columns.IndexOf(name)],
                    };
                var ownTags = tags[row.InternalId]
                    .Where(tag => tag.Lang.Length == 0 || tag.Lang == row.Lang)
                    .Select(tag => tag.Tag)
                    .Order(StringComparer.Ordinal);
                var key = row.Key with { Lang = site.Languages[row.Lang].Tag };
                return new SearchedPage(
                    key,
                    [.. names.Select(TextOf), Html.Escape(string.Join(", ", ownTags))],
                    DigestOf(cells)
                );
            }

            foreach (var group in batch)
            {
                yield return new(group.Key, [.. group.Rows.Where(row => PageIds.IsReachable(row.StoredId)).Select(Of)]);
            }
        }
    }

    private static bool Is(string name, string kind) => name.StartsWith(kind, StringComparison.OrdinalIgnoreCase);

    private static bool Names(string name, string kind, string stored) =>
        name[kind.Length..].Equals(stored.Trim(), StringComparison.OrdinalIgnoreCase);

    private static string Join(IEnumerable<ContentRow> rows) =>
        string.Join(
            "\n\n",
            rows.OrderBy(row => (row.Lineage, row.Rank, row.Param)).Select(row => Cell.Text(row.Value))
        );

    private async Task<ILookup<(long, string), ContentRow>> OwnRowsAsync(
        Site site,
        Table table,
        string kind,
        PageGroup<TextRow>[] batch
    )
    {
        List<ContentRow> rows = [];
        if (table.Has("internalId") && names.Any(name => Is(name, kind)))
        {
            var languages = site.Languages.All.Select(language => language.Tag).ToList();
            rows = await site.Snapshot.Content.OwnAsync(table, languages, batch[0].Key, batch[^1].Key);
        }

        return rows.ToLookup(row => (row.InternalId ?? 0, row.Lang));
    }
}

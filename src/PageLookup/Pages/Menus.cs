using PageLookup.Data;

namespace PageLookup.Pages;

/// <summary>A page in a menu.</summary>
/// <param name="PageId">Its id for the menu's language, which may be a fallback id.</param>
/// <param name="InternalId">The page across its languages.</param>
/// <param name="Below">The lineage of its children.</param>
/// <param name="Row">Its row from <see cref="MenuRepository"/>.</param>
internal sealed record MenuEntry(string PageId, long InternalId, string Below, Row Row);

/// <summary>The levels of the page tree. All requests share them until the database changes.</summary>
internal sealed class Menus(Site site)
{
    private const int MostSiblings = 40;

    /// <param name="level">Which pages are wanted.</param>
    /// <param name="above">The level whose entry this one is under, if a template came from there.</param>
    public Task<List<MenuEntry>> LevelAsync(MenuLevel level, List<MenuEntry>? above = null) =>
        site.Snapshot.SharedAsync(level, async () =>
        {
            var language = site.Languages[level.Lang];
            var mayReadAhead =
                above is { Count: > 1 and <= MostSiblings } && site.Snapshot.Schema.Structure.Has("lineage");
            var rows =
                mayReadAhead && await BelowAsync(above!, level.Columns, language) is { } levels
                    ? Window(levels[level.Lineage], level)
                    : await site.Snapshot.Menus.ListAsync(level, language.Chain);
            var keys = rows.ConvertAll(PageKey.Of);
            var ids = await site.LinksAsync(keys, language);
            var entries = rows.Select(
                (row, i) =>
                    new MenuEntry(
                        ids[i],
                        keys[i].InternalId,
                        Lineage.Below(level.Lineage, row.Number("place") ?? 0),
                        row
                    )
            );
            return (entries.ToList(), rows.Sum(row => row.Weight + 200));
        });

    /// <summary>The id of a language's lowest-ranked live top-level page that has a priority.</summary>
    public async Task<string?> HomeAsync(Language language) =>
        (await LevelAsync(new MenuLevel(language.Tag, "", "") { Limit = 2 }))
            .Find(entry => entry.InternalId != site.Settings.NotFoundInternalId)
            ?.PageId;

    private static List<Row> Window(IEnumerable<Row> rows, MenuLevel level) =>
        [
            .. (level.Reverse ? rows.Reverse() : rows)
                .Skip(int.CreateSaturating(level.Offset))
                .Take(int.CreateSaturating(level.Limit ?? long.MaxValue)),
        ];

    // A template that asks for one entry's children mostly goes on to the next entry's. After an edit, visitors wait for each of those queries.
    private Task<ILookup<string, Row>?> BelowAsync(List<MenuEntry> entries, string columns, Language language) =>
        site.Snapshot.SharedAsync((entries, columns), async () =>
        {
            var levels = await site.Snapshot.Menus.ReadAheadAsync(
                entries.Select(entry => entry.Below).Distinct(),
                columns,
                language.Chain
            );
            return (levels, levels?.Sum(rows => rows.Sum(row => row.Weight)) ?? 0);
        });
}

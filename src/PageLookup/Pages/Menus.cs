namespace PageLookup.Pages;

/// <summary>A page in a menu.</summary>
/// <param name="PageId">Its id for the menu's language, which may be a fallback id.</param>
/// <param name="InternalId">The page across its languages.</param>
/// <param name="Below">The lineage of its children.</param>
/// <param name="Columns">The columns that the template named.</param>
internal sealed record MenuEntry(string PageId, long InternalId, string Below, Row Columns);

/// <summary>The levels of the page tree. All requests share them until the database changes.</summary>
internal sealed class Menus(Site site)
{
    private const int MaxSiblings = 40;

    /// <param name="level">Which pages are wanted.</param>
    /// <param name="above">The level whose entry this one is under, if a template came from there.</param>
    public Task<List<MenuEntry>> LevelAsync(MenuLevel level, List<MenuEntry>? above = null) =>
        site.Snapshot.SharedAsync(level, async () =>
        {
            var language = site.Languages[level.Lang];
            var mayReadAhead =
                above is { Count: > 1 and <= MaxSiblings } && site.Snapshot.Schema.Structure.Has("lineage");
            var rows =
                mayReadAhead && await BelowAsync(above!, level.Columns, language) is { } levels
                    ? level.Window.Apply(levels[level.Lineage])
                    : await site.Snapshot.Menus.ListAsync(level, language.Chain);
            if (level.Columns.Length > 0)
            {
                rows.ForEach(row => row.Key.Show(row.Columns));
            }

            var ids = await site.LinksAsync(rows.ConvertAll(row => row.Key), language);
            var entries = rows.Zip(ids, (row, id) =>
                new MenuEntry(id, row.InternalId, Lineage.Below(level.Lineage, row.Rank ?? 0), row.Wanted)
            );
            return (entries.ToList(), rows.Sum(row => row.Columns.Weight + 200));
        });

    /// <summary>The id of a language's lowest-ranked live top-level page that has a priority.</summary>
    public async Task<string?> HomeAsync(Language language) =>
        (await LevelAsync(new MenuLevel(language.Tag, "", "") { Window = new(Limit: 2), HasHiddenPages = true }))
            .Find(entry => entry.InternalId != site.Settings.NotFoundInternalId)
            ?.PageId;

    // A template that asks for one entry's children mostly goes on to the next entry's. After an edit, visitors wait
    // for each of those queries.
    private Task<ILookup<string, MenuRow>?> BelowAsync(List<MenuEntry> entries, string columns, Language language) =>
        site.Snapshot.SharedAsync((entries, columns), async () =>
        {
            var levels = await site.Snapshot.Menus.ReadAheadAsync(
                entries.Select(entry => entry.Below).Distinct(),
                columns,
                language.Chain
            );
            return (levels, levels?.Sum(rows => rows.Sum(row => row.Columns.Weight)) ?? 0);
        });
}

namespace PageLookup.Pages;

/// <summary>One line of a side bar.</summary>
/// <param name="Depth">Its level, from 1 at the top.</param>
/// <param name="Entry">Its page. For a gap, that is the page whose children were left out, or null at the top.</param>
/// <param name="IsGap">Whether it stands for the pages of a level that are too far from the current one.</param>
internal sealed record BranchLine(int Depth, MenuEntry? Entry, bool IsGap = false);

/// <summary>The part of the menu round one page. Its levels are shared, so a page costs no query of its own.</summary>
/// <param name="site">The site.</param>
/// <param name="page">The page.</param>
/// <param name="columns">The columns that its entries have, comma-joined.</param>
internal sealed class Branch(Site site, Page page, string columns)
{
    // A page that is further down its level is not found in it, which bounds what a visitor's request reads.
    private const int MaxLevel = 2000;

    private readonly string lineage = page.Row.Lineage;

    /// <summary>Each level on the way to the page, and the one below it, in reading order.</summary>
    /// <param name="limit">How many entries of a level are given, round the one that leads to the page.</param>
    /// <param name="mayHaveChildren">Whether the level below the page is worth reading.</param>
    public async Task<List<BranchLine>> LinesAsync(int limit, bool mayHaveChildren)
    {
        List<BranchLine> lines = [];
        async Task AddLevelAsync(MenuEntry? parent, int depth)
        {
            var entries = await LevelAsync(parent?.Below ?? "");
            var open = entries.FindIndex(LeadsToPage);

            // The window moves half its length at a time, so that a click on a neighbour seldom shifts the list.
            var step = Math.Max(limit / 2, 1);
            var start = Math.Clamp((open - (step / 2)) / step * step, 0, Math.Max(entries.Count - limit, 0));
            for (var index = start; index < entries.Count && index - start < limit; index++)
            {
                lines.Add(new BranchLine(depth, entries[index]));
                if (index == open && (mayHaveChildren || !IsPage(entries[index])))
                {
                    await AddLevelAsync(entries[index], depth + 1);
                }
            }

            if (entries.Count > limit)
            {
                lines.Add(new BranchLine(depth, parent, IsGap: true));
            }
        }

        await AddLevelAsync(null, depth: 1);
        return lines;
    }

    /// <summary>The pages before and after it in its level: in the menu, or for a post in no menu by date.</summary>
    public async Task<(MenuEntry? Previous, MenuEntry? Next)> NeighboursAsync()
    {
        var entries = await LevelAsync(lineage);
        if (!entries.Exists(IsPage) && page.Column("publishAt") is not null)
        {
            entries = await PostsAsync();
        }

        var index = entries.FindIndex(IsPage);
        return index < 0 ? default : (entries.ElementAtOrDefault(index - 1), entries.ElementAtOrDefault(index + 1));
    }

    public bool LeadsToPage(MenuEntry entry) => IsPage(entry) || Lineage.IsWithin(lineage, entry.Below);

    private bool IsPage(MenuEntry entry) => entry.InternalId == page.InternalId;

    private Task<List<MenuEntry>> LevelAsync(string level) =>
        site.Menus.LevelAsync(new MenuLevel(page.Lang, level, columns) { Window = new(MaxLevel) });

    private Task<List<MenuEntry>> PostsAsync()
    {
        var dated = string.Join(',', columns.Split(',', StringSplitOptions.RemoveEmptyEntries).Union(["publishAt"]));
        var level = new MenuLevel(page.Lang, lineage, dated)
        {
            Window = new(MaxLevel, Reverse: true),
            HasHiddenPages = true,
        };
        return site.Snapshot.SharedAsync((typeof(Branch), level), async () =>
        {
            static DateTime? DateOf(MenuEntry entry) => Cell.Date(entry.Columns["publishAt"]);

            var entries = await site.Menus.LevelAsync(level);
            var posts = entries
                .Where(entry => DateOf(entry) is not null)
                .OrderBy(DateOf)
                .ThenBy(entry => entry.InternalId);
            return (posts.ToList(), 8L * entries.Count);
        });
    }
}

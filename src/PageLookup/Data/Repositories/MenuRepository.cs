namespace PageLookup.Data.Repositories;

/// <summary>
/// Reads levels of the page tree: the live pages with a priority, each in the first of some languages that has it.
/// </summary>
internal sealed class MenuRepository(Snapshot snapshot)
{
    private const int MaxReadAhead = 500;

    private readonly Table structure = snapshot.Schema.Structure;

    private readonly TreeSql tree = snapshot.Tree;

    /// <exception cref="ArgumentException">The level names a column that does not exist.</exception>
    public async Task<List<MenuRow>> ListAsync(MenuLevel level, IReadOnlyList<string> languages)
    {
        var select = Select(level.Columns, languages, [level.Lineage], level.HasHiddenPages);
        if (
            !structure.Has("priority")
            || (level.Lineage.Length > 0 && !structure.Has("lineage"))
            || level.Lineage.Contains('\0')
        )
        {
            return [];
        }

        var direction = SqlText.Raw(level.Window.Reverse ? "DESC" : "ASC");
        return await snapshot.QueryAsync<MenuRow>(
            $"""
            {select} {(level.Rank is { } only ? (SqlText)$"AND {tree.Rank} = {only}" : SqlText.Empty)}
            ORDER BY {tree.Rank} {direction}, {tree.Id} {direction}
            LIMIT {level.Window.Limit ?? long.MaxValue} OFFSET {level.Window.Offset}
            """,
            Reads(level.Columns, languages, [level.Lineage])
        );
    }

    /// <summary>
    /// Several whole levels with one query, by their lineages. Null if they are too large, or only the database can
    /// order them.
    /// </summary>
    public async Task<ILookup<string, MenuRow>?> ReadAheadAsync(
        IEnumerable<string> lineages,
        string columns,
        IReadOnlyList<string> languages
    )
    {
        // With no ORDER BY, the query stops at the limit however large a level is.
        var rows = await snapshot.QueryAsync<MenuRow>(
            $"{Select(columns, languages, [.. lineages], hasHiddenPages: false)} LIMIT {MaxReadAhead}",
            Reads(columns, languages, lineages)
        );
        if (rows.Count == MaxReadAhead || rows.Exists(row => row.Rank is null))
        {
            return null;
        }

        return rows.OrderBy(row => row.Rank)
            .ThenBy(row => row.InternalId)
            .ToLookup(row => Lineage.Normalize(row.Lineage));
    }

    private static Reading<MenuRow> Reads(string columns, IReadOnlyList<string> languages, IEnumerable<string> lineages)
    {
        var names = columns.Split(',', StringSplitOptions.RemoveEmptyEntries);
        return new(lineages.SelectMany(lineage => TreeSql.Topics(lineage, isDeep: false, names, languages)));
    }

    private SqlText Select(string columns, IReadOnlyList<string> languages, string[] lineages, bool hasHiddenPages)
    {
        var pages = snapshot.Schema.Pages;
        SqlText place = $"{tree.Rank} AS place, {structure["s", "lineage"]} AS lineage";
        SqlText own = $"{PageKey.Columns(pages)}, {place}, {PageKey.Until(snapshot.Schema)}";
        var names = columns.Split(',', StringSplitOptions.RemoveEmptyEntries);
        var wanted = names.Select(Wanted);

        // Before format 2, a column of this name is the site's own.
        var inMenu = pages["p", "inMenu"];
        var isShown =
            hasHiddenPages || snapshot.Format < 2 || !pages.Has("inMenu")
                ? SqlText.Empty
                : (SqlText)$"AND ({inMenu} IS NULL OR NOT ({snapshot.Schema.Dialect.IsOff(inMenu)}))";
        return $"""
            SELECT {SqlText.Join(", ", wanted.Prepend(own))} {tree.From(languages)}
            WHERE {tree.IsInLevel(lineages)} AND {tree.IsListed} {isShown}
            """;
    }

    private SqlText Wanted(string column)
    {
        var (table, alias) = tree.OwnerOf(column, "A menu");
        return table.Select(alias, column, column);
    }
}

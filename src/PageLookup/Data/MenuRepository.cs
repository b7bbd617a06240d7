namespace PageLookup.Data;

/// <summary>Which rows of a menu level are wanted.</summary>
/// <param name="Lang">The reader's language.</param>
/// <param name="Lineage">The level, normalized.</param>
/// <param name="Columns">The extra columns, comma-joined so that equal requests compare equal.</param>
internal sealed record MenuLevel(string Lang, string Lineage, string Columns)
{
    public long? Rank { get; init; }

    public long? Limit { get; init; }

    public long Offset { get; init; }

    public bool Reverse { get; init; }
}

/// <summary>Reads one level of the page tree.</summary>
internal sealed class MenuRepository(Snapshot snapshot)
{
    /// <summary>Each row starts with pageId, lang, internalId and rank. The wanted columns follow from here.</summary>
    public const int FirstWantedColumn = 4;

    /// <summary>The live pages with a priority, each in the first of <paramref name="languages"/> that has it.</summary>
    /// <exception cref="ArgumentException">The level names a column that does not exist.</exception>
    public async Task<List<Row>> ListAsync(MenuLevel level, IReadOnlyList<string> languages)
    {
        var schema = snapshot.Schema;
        var (pages, structure, dialect) = (schema.Pages, schema.Structure, schema.Dialect);
        var wanted = level.Columns.Split(',', StringSplitOptions.RemoveEmptyEntries).Select(Wanted).ToList();
        if (!structure.Has("priority") || (level.Lineage.Length > 0 && !structure.Has("lineage")) || level.Lineage.Contains('\0'))
        {
            return [];
        }

        var id = structure["s", "internalId"];
        var rank = structure.Find("rank") switch
        {
            null => id,
            { IsInteger: true } => structure["s", "rank"],
            _ => dialect.AsNumber(structure["s", "rank"]),
        };
        var lineage = structure["s", "lineage"];
        Sql atLevel = $"{lineage} IN ({Sql.List(Lineage.Spellings(level.Lineage))})";
        List<Sql> tests = [level.Lineage.Length == 0 ? (Sql)$"({atLevel} OR {lineage} IS NULL)" : atLevel, $"{structure["s", "priority"]} IS NOT NULL", snapshot.IsLive];
        if (level.Rank is { } only)
        {
            tests.Add($"{rank} = {only}");
        }

        var direction = Sql.Raw(level.Reverse ? "DESC" : "ASC");
        return await snapshot.QueryAsync($"""
            SELECT {Sql.Join(", ", [pages.SelectEach("p", "pageId", "lang", "internalId"), $"{rank} AS place", .. wanted])}
            FROM {structure} s {dialect.OrderedJoin} {pages} p ON {pages["p", "internalId"]} = {id} AND {pages["p", "lang"]} = {FirstLanguage(languages)}
            WHERE {Sql.Join(" AND ", tests)}
            ORDER BY {rank} {direction}, {id} {direction}
            LIMIT {level.Limit ?? long.MaxValue} OFFSET {level.Offset}
            """);
    }

    private Sql FirstLanguage(IReadOnlyList<string> languages)
    {
        if (languages.Count == 1)
        {
            return $"{languages[0]}";
        }

        // The inner alias p hides the outer one, so that the same test for "live" applies.
        var (pages, structure) = (snapshot.Schema.Pages, snapshot.Schema.Structure);
        var cases = languages.SkipLast(1).Select(lang => (Sql)$"""
            WHEN EXISTS (SELECT 1 FROM {pages} p
              WHERE {pages["p", "lang"]} = {lang} AND {pages["p", "internalId"]} = {structure["s", "internalId"]} AND {snapshot.IsLive}) THEN {lang}
            """);
        return $"CASE {Sql.Join(" ", cases)} ELSE {languages[^1]} END";
    }

    private Sql Wanted(string column)
    {
        var (pages, structure) = (snapshot.Schema.Pages, snapshot.Schema.Structure);
        return pages.Has(column) ? pages.Select("p", column, column)
            : structure.Has(column) ? structure.Select("s", column, column)
            : throw new ArgumentException($"A menu asks for the column '{column}', which neither {pages.Name} nor {structure.Name} has.");
    }
}

namespace PageLookup.Data;

/// <summary>Reads levels of the page tree: the live pages with a priority, each in the first of some languages that has it.</summary>
internal sealed class MenuRepository(Snapshot snapshot)
{
    /// <summary>Each row starts with pageId, lang, internalId, rank and lineage. The wanted columns follow from here.</summary>
    public const int FirstWantedColumn = 5;

    private const int MostReadAhead = 500;

    private readonly Table structure = snapshot.Schema.Structure;

    private Sql Id => structure["s", "internalId"];

    private Sql Rank =>
        structure.Find("rank") switch
        {
            null => Id,
            { IsInteger: true } => structure["s", "rank"],
            _ => snapshot.Schema.Dialect.AsNumber(structure["s", "rank"]),
        };

    /// <exception cref="ArgumentException">The level names a column that does not exist.</exception>
    public async Task<List<Row>> ListAsync(MenuLevel level, IReadOnlyList<string> languages)
    {
        var select = Select(level.Columns, languages, [level.Lineage]);
        if (
            !structure.Has("priority")
            || (level.Lineage.Length > 0 && !structure.Has("lineage"))
            || level.Lineage.Contains('\0')
        )
        {
            return [];
        }

        var direction = Sql.Raw(level.Reverse ? "DESC" : "ASC");
        return await snapshot.QueryAsync(
            $"""
            {select} {(level.Rank is { } only ? (Sql)$"AND {Rank} = {only}" : Sql.Empty)}
            ORDER BY {Rank} {direction}, {Id} {direction}
            LIMIT {level.Limit ?? long.MaxValue} OFFSET {level.Offset}
            """
        );
    }

    /// <summary>Several whole levels with one query, by their lineages. Null if they are too large, or only the database can order them.</summary>
    public async Task<ILookup<string, Row>?> ReadAheadAsync(
        IEnumerable<string> lineages,
        string columns,
        IReadOnlyList<string> languages
    )
    {
        // With no ORDER BY, the query stops at the limit however large a level is.
        var rows = await snapshot.QueryAsync($"{Select(columns, languages, [.. lineages])} LIMIT {MostReadAhead}");
        return rows.Count == MostReadAhead || rows.Exists(row => row[3] is not long)
            ? null
            : rows.OrderBy(row => (long)row[3]!)
                .ThenBy(row => Cell.Integer(row[2]))
                .ToLookup(row => Lineage.Normalize(Cell.Text(row[4])));
    }

    private Sql Select(string columns, IReadOnlyList<string> languages, string[] lineages)
    {
        var (pages, lineage) = (snapshot.Schema.Pages, structure["s", "lineage"]);
        var wanted = columns.Split(',', StringSplitOptions.RemoveEmptyEntries).Select(Wanted);
        var orUnset = lineages is [""] ? (Sql)$"OR {lineage} IS NULL" : Sql.Empty;
        return $"""
            SELECT {Sql.Join(", ", [PageKey.Columns(pages), $"{Rank} AS place", lineage, .. wanted])}
            FROM {structure} s {snapshot.Schema.Dialect.OrderedJoin} {pages} p
              ON {pages["p", "internalId"]} = {Id} AND {pages["p", "lang"]} = {FirstLanguage(languages)}
            WHERE ({lineage} IN ({Sql.List(lineages.SelectMany(Lineage.Spellings))}) {orUnset})
              AND {structure["s", "priority"]} IS NOT NULL AND {snapshot.IsLive}
            """;
    }

    private Sql FirstLanguage(IReadOnlyList<string> languages)
    {
        if (languages.Count == 1)
        {
            return $"{languages[0]}";
        }

        // The inner alias p hides the outer one, so that the same test for "live" applies.
        var pages = snapshot.Schema.Pages;
        var cases = languages
            .SkipLast(1)
            .Select(lang =>
                (Sql)
                    $"""
                        WHEN EXISTS (SELECT 1 FROM {pages} p
                          WHERE {pages["p", "lang"]} = {lang} AND {pages[
                            "p",
                            "internalId"
                        ]} = {Id} AND {snapshot.IsLive}) THEN {lang}
                        """
            );
        return $"CASE {Sql.Join(" ", cases)} ELSE {languages[^1]} END";
    }

    private Sql Wanted(string column)
    {
        var pages = snapshot.Schema.Pages;
        return pages.Has(column) ? pages.Select("p", column, column)
            : structure.Has(column) ? structure.Select("s", column, column)
            : throw new ArgumentException(
                $"A menu asks for the column '{column}', which neither {pages.Name} nor {structure.Name} has."
            );
    }
}

using PageLookup.Data.Schema;
using PageLookup.Data.Sql;

namespace PageLookup.Data.Repositories;

/// <summary>
/// Reads levels of the page tree: the live pages with a priority, each in the first of some languages that has it.
/// </summary>
internal sealed class MenuRepository(Snapshot snapshot)
{
    private const int MaxReadAhead = 500;

    private readonly Table structure = snapshot.Schema.Structure;

    private SqlText Id => structure["s", "internalId"];

    private SqlText Rank =>
        structure.Find("rank") switch
        {
            null => Id,
            { IsInteger: true } => structure["s", "rank"],
            _ => snapshot.Schema.Dialect.AsNumber(structure["s", "rank"]),
        };

    /// <exception cref="ArgumentException">The level names a column that does not exist.</exception>
    public async Task<List<MenuRow>> ListAsync(MenuLevel level, IReadOnlyList<string> languages)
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

        var direction = SqlText.Raw(level.Window.Reverse ? "DESC" : "ASC");
        return await snapshot.QueryAsync<MenuRow>(
            $"""
            {select} {(level.Rank is { } only ? (SqlText)$"AND {Rank} = {only}" : SqlText.Empty)}
            ORDER BY {Rank} {direction}, {Id} {direction}
            LIMIT {level.Window.Limit ?? long.MaxValue} OFFSET {level.Window.Offset}
            """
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
            $"{Select(columns, languages, [.. lineages])} LIMIT {MaxReadAhead}"
        );
        if (rows.Count == MaxReadAhead || rows.Exists(row => row.Rank is null))
        {
            return null;
        }

        return rows.OrderBy(row => row.Rank)
            .ThenBy(row => row.InternalId)
            .ToLookup(row => Lineage.Normalize(row.Lineage));
    }

    private SqlText Select(string columns, IReadOnlyList<string> languages, string[] lineages)
    {
        var (pages, lineage) = (snapshot.Schema.Pages, structure["s", "lineage"]);
        var wanted = columns.Split(',', StringSplitOptions.RemoveEmptyEntries).Select(Wanted);
        var orUnset = lineages is [""] ? (SqlText)$"OR {lineage} IS NULL" : SqlText.Empty;
        return $"""
            SELECT {SqlText.Join(
                ", ",
                [PageKey.Columns(pages), $"{Rank} AS place", $"{lineage} AS lineage", .. wanted]
            )}
            FROM {structure} s {snapshot.Schema.Dialect.OrderedJoin} {pages} p
              ON {pages["p", "internalId"]} = {Id} AND {pages["p", "lang"]} = {FirstLanguage(languages)}
            WHERE ({lineage} IN ({SqlText.List(lineages.SelectMany(Lineage.Spellings))}) {orUnset})
              AND {structure["s", "priority"]} IS NOT NULL AND {snapshot.IsLive}
            """;
    }

    private SqlText FirstLanguage(IReadOnlyList<string> languages)
    {
        if (languages.Count == 1)
        {
            return $"{languages[0]}";
        }

        // The inner alias p hides the outer one, so that the same test for "live" applies.
        var pages = snapshot.Schema.Pages;
        SqlText IfLiveIn(string lang) =>
            $"""
                WHEN EXISTS (
                  SELECT 1 FROM {pages} p
                  WHERE {pages["p", "lang"]} = {lang} AND {pages["p", "internalId"]} = {Id} AND {snapshot.IsLive})
                THEN {lang}
                """;

        return $"CASE {SqlText.Join(" ", languages.SkipLast(1).Select(IfLiveIn))} ELSE {languages[^1]} END";
    }

    private SqlText Wanted(string column)
    {
        var pages = snapshot.Schema.Pages;
        return pages.Has(column) ? pages.Select("p", column, column)
            : structure.Has(column) ? structure.Select("s", column, column)
            : throw new ArgumentException(
                $"A menu asks for the column '{column}', which neither {pages.Name} nor {structure.Name} has."
            );
    }
}

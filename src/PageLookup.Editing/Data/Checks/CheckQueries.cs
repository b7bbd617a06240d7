using PageLookup.Common;
using PageLookup.Data.Repositories;
using PageLookup.Data.Schema;
using PageLookup.Data.Sql;

namespace PageLookup.Editing.Data.Checks;

/// <summary>
/// The questions that <c>check</c> asks. Rows come one at a time, so memory does not grow with the site.
/// </summary>
internal sealed class CheckQueries(EditingConnection database)
{
    private readonly Table pages = database.Schema.Pages;
    private readonly Table structure = database.Schema.Structure;
    private readonly Table values = database.Schema.Values;

    private SqlText KeyColumns => PageKey.Columns(pages);

    private SqlText Id => structure["s", "internalId"];

    private SqlText Level => Lineage.NormalizeColumn(structure["s", "lineage"]);

    public IEnumerable<CheckedPage> PagesWithoutStructure() => PagesWithout(structure, "internalId");

    public IEnumerable<CheckedPage> PagesWithoutLang() => PagesWithout(database.Schema.Lang, "lang");

    /// <summary>
    /// Every page's key, and for each schedule column its text and whether the database cannot read it as a date.
    /// </summary>
    public IEnumerable<CheckedPage> Pages()
    {
        var dialect = database.Schema.Dialect;
        var dates = database.Schema.ScheduleColumns.Select(column =>
            (SqlText)
                $"""
                    {pages.Select("p", column)},
                    CASE WHEN NOT ({dialect.IsUnset(pages["p", column])}) AND {pages.Instant("p", column)} IS NULL
                    THEN 1 END AS {dialect.Quote(CheckedPage.UnreadableLabel(column))}
                    """
        );
        return database.Read<CheckedPage>($"SELECT {SqlText.Join(", ", dates.Prepend(KeyColumns))} FROM {pages} p");
    }

    /// <summary>The values that may be messages with a plural or a choice in them.</summary>
    public IEnumerable<ContentRow> Messages() => ValuesWhere($"{values["v", "value"]} LIKE {"%{%,%"}");

    /// <summary>The values that are for the whole site, and not for one page.</summary>
    public IEnumerable<ContentRow> SiteValues() =>
        values.Has("internalId") ? ValuesWhere($"{values["v", "internalId"]} IS NULL") : [];

    /// <summary>The tags whose page or language does not exist.</summary>
    public IEnumerable<TagRow> OrphanedTags()
    {
        var tags = database.Schema.Tags;
        var lang = database.Schema.Lang;
        return !tags.Exists
            ? []
            : database.Read<TagRow>(
                $"""
                SELECT {tags.SelectEach("t", "internalId", "lang", "tag")} FROM {tags} t
                WHERE NOT EXISTS (SELECT 1 FROM {structure} s WHERE {Id} = {tags["t", "internalId"]})
                  OR t.lang NOT IN (SELECT {lang["l", "lang"]} FROM {lang} l)
                """
            );
    }

    public IEnumerable<RedirectRow> Redirects() =>
        database.Schema.Redirects is { Exists: true } table
            ? database.Read<RedirectRow>(RedirectRow.Select(table, database.Format))
            : [];

    /// <summary>The pages that share their id, with or without a leading slash, with an earlier one.</summary>
    public IEnumerable<CheckedPage> DuplicateIds()
    {
        var id = pages["p", "pageId"];
        var bare = database.Dialect.Exact($"CASE WHEN {id} LIKE '/%' THEN substr({id}, 2) ELSE {id} END");
        SqlText order = $"{pages["p", "internalId"]}, {pages["p", "lang"]}";
        return database.Read<CheckedPage>(
            $"""
            SELECT * FROM (
              SELECT {KeyColumns}, row_number() OVER (PARTITION BY {bare} ORDER BY {order}) AS place
              FROM {pages} p) numbered
            WHERE place > 1
            """
        );
    }

    /// <summary>The keys that more than one row of a table has.</summary>
    public IEnumerable<Row> Duplicates(string role, params string[] key)
    {
        var table = database.Schema.ByRole(role)!;
        var columns = key.Where(table.Has).ToList();
        SqlText Grouped(string column) =>
            column switch
            {
                "internalId" or "rank" => table["t", column],
                "lineage" => Lineage.NormalizeColumn(table["t", column]),
                _ => database.Dialect.Exact(table["t", column]),
            };
        var shown = columns.Select(column =>
            (SqlText)$"min({table["t", column]}) AS {database.Schema.Dialect.Quote(column)}"
        );
        var groups = SqlText.Join(", ", columns.Select(Grouped));
        return columns.Count == 0
            ? []
            : database.Stream(
                $"SELECT {SqlText.Join(", ", shown)} FROM {table} t GROUP BY {groups} HAVING count(*) > 1"
            );
    }

    public IEnumerable<StructureRow> Structure()
    {
        var columns = structure.SelectEach("s", "internalId", "lastmod", "changefreq", "priority", "lineage", "rank");
        return database.Read<StructureRow>($"SELECT {columns} FROM {structure} s");
    }

    /// <summary>The lineages that have rows, without spaces.</summary>
    public IEnumerable<UsedLineage> Levels() =>
        structure.Has("lineage")
            ? database.Read<UsedLineage>(
                $"SELECT {Level} AS lineage, min({Id}) AS internalId FROM {structure} s GROUP BY 1"
            )
            : [];

    /// <summary>The listed rows that share a lineage and a rank with an earlier one.</summary>
    public IEnumerable<DuplicateRank> DuplicateRanks()
    {
        if (!structure.Has("rank"))
        {
            return [];
        }

        var rank = structure["s", "rank"];
        var rows = database.Stream(
            $"""
            SELECT * FROM (
              SELECT {structure.SelectEach("s", "internalId", "rank")}, {Level} AS lineage,
                max({rank}) OVER (PARTITION BY {Level}) AS highest, min({Id}) OVER (PARTITION BY {Level},
                  {rank}) AS oldest,
                row_number() OVER (PARTITION BY {Level}, {rank} ORDER BY {Id}) AS place
              FROM {structure} s WHERE {structure["s", "priority"]} IS NOT NULL) numbered
            WHERE place > 1
            """
        );
        return rows.Select(row => new DuplicateRank(
            row.Number("internalId"),
            row.Text("lineage"),
            row.Number("rank"),
            row.Number("highest") + row.Number("place") - 1,
            row.Number("oldest")
        ));
    }

    /// <summary>The structure rows that have no page, although there are pages below them.</summary>
    public IEnumerable<StructureRow> EmptyParents()
    {
        if (!structure.Has("lineage"))
        {
            return [];
        }

        SqlText hasPages = $"{Id} IN (SELECT {pages["p", "internalId"]} FROM {pages} p)";
        var lineages = database.Query<string>($"SELECT DISTINCT {Level} FROM {structure} s WHERE {hasPages}");
        var paths = lineages.SelectMany(Lineage.Ancestors).ToHashSet();
        var withPages = database
            .Query($"SELECT {Id} FROM {structure} s WHERE {hasPages}")
            .Select(row => Cell.Integer(row[0]))
            .ToHashSet();
        var rows = Structure().Where(row => paths.Contains((Lineage.Normalize(row.Lineage), row.Rank))).ToList();
        var places = rows.GroupBy(row => (Lineage.Normalize(row.Lineage), row.Rank));
        return places
            .Where(place => !place.Any(row => withPages.Contains(row.InternalId)))
            .Select(place => place.First());
    }

    /// <summary>Whether a page's id starts that of a page in a level, as a parent's mostly does.</summary>
    public bool StartsIdsIn(long? internalId, string lineage)
    {
        var own = database.Query<string>(
            $"SELECT {pages["p", "pageId"]} FROM {pages} p WHERE {pages["p", "internalId"]} = {internalId}"
        );
        var below = database.Query<string>(
            $"""
            SELECT {pages["p", "pageId"]} FROM {pages} p JOIN {structure} s ON {Id} = {pages["p", "internalId"]}
            WHERE {Level} = {lineage} LIMIT 100
            """
        );
        return below.Exists(child =>
            own.Exists(id => child.StartsWith(id.TrimEnd('/') + "/", StringComparison.Ordinal))
        );
    }

    /// <summary>The templates that pages use.</summary>
    public List<UsedTemplate> Templates() =>
        [
            .. database.Read<UsedTemplate>(
                $"""
                SELECT min({structure["s", "template"]}) AS template, min({Id}) AS internalId FROM {structure} s
                WHERE {Id} IN (SELECT {pages["p", "internalId"]} FROM {pages} p)
                GROUP BY {database.Dialect.Exact(structure["s", "template"])}
                """
            ),
        ];

    private IEnumerable<CheckedPage> PagesWithout(Table other, string column) =>
        database.Read<CheckedPage>(
            $"""
            SELECT {KeyColumns} FROM {pages} p LEFT JOIN {other} o ON {other["o", column]} = {pages["p", column]}
            WHERE {other["o", column]} IS NULL
            """
        );

    private IEnumerable<ContentRow> ValuesWhere(SqlText condition)
    {
        var columns = values.SelectEach("v", "lang", "internalId", "param", "value");
        return values.Has("value")
            ? database.Read<ContentRow>($"SELECT {columns} FROM {values} v WHERE {condition}")
            : [];
    }
}

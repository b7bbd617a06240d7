using PageLookup.Data;

namespace PageLookup.Cli.Data;

/// <summary>The questions that <c>check</c> asks. Rows come one at a time, so memory does not grow with the site.</summary>
internal sealed class CheckQueries(Editor editor)
{
    private readonly Table pages = editor.Schema.Pages;
    private readonly Table structure = editor.Schema.Structure;

    private Sql KeyColumns => PageKey.Columns(pages);

    private Sql Level => Lineage.NormalizeColumn(structure["s", "lineage"]);

    public IEnumerable<Row> PagesWithoutStructure() => PagesWithout(structure, "internalId");

    public IEnumerable<Row> PagesWithoutLang() => PagesWithout(editor.Schema.Lang, "lang");

    /// <summary>Every page's key, and for each schedule column its text and whether the database cannot read it as a date.</summary>
    public IEnumerable<Row> Pages()
    {
        var dialect = editor.Schema.Dialect;
        var dates = editor.Schema.ScheduleColumns.Select(column =>
            (Sql)
                $"""
                    {pages.Select("p", column)},
                    CASE WHEN NOT ({dialect.IsUnset(pages["p", column])}) AND {pages.Instant("p", column)} IS NULL
                    THEN 1 END AS {dialect.Quote(column + " is unreadable")}
                    """
        );
        return editor.Stream($"SELECT {Sql.Join(", ", dates.Prepend(KeyColumns))} FROM {pages} p");
    }

    /// <summary>The pages that share their id, with or without a leading slash, with another: rows of the id, then the key of one of them.</summary>
    public IEnumerable<Row> DuplicateIds()
    {
        var id = pages["p", "pageId"];
        var bare = editor.Dialect.Exact($"CASE WHEN {id} LIKE '/%' THEN substr({id}, 2) ELSE {id} END");
        return editor.Stream(
            $"""
            SELECT * FROM (
              SELECT {KeyColumns}, row_number() OVER (PARTITION BY {bare} ORDER BY {pages["p", "internalId"]}, {pages[
                "p",
                "lang"
            ]}) AS place
              FROM {pages} p) numbered
            WHERE place > 1
            """
        );
    }

    /// <summary>The keys that more than one row of a table has.</summary>
    public IEnumerable<Row> Duplicates(string role, params string[] key)
    {
        var table = editor.Schema.ByRole(role)!;
        var columns = key.Where(table.Has).ToList();
        Sql Grouped(string column) =>
            column switch
            {
                "internalId" or "rank" => table["t", column],
                "lineage" => Lineage.NormalizeColumn(table["t", column]),
                _ => editor.Dialect.Exact(table["t", column]),
            };
        var shown = columns.Select(column =>
            (Sql)$"min({table["t", column]}) AS {editor.Schema.Dialect.Quote(column)}"
        );
        var groups = Sql.Join(", ", columns.Select(Grouped));
        return columns.Count == 0
            ? []
            : editor.Stream($"SELECT {Sql.Join(", ", shown)} FROM {table} t GROUP BY {groups} HAVING count(*) > 1");
    }

    public IEnumerable<Row> Structure() =>
        editor.Stream(
            $"SELECT {structure.SelectEach("s", "internalId", "lastmod", "changefreq", "priority", "lineage", "rank")} FROM {structure} s"
        );

    /// <summary>The lineages that have rows, without spaces, each with the internalId of one such row.</summary>
    public List<Row> Levels() =>
        structure.Has("lineage")
            ? editor.Query($"SELECT {Level}, min({structure["s", "internalId"]}) FROM {structure} s GROUP BY 1")
            : [];

    /// <summary>The listed rows that share a lineage and a rank with an earlier one, and the highest rank of their level.</summary>
    public IEnumerable<Row> DuplicateRanks()
    {
        var (id, rank) = (structure["s", "internalId"], structure["s", "rank"]);
        return !structure.Has("rank")
            ? []
            : editor.Stream(
                $"""
                SELECT * FROM (
                  SELECT {structure.SelectEach(
                    "s",
                    "internalId",
                    "rank"
                )}, {Level} AS lineage, max({rank}) OVER (PARTITION BY {Level}) AS highest,
                    row_number() OVER (PARTITION BY {Level}, {rank} ORDER BY {id}) AS place
                  FROM {structure} s WHERE {structure["s", "priority"]} IS NOT NULL) numbered
                WHERE place > 1
                """
            );
    }

    /// <summary>Each template that a page uses, with the internalId of one such page.</summary>
    public List<Row> Templates() =>
        editor.Query(
            $"""
            SELECT min({structure["s", "template"]}), min({structure["s", "internalId"]}) FROM {structure} s
            WHERE {structure["s", "internalId"]} IN (SELECT {pages[
                "p",
                "internalId"
            ]} FROM {pages} p) GROUP BY {editor.Dialect.Exact(structure["s", "template"])}
            """
        );

    private IEnumerable<Row> PagesWithout(Table other, string column) =>
        editor.Stream(
            $"""
            SELECT {KeyColumns} FROM {pages} p LEFT JOIN {other} o ON {other["o", column]} = {pages["p", column]}
            WHERE {other["o", column]} IS NULL
            """
        );
}

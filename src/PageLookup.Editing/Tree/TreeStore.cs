namespace PageLookup.Editing.Tree;

/// <summary>Reads the tree as it is stored, with its faults. Rows come one at a time.</summary>
internal sealed class TreeStore(EditingConnection database)
{
    private readonly Table pages = database.Schema.Pages;
    private readonly Table structure = database.Schema.Structure;

    private SqlText KeyColumns => PageKey.Columns(pages);

    private SqlText Id => structure["s", "internalId"];

    private SqlText Level => Lineage.NormalizeColumn(structure["s", "lineage"]);

    public IEnumerable<CheckedPage> PagesWithoutStructure() => PagesWithout(structure, "internalId");

    public IEnumerable<CheckedPage> PagesWithoutLang() => PagesWithout(database.Schema.Lang, "lang");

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

    private IEnumerable<CheckedPage> PagesWithout(Table other, string column) =>
        database.Read<CheckedPage>(
            $"""
            SELECT {KeyColumns} FROM {pages} p LEFT JOIN {other} o ON {other["o", column]} = {pages["p", column]}
            WHERE {other["o", column]} IS NULL
            """
        );
}

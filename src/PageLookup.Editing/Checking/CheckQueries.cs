using PageLookup.Editing.Tree;

namespace PageLookup.Editing.Checking;

/// <summary>A template's name, which may be NULL, and one of the rows that have it.</summary>
internal sealed record UsedTemplate(object? Template, long? InternalId);

/// <summary>
/// The questions that <c>check</c> asks. Rows come one at a time, so memory does not grow with the site.
/// </summary>
internal sealed class CheckQueries(EditingConnection database)
{
    private readonly Table pages = database.Schema.Pages;
    private readonly Table structure = database.Schema.Structure;
    private readonly Table values = database.Schema.Values;

    public TreeStore Tree { get; } = new(database);

    private SqlText KeyColumns => PageKey.Columns(pages);

    private SqlText Id => structure["s", "internalId"];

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

    /// <summary>The pages that share their id, with or without a leading slash, with an earlier one.</summary>
    public IEnumerable<CheckedPage> DuplicateIds()
    {
        var id = pages["p", "pageId"];
        var bare = database.Syntax.Exact($"CASE WHEN {id} LIKE '/%' THEN substr({id}, 2) ELSE {id} END");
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
                _ => database.Syntax.Exact(table["t", column]),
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

    /// <summary>The templates that pages use.</summary>
    public List<UsedTemplate> Templates() =>
        [
            .. database.Read<UsedTemplate>(
                $"""
                SELECT min({structure["s", "template"]}) AS template, min({Id}) AS internalId FROM {structure} s
                WHERE {Id} IN (SELECT {pages["p", "internalId"]} FROM {pages} p)
                GROUP BY {database.Syntax.Exact(structure["s", "template"])}
                """
            ),
        ];

    private IEnumerable<ContentRow> ValuesWhere(SqlText condition)
    {
        var columns = values.SelectEach("v", "lang", "internalId", "param", "value");
        return values.Has("value")
            ? database.Read<ContentRow>($"SELECT {columns} FROM {values} v WHERE {condition}")
            : [];
    }
}

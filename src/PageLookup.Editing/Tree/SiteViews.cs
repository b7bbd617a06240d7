namespace PageLookup.Editing.Tree;

/// <summary>Writes the views <c>site</c> and <c>tree</c> for one kind of database, with all that they need.</summary>
internal abstract class SiteViews
{
    public abstract TreeTerms Terms { get; }

    /// <summary>The triggers among <see cref="Statements"/> that are on the site's tables and not on a view.</summary>
    public virtual List<(string Name, Table Table)> TableTriggers =>
        Terms.HasDefaultRank ? [(RankTrigger, Terms.Schema.Structure)] : [];

    public virtual bool IsSupported => true;

    /// <summary>The schema that the statements name, where they name one.</summary>
    public virtual string Home => "";

    /// <summary>
    /// Sends a row to the end of its level, if it was inserted with the default rank and that is taken.
    /// </summary>
    protected string RankTrigger => Terms.Schema.Prefix + "structure_ranked";

    /// <summary>The statements that create everything, or replace it.</summary>
    public abstract IEnumerable<string> Statements();

    /// <summary>Whether a table or view has this name.</summary>
    public abstract bool Exists(string name);

    /// <summary>The query of the view <c>tree</c>. Of rows that share a rank, the oldest has the children.</summary>
    protected static string TreeQuery(TreeTerms sql)
    {
        var level = sql.LevelOf(sql.Schema.Structure["s", "lineage"].Text);
        return $"""
            SELECT {sql.Cell("p", "pageId")} AS pageId, {sql.Cell("p", "lang")} AS lang,
              {sql.Cell("p", "internalId")} AS internalId,
              {ParentOf(sql, "places.level")} AS parent,
              places.place AS {sql.Schema.Dialect.QuoteName("position")},
              {TreeTerms.Depth("places.level")} AS depth,
              {sql.Cell("p", "title")} AS title
            FROM (
              SELECT {sql.Id()} AS id, {level} AS level,
                row_number() OVER (PARTITION BY {level} ORDER BY coalesce({sql.Rank()}, 0), {sql.Id()}) AS place
              FROM {sql.Structure} s WHERE {sql.Id()} IN (SELECT {sql.Cell("q", "internalId")} FROM {sql.Pages} q)
            ) places {sql.Schema.Dialect.OrderedJoin.Text} {sql.Pages} p
              ON {sql.IsOfPage(sql.Schema.Pages, "p", "places.id")}
            """;
    }

    /// <summary>
    /// The query of a view <c>site</c> that joins the structure. Its last two columns are only for writing.
    /// </summary>
    /// <param name="sql">The names that it is written in.</param>
    /// <param name="typed">Gives an expression the type that is named.</param>
    protected static string SiteQuery(TreeTerms sql, Func<string, string, string> typed)
    {
        return $"""
            SELECT {string.Join(", ", sql.Schema.Pages.Columns.Select(column => sql.Cell("p", column.Name)))},
              {typed(sql.Schema.Structure["s", "template"].Text, "text")} AS {sql.Template},
              {typed(ParentOf(sql, sql.Level()), "text")} AS {sql.Parent},
              {typed("NULL", "bigint")} AS {sql.Position}, {typed("NULL", "text")} AS {sql.Translates}
            FROM {sql.Pages} p LEFT JOIN {sql.Structure} s ON {sql.Id()} = {sql.Cell("p", "internalId")}
            """;
    }

    /// <summary>
    /// The index by which a level, or all that is below a page, is found however its lineage is spaced.
    /// </summary>
    protected string LevelIndex()
    {
        var structure = Terms.Schema.Structure;
        return $"""
            CREATE INDEX IF NOT EXISTS {Terms.Schema.Prefix}structure_tree ON {Terms.Structure}
              ({Terms.LevelOf(structure["lineage"].Text)}, {structure["rank"].Text}, {structure["internalId"].Text})
            """;
    }

    /// <summary>The id of a new page. That of a deleted one is not used again, so that it can be restored.</summary>
    /// <param name="highest">The highest id in the structure.</param>
    /// <param name="greatest">The name of the function for the greater of two numbers.</param>
    protected string NewId(string highest, string greatest)
    {
        var recorded = $"""
            (SELECT h.internalId FROM {Terms.Name(Terms.Schema.History)} h
                WHERE h.internalId IS NOT NULL AND h.tableName = 'structure' ORDER BY h.internalId DESC LIMIT 1)
            """;

        // The id 404 is that of the not-found page.
        return $"coalesce(nullif({greatest}(coalesce({highest}, 0), coalesce({recorded}, 0)) + 1, 404), 405)";
    }

    private static string ParentOf(TreeTerms sql, string level) =>
        $"CASE WHEN {level} = '' THEN {TreeTerms.Top} ELSE {sql.PageIdOf(sql.ParentId(level))} END";
}

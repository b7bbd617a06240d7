using static PageLookup.Editing.Tree.TreeProcedure;

namespace PageLookup.Editing.Tree.PostgreSql;

/// <summary>
/// Writes the part of the view's triggers that notices another editor. On a table, the server tests a statement's
/// WHERE again once it has waited for a row. A trigger cannot know that test, so it asks for the statement to be run
/// again if anything that the view showed of the row has changed.
/// </summary>
internal sealed class PostgreSqlConflicts(TreeTerms sql)
{
    /// <summary>Holds for the row <c>p</c> that OLD stands for, if nobody else has changed it since.</summary>
    public string IsAsRead
    {
        get
        {
            var cells = sql
                .Writable.Select(sql.Quote)
                .Select(name => $"p.{name}::text IS NOT DISTINCT FROM OLD.{name}::text");
            return $"{sql.IsOldRow("p")}\n  AND ({IsOwnWork("p")} OR {string.Join("\n  AND ", cells)})";
        }
    }

    private string TryAgain =>
        $"RAISE EXCEPTION 'Another editor has just changed the page, so try again: %', {sql.Cell("OLD", "pageId")} "
        + "USING ERRCODE = 'serialization_failure';";

    /// <summary>Follows a statement that sought <see cref="IsAsRead"/>. A row that is gone is passed over.</summary>
    public string LeaveUnlessFound()
    {
        string Same(string column) => $"{sql.Cell("p", column)} = {sql.Cell("OLD", column)}";
        var isSamePage = $"({Same("pageId")} OR {Same("lang")} AND {Same("internalId")})";
        var wasChanged = $"EXISTS (SELECT 1 FROM {sql.Pages} p WHERE {isSamePage} AND NOT {IsOwnWork("p")})";
        return If("NOT FOUND", If(wasChanged, TryAgain), "RETURN NULL;");
    }

    /// <summary>Refuses a page that another editor has given another parent or template.</summary>
    public string RequireSamePlace()
    {
        var template = sql.Schema.Structure["s", "template"].Text;
        var parent = $"OLD.{sql.Parent}";
        var hasOtherParent = $"""
            EXISTS (SELECT 1 FROM {sql.Pages} p WHERE {sql.Cell("p", "pageId")}::text = {parent}
                AND NOT {IsOwnWork("p")}
                AND {sql.Cell("p", "internalId")} IS DISTINCT FROM {sql.ParentId(sql.Level())})
            """;
        var wasMoved = $"""
            EXISTS (SELECT 1 FROM {sql.Structure} s
              WHERE {sql.Id()} = {sql.Cell("OLD", "internalId")} AND NOT {IsOwnWork("s")}
              AND ({template}::text IS DISTINCT FROM OLD.{sql.Template}
                OR CASE WHEN {parent} = {TreeTerms.Top} THEN {sql.Level()} <> '' ELSE {hasOtherParent} END))
            """;
        return If(wasMoved, TryAgain);
    }

    // One statement may reach a row twice, through a join or through a trigger of the site's own.
    private static string IsOwnWork(string alias) => $"({alias}.xmin = pg_current_xact_id()::xid)";
}

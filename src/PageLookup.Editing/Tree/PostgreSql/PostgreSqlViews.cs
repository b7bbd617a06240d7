using PageLookup.Editing.Dialects.PostgreSql;
using PageLookup.Editing.Schema;
using static PageLookup.Editing.Tree.TreeProcedure;

namespace PageLookup.Editing.Tree.PostgreSql;

/// <summary>
/// Each view selects from a function, which the planner sees through. A view of the tables themselves would keep their
/// columns from being changed or dropped. Everything runs with the editor's own rights, so anyone may use the views.
/// </summary>
internal sealed class PostgreSqlViews : SiteViews
{
    private const string Orphaned = "pagelookup.orphaned";

    private readonly EditingConnection database;
    private readonly TreeTerms sql;
    private readonly TreeProcedure steps;
    private readonly string prefix;
    private readonly PlannedSchema planned;
    private readonly PostgreSqlConflicts conflicts;

    public PostgreSqlViews(EditingConnection database, PlannedSchema planned)
    {
        this.database = database;
        sql = new PostgreSqlTreeTerms(database.Syntax, planned);
        steps = new PostgreSqlTreeProcedure(sql);
        prefix = planned.Schema.Prefix;
        this.planned = planned;
        conflicts = new PostgreSqlConflicts(sql);
    }

    public override TreeTerms Terms => sql;

    // The server looks for the tables of a SQL function when it is called, along the caller's search path.
    public override string Home =>
        field ??= database.Query<string>(
            $"""
            SELECT coalesce((SELECT relnamespace::regnamespace::text FROM pg_class
              WHERE oid = to_regclass({sql.Schema.Pages.Quoted.Text})), quote_ident(current_schema()))
            """
        )[0];

    private string Lock => $"PERFORM {prefix}lock_tree();";

    private string IsOldRow => sql.IsOldRow("p");

    public override bool Exists(string name) =>
        database.Number($"SELECT 1 WHERE to_regclass({name}) IS NOT NULL") is not null;

    public override IEnumerable<string> Statements()
    {
        string Typed(Column column) => $"{sql.Quote(column)} {sql.Pages}.{sql.Quote(column)}%TYPE";
        string TypedAs(string name) =>
            sql.Schema.Pages.Find(name) is { } column ? $"{name} {sql.Pages}.{sql.Quote(column)}%TYPE" : $"{name} text";

        string[] siteColumns =
        [
            .. sql.Schema.Pages.Columns.Select(Typed),
            $"{sql.Template} text",
            $"{sql.Parent} text",
            $"{sql.Position} bigint",
            $"{sql.Translates} text",
        ];
        string[] treeColumns =
        [
            TypedAs("pageId"),
            TypedAs("lang"),
            TypedAs("internalId"),
            "parent text",
            "\"position\" bigint",
            "depth integer",
            TypedAs("title"),
        ];

        var qualified = new PostgreSqlTreeTerms(database.Syntax, planned, Home);

        // The trigger must see which of the inherited columns were left out, so it gives those their defaults itself.
        var defaults = sql
            .Writable.Except(sql.Inherited)
            .Where(column => column.PublicName != "internalId" && sql.RuleOf(column).Default is not null);
        string[] statements =
        [
            LevelIndex(),
            .. LockFunction(),
            .. View(sql.Tree, treeColumns, TreeQuery(qualified), "SELECT"),
            .. View(
                sql.Site,
                siteColumns,
                SiteQuery(qualified, (value, type) => $"({value})::{type}"),
                "SELECT, INSERT, UPDATE, DELETE"
            ),
            .. defaults.Select(column =>
                $"ALTER VIEW {sql.Site} ALTER COLUMN {sql.Quote(column)} SET DEFAULT {sql.RuleOf(column).Default}"
            ),
            .. Trigger(sql.Site + "_insert", $"INSTEAD OF INSERT ON {sql.Site} FOR EACH ROW", Insert()),
            .. Trigger(sql.Site + "_update", $"INSTEAD OF UPDATE ON {sql.Site} FOR EACH ROW", Update()),
            .. Trigger(sql.Site + "_delete", $"INSTEAD OF DELETE ON {sql.Site} FOR EACH ROW", Delete()),
            .. Trigger(sql.Site + "_deleted", $"AFTER DELETE ON {sql.Site} FOR EACH STATEMENT", RefuseOrphans()),
            $"DROP TRIGGER IF EXISTS {RankTrigger} ON {sql.Structure}",
        ];
        return sql.HasDefaultRank ? [.. statements, .. RankLast()] : statements;
    }

    private static string[] View(string name, string[] columns, string query, string privileges) =>
        [
            $"DROP VIEW IF EXISTS {name}",
            $"DROP FUNCTION IF EXISTS {name}_rows()",
            $"CREATE FUNCTION {name}_rows() RETURNS TABLE ({string.Join(", ", columns)})\n"
                + $"LANGUAGE sql STABLE AS $body$\n{query}\n$body$",
            $"CREATE VIEW {name} AS SELECT * FROM {name}_rows()",
            $"GRANT {privileges} ON {name} TO PUBLIC",
        ];

    // An update is the lock, since it also ends a transaction whose snapshot is older than another editor's move.
    private string[] LockFunction() =>
        [
            $"""
                CREATE OR REPLACE FUNCTION {prefix}lock_tree() RETURNS void LANGUAGE plpgsql SECURITY DEFINER AS $$
                DECLARE
                  held text := 'pagelookup.holds_tree_' || '{sql.Name(sql.Schema.Format)}'::regclass::oid;
                BEGIN
                  IF current_setting(held, true) IS DISTINCT FROM 'on' THEN
                    UPDATE {sql.Name(sql.Schema.Format)} SET value = value WHERE name = '{FormatVersion.Note}';
                    PERFORM set_config(held, 'on', true);
                  END IF;
                END $$
                """,
            PostgreSqlFunctions.SearchTemporaryTablesLast(prefix + "lock_tree"),
        ];

    // A plan is kept for the session, and one made while the tables were small would go on reading them whole.
    private static string[] Trigger(string name, string when, string body, string rights = "") =>
        [
            $"""
                CREATE OR REPLACE FUNCTION {name}() RETURNS trigger LANGUAGE plpgsql {rights}
                SET enable_seqscan = off SET jit = off AS $body$
                #variable_conflict use_variable
                DECLARE
                  {string.Join(' ', Numbers.Select(variable => $"{variable} bigint;"))}
                  {string.Join(' ', Levels.Select(variable => $"{variable} text;"))}
                  new_template text; new_parent text;
                BEGIN
                {Indent(body)}
                END $body$
                """,
            PostgreSqlFunctions.SearchTemporaryTablesLast(name),
            $"CREATE TRIGGER {name} {when} EXECUTE FUNCTION {name}()",
        ];

    private string[] RankLast()
    {
        var isEditing = "current_setting('pagelookup.undoing', true) IS DISTINCT FROM 'on'";
        var when =
            $"BEFORE INSERT ON {sql.Structure} FOR EACH ROW WHEN ({sql.Rank("NEW")} = {TreeTerms.DefaultRank} "
            + $"AND {isEditing})";

        // An editor who may only insert must not need the right to read.
        return
        [
            .. Trigger(RankTrigger, when, Lines(Lock, steps.RankLast(), "RETURN NEW;"), "SECURITY DEFINER"),
            $"REVOKE ALL ON FUNCTION {RankTrigger}() FROM PUBLIC",
        ];
    }

    private string Insert() =>
        Lines(
            Lock,
            steps.RequireFreeId(),
            steps.Let("page_id", sql.Cell("NEW", "internalId")),
            steps.FindOriginal($"NEW.{sql.Translates}"),
            Lines(sql.Inherited.Select(Inherit)),
            If(
                "page_id IS NULL",
                steps.Let("page_id", $"coalesce(nullif({prefix}next_internal_id(), 404), {prefix}next_internal_id())")
            ),
            steps.RequireFreeLanguage(),
            steps.Place($"NEW.{sql.Parent}", $"NEW.{sql.Position}", $"NEW.{sql.Template}"),
            steps.Let(sql.Cell("NEW", "internalId"), "page_id"),
            $"INSERT INTO {sql.Pages} ({string.Join(", ", sql.Writable.Select(sql.Quote))})",
            $"  VALUES ({string.Join(", ", sql.Writable.Select(column => sql.Cell("NEW", column.Name)))});",
            "RETURN NEW;"
        );

    private string Inherit(Column column)
    {
        var cell = sql.Cell("NEW", column.Name);
        var translates = $"NEW.{sql.Translates}";
        var byDefault = sql.RuleOf(column).Default ?? "NULL";
        var omitted = $"CASE WHEN {translates} IS NULL THEN {byDefault} ELSE {sql.OfSource(column, translates)} END";
        return If($"{cell} IS NULL", steps.Let(cell, omitted));
    }

    private string Update()
    {
        static string Differs(string column) => $"NEW.{column}::text IS DISTINCT FROM OLD.{column}::text";
        string KeyDiffers(string name) => Differs(sql.Schema.Pages[name].Text);

        // Through the view, SET isDraft = DEFAULT gives NULL.
        var defaults = sql
            .Inherited.Where(column => sql.RuleOf(column).Default is not null)
            .Select(column =>
            {
                var cell = sql.Cell("NEW", column.Name);
                return If(
                    $"{cell} IS NULL AND {Differs(sql.Quote(column))}",
                    steps.Let(cell, sql.RuleOf(column).Default!)
                );
            });

        var columns = sql.Writable.ConvertAll(sql.Quote);
        var assignments = columns.Select(name =>
            $"{name} = CASE WHEN {Differs(name)} THEN NEW.{name} ELSE p.{name} END"
        );
        var isMoved = $"coalesce(new_parent, new_template, NEW.{sql.Position}::text) IS NOT NULL";
        return Lines(
            If(
                $"NEW.{sql.Translates} IS NOT NULL OR {KeyDiffers("internalId")}",
                steps.Refuse(Refusals.Relinked, sql.Cell("OLD", "pageId"))
            ),
            Lines(defaults),
            steps.Let("page_id", sql.Cell("OLD", "internalId")),
            steps.Let("new_parent", $"nullif(NEW.{sql.Parent}, OLD.{sql.Parent})"),
            steps.Let("new_template", $"nullif(NEW.{sql.Template}, OLD.{sql.Template})"),
            If($"{KeyDiffers("pageId")} OR {KeyDiffers("lang")} OR {isMoved}", Lock),
            $"PERFORM FROM {sql.Pages} p WHERE {conflicts.IsAsRead} FOR NO KEY UPDATE;",
            conflicts.LeaveUnlessFound(),
            conflicts.RequireSamePlace(),
            If(KeyDiffers("pageId"), steps.RequireFreeId()),
            If(KeyDiffers("lang"), steps.RequireFreeLanguage()),
            If(isMoved, steps.Place("new_parent", $"NEW.{sql.Position}", "new_template")),
            If(
                string.Join("\n  OR ", columns.Select(Differs)),
                $"UPDATE {sql.Pages} p SET {string.Join(",\n  ", assignments)}",
                $"WHERE {IsOldRow};"
            ),
            "RETURN NEW;"
        );
    }

    // The same statement may go on to delete the children, so a page that has some is only noted here.
    private string Delete() =>
        Lines(
            Lock,
            $"DELETE FROM {sql.Pages} p WHERE {conflicts.IsAsRead};",
            conflicts.LeaveUnlessFound(),
            conflicts.RequireSamePlace(),
            steps.Read(
                "moved_path",
                sql.Path(),
                $"FROM {sql.Structure} s WHERE {sql.Id()} = {sql.Cell("OLD", "internalId")} "
                    + $"AND NOT {sql.HasPages(sql.Id())}\n  AND {sql.OwnsChildren}"
            ),
            If(
                sql.HasChildren("moved_path"),
                $"PERFORM set_config('{Orphaned}', concat_ws(' ', current_setting('{Orphaned}', true), "
                    + $"moved_path), true);"
            ),
            Lines(sql.RemoveLeftovers().Select(statement => statement + ";")),
            "RETURN OLD;"
        );

    private string RefuseOrphans() =>
        Lines(
            $"FOREACH moved_path IN ARRAY string_to_array(trim(coalesce(current_setting('{Orphaned}', true), "
                + $"'')), ' ') LOOP",
            Indent(
                steps.Read(
                    "new_parent",
                    sql.Cell("p", "pageId"),
                    $"FROM {sql.Structure} s JOIN {sql.Pages} p ON "
                        + $"{sql.IsOfPage(sql.Schema.Pages, "p", sql.Id())}\n  "
                        + $"WHERE {sql.IsWithin(sql.Level(), "moved_path")}"
                ),
                If("new_parent IS NOT NULL", steps.Refuse(Refusals.HasChildren, "'such as ' || new_parent"))
            ),
            "END LOOP;",
            $"PERFORM set_config('{Orphaned}', '', true);",
            "RETURN NULL;"
        );
}

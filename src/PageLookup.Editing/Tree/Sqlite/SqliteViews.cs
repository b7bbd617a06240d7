using PageLookup.Editing.Schema;
using static PageLookup.Editing.Tree.Sqlite.SqliteTreeSteps;

namespace PageLookup.Editing.Tree.Sqlite;

/// <summary>The views, in SQL that the shell of an older system can run too.</summary>
internal sealed class SqliteViews : SiteViews
{
    private readonly EditingConnection database;
    private readonly TreeTerms sql;
    private readonly SqliteTreeSteps steps;

    public SqliteViews(EditingConnection database, PlannedSchema planned)
    {
        this.database = database;
        sql = new SqliteTreeTerms(database.Syntax, planned);
        steps = new SqliteTreeSteps(sql);
    }

    public override TreeTerms Terms => sql;

    private string HighestId => $"(SELECT max({sql.Id()}) FROM {sql.Structure} s)";

    private string IsOldRow => sql.IsOldRow(sql.Pages);

    public override bool Exists(string name) =>
        database.Number($"SELECT 1 FROM sqlite_master WHERE name = {name} COLLATE NOCASE") is not null;

    public override IEnumerable<string> Statements()
    {
        // Children come first, so that one DELETE can take a whole section.
        var order = $"ORDER BY {TreeTerms.Depth(sql.Level())} DESC, {sql.Rank()}";
        return
        [
            LevelIndex(),
            $"DROP VIEW IF EXISTS {sql.Site}",
            $"DROP VIEW IF EXISTS {sql.Tree}",
            .. steps.Statements(),
            $"CREATE VIEW {sql.Tree} AS\n{TreeQuery(sql)}",
            $"CREATE VIEW {sql.Site} AS\n{SiteQuery(sql, (value, _) => value)}\n{order}",
            Insert(),
            Update(),
            Delete(),
            $"DROP TRIGGER IF EXISTS {RankTrigger}",
            .. sql.HasDefaultRank ? [RankLast()] : Array.Empty<string>(),
        ];
    }

    // A view has no defaults, so NULL stands for a column that was left out.
    private string Insert()
    {
        var givenId = $"{steps.IdOf($"NEW.{sql.Translates}")}, {sql.Cell("NEW", "internalId")}";
        var values = sql.Writable.Select(column =>
            (column.PublicName, sql.RuleOf(column).Default) switch
            {
                ("internalId", _) => $"coalesce({givenId}, {HighestId})",
                var (_, byDefault) when sql.Inherited.Contains(column) => Inherit(column, byDefault ?? "NULL"),
                (_, null) => sql.Cell("NEW", column.Name),
                (_, var byDefault) => $"coalesce({sql.Cell("NEW", column.Name)}, {byDefault})",
            }
        );
        return Trigger(
            sql.Site + "_insert",
            $"INSTEAD OF INSERT ON {sql.Site}",
            [
                .. RequireFreeId("1", isOther: "1"),
                Refuse(
                    Refusals.UnknownOriginal,
                    $"NEW.{sql.Translates} IS NOT NULL AND {steps.IdOf($"NEW.{sql.Translates}")} IS NULL"
                ),
                .. RequireFreeLanguage("1", $"coalesce({givenId})"),
                steps.Place(
                    $"coalesce({givenId}, {NewId(HighestId, "max")})",
                    $"NEW.{sql.Parent}",
                    $"NEW.{sql.Position}",
                    $"NEW.{sql.Template}"
                ),
                $"INSERT INTO {sql.Pages} ({string.Join(", ", sql.Writable.Select(sql.Quote))})\n  "
                    + $"VALUES ({string.Join(", ", values)})",
            ]
        );
    }

    private string Inherit(Column column, string byDefault)
    {
        var translates = $"NEW.{sql.Translates}";
        var omitted = $"CASE WHEN {translates} IS NULL THEN {byDefault} ELSE {sql.OfSource(column, translates)} END";
        return $"coalesce({sql.Cell("NEW", column.Name)}, {omitted})";
    }

    private string Update()
    {
        string Differs(string column) => $"{sql.Cell("NEW", column)} IS NOT {sql.Cell("OLD", column)} COLLATE BINARY";
        static string IfChanged(string column) => $"nullif(NEW.{column}, OLD.{column})";

        var id = sql.Cell("OLD", "internalId");
        var assignments = sql.Writable.Select(column => $"{sql.Quote(column)} = {sql.Cell("NEW", column.Name)}");
        return Trigger(
            sql.Site + "_update",
            $"INSTEAD OF UPDATE ON {sql.Site}",
            [
                Refuse(Refusals.Relinked, $"NEW.{sql.Translates} IS NOT NULL OR {Differs("internalId")}"),
                .. RequireFreeId(
                    Differs("pageId"),
                    isOther: $"{sql.Cell("p", "pageId")} <> {sql.Cell("OLD", "pageId")}"
                ),
                .. RequireFreeLanguage(Differs("lang"), id),
                steps.Place(id, IfChanged(sql.Parent), $"NEW.{sql.Position}", IfChanged(sql.Template)),
                $"UPDATE {sql.Pages} SET {string.Join(", ", assignments)}\n  WHERE {IsOldRow}\n  "
                    + $"AND ({string.Join(" OR ", sql.Writable.Select(column => Differs(column.Name)))})",
            ]
        );
    }

    private string Delete()
    {
        var id = sql.Cell("OLD", "internalId");
        var path = $"(SELECT {steps.OwnPath} FROM {sql.Structure} s WHERE {sql.Id()} = {id})";
        return Trigger(
            sql.Site + "_delete",
            $"INSTEAD OF DELETE ON {sql.Site}",
            [
                $"DELETE FROM {sql.Pages} WHERE {IsOldRow}",
                Refuse(Refusals.HasChildren, $"NOT {sql.HasPages(id)} AND {sql.HasChildren(path)}"),
                .. sql.RemoveLeftovers(),
            ]
        );
    }

    private string[] RequireFreeId(string when, string isOther)
    {
        var pageId = sql.Cell("NEW", "pageId");
        return
        [
            Refuse(Refusals.NoId, $"{when} AND {pageId} IS NULL"),
            Refuse(
                Refusals.TakenId,
                $"{when} AND EXISTS (SELECT 1 FROM {sql.Pages} p WHERE {sql.IsNamed(pageId)} AND {isOther})"
            ),
        ];
    }

    private string[] RequireFreeLanguage(string when, string id)
    {
        var lang = sql.Cell("NEW", "lang");
        var known = $"SELECT 1 FROM {sql.Name(sql.Schema.Lang)} l WHERE {sql.Schema.Lang["l", "lang"].Text} = {lang}";
        var translation =
            $"SELECT 1 FROM {sql.Pages} p WHERE {sql.Cell("p", "lang")} = {lang} "
            + $"AND {sql.Cell("p", "internalId")} = {id}";
        return
        [
            Refuse(Refusals.UnknownLanguage, $"{when} AND NOT EXISTS ({known})"),
            Refuse(Refusals.Translated, $"{when} AND EXISTS ({translation})"),
        ];
    }

    private string RankLast()
    {
        var level = $"FROM {sql.Structure} s WHERE {sql.Level()} = {sql.Level("NEW")}";
        var when = $"""
            AFTER INSERT ON {sql.Structure} WHEN {sql.Rank("NEW")} = {TreeTerms.DefaultRank}
              AND NOT EXISTS (SELECT 1 FROM {sql.Name(sql.Schema.Format)} WHERE name = 'undoing')
              AND EXISTS (SELECT 1 {level} AND {sql.Rank()} = {sql.Rank("NEW")} AND {sql.Id()} <> {sql.Id("NEW")})
            """;
        var rank = sql.Schema.Structure["rank"].Text;
        return Trigger(
            RankTrigger,
            when,
            $"""
            UPDATE {sql.Structure} SET {rank} = (SELECT max({sql.Rank()}) {level}) + {sql.Gap}
              WHERE {sql.Id(sql.Structure)} = {sql.Id("NEW")}
            """
        );
    }
}

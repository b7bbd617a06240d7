using PageLookup.Editing.Schema;

namespace PageLookup.Editing.Tree.Sqlite;

internal sealed class SqliteTreeTerms(SqlSyntax syntax, PlannedSchema planned) : TreeTerms(syntax, planned)
{
    protected override string LastRank(string level) =>
        $"CAST(substr({level}, length(rtrim({level}, '-0123456789')) + 1) AS INTEGER)";
}

/// <summary>
/// Puts a page in its place as <see cref="TreeProcedure"/> does. SQLite has no variables or loops, so each step is a
/// trigger on an empty view: inserting a row calls the step that it names, with its cells as the arguments.
/// </summary>
internal sealed class SqliteTreeSteps(TreeTerms sql)
{
    private static readonly string[] Arguments =
    [
        "step",
        "id",
        "parent",
        "position",
        "template",
        "level",
        "rank",
        "other",
        "path",
    ];

    private string View => sql.Site + "_steps";

    /// <summary>The path of <c>s</c>, or NULL where an older row shares its rank and so has the children.</summary>
    public string OwnPath => $"CASE WHEN {sql.OwnsChildren} THEN {sql.Path()} END";

    public static string Refuse(string message, string test) => $"SELECT RAISE(ABORT, '{message}.') WHERE {test}";

    public static string Trigger(string name, string when, params IEnumerable<string> body) =>
        $"CREATE TRIGGER {name} {when}\nBEGIN\n{TreeProcedure.Indent(body.Select(statement => statement + ";"))}\nEND";

    public string IdOf(string pageId) =>
        $"(SELECT {sql.Cell("p", "internalId")} FROM {sql.Pages} p WHERE {sql.IsNamed(pageId)})";

    /// <summary>
    /// Adds or moves a structure row. Each argument is an expression that is NULL if it is not given.
    /// </summary>
    public string Place(string id, string parent, string position, string template) =>
        Call("place", "id, parent, position, template", $"{id}, {parent}, CAST({position} AS INTEGER), {template}")
        + $"\n  WHERE coalesce({parent}, {position}, {template}) IS NOT NULL OR NOT EXISTS (SELECT 1 "
        + $"FROM {sql.Structure} s WHERE {sql.Id()} = {id})";

    public string[] Statements() =>
        [
            $"DROP VIEW IF EXISTS {View}",
            $"CREATE VIEW {View} AS SELECT {string.Join(", ", Arguments.Select(name => "NULL AS " + name))} WHERE 0",
            FindLevel(),
            FindNeighbour(),
            ChooseRank(),
            Spread(),
            Write(),
        ];

    private string Call(string step, string arguments, string values) =>
        $"INSERT INTO {View} (step, {arguments}) SELECT '{step}', {values}";

    private string Step(string step, params string[] body) =>
        Trigger($"{View}_{step}", $"INSTEAD OF INSERT ON {View} WHEN NEW.step = '{step}'", body);

    private string Own(string cell) => $"(SELECT {cell} FROM {sql.Structure} s WHERE {sql.Id()} = NEW.id)";

    private string Sibling(string cell, string test, string direction = "", string offset = "0") =>
        $"""
            (SELECT {cell} FROM {sql.Structure} s
                WHERE {sql.Level()} = NEW.level AND {sql.Rank()} IS NOT NULL AND {sql.Id()} <> NEW.id AND {test}
                ORDER BY {sql.Rank()}{direction}, {sql.Id()}{direction} LIMIT 1 OFFSET {offset})
            """;

    // A parent that shares its rank gets one of its own first, or both would have the new child.
    private string FindLevel()
    {
        var parent =
            $"FROM {sql.Structure} s WHERE {sql.Id()} = {IdOf("NEW.parent")} AND NEW.parent <> {TreeTerms.Top}";
        var sharing =
            $"FROM {sql.Structure} a WHERE {sql.Level("a")} = {sql.Level()} AND {sql.Rank("a")} = {sql.Rank()}";
        var level =
            $"CASE WHEN NEW.parent = {TreeTerms.Top} THEN '' "
            + $"ELSE coalesce((SELECT {sql.Path()} {parent}), {Own(sql.Level())}, '') END";
        return Step(
            "place",
            Refuse(Refusals.BadPosition, "NEW.position < 1"),
            Refuse(Refusals.UnknownParent, $"NEW.parent <> {TreeTerms.Top} AND NOT EXISTS (SELECT 1 {parent})"),
            Refuse(Refusals.UnrankedParent, $"EXISTS (SELECT 1 {parent} AND {sql.Rank()} IS NULL)"),
            sql.SetTemplate("NEW.id", "NEW.template") + " AND NEW.template IS NOT NULL",
            Call(
                "spread",
                "level, rank, other",
                $"{sql.Level()}, {sql.Rank()}, (SELECT min({sql.Id("a")}) {sharing})\n  {parent} "
                    + $"AND (SELECT count(*) {sharing}) > 1"
            ),
            Call("follow", "id, position, template, level", $"NEW.id, NEW.position, NEW.template,\n  {level}")
        );
    }

    // It passes on the rank and the id of the sibling before the place, or NULL for the first place.
    private string FindNeighbour()
    {
        // An OFFSET cannot be NULL.
        var counted = Sibling(
            sql.Id(),
            $"NEW.position > 1 AND {sql.HasPages(sql.Id())}",
            offset: "coalesce(NEW.position - 2, 0)"
        );
        var before = $"CASE WHEN NEW.position IS NOT 1 THEN coalesce({counted}, {Sibling(sql.Id(), "1", " DESC")}) END";
        return Step(
            "follow",
            Refuse(Refusals.Cycle, Own(sql.IsWithin("NEW.level", sql.Path()))),
            Call(
                "rank",
                "id, template, level, rank, other",
                $"""
                NEW.id, NEW.template, NEW.level, {sql.Rank("a")}, {sql.Id("a")}
                  FROM (SELECT 1) LEFT JOIN {sql.Structure} a ON {sql.Id("a")} = {before}
                  WHERE NEW.position IS NOT NULL OR NEW.level IS NOT {Own(sql.Level())}
                """
            )
        );
    }

    private string ChooseRank()
    {
        var high =
            $"CASE WHEN NEW.rank IS NULL THEN {Sibling(sql.Rank(), "1")}\n  "
            + $"ELSE {Sibling(sql.Rank(), sql.IsAfter("NEW.rank", "NEW.other"))} END";
        var isInPlace = Own(
            $"{sql.Level()} = NEW.level AND {sql.Rank()} IS NOT NULL AND coalesce(NEW.rank < {sql.Rank()}, 1) "
                + $"AND coalesce({sql.Rank()} < high, 1)"
        );
        var rank = $"coalesce(NEW.rank + (high - NEW.rank) / 2, NEW.rank + {sql.Gap}, high - {sql.Gap}, {sql.Gap})";
        return Step(
            "rank",
            Call("spread", "level, rank, other", $"NEW.level, NEW.rank, NEW.other WHERE {high} - NEW.rank < 2"),
            Call(
                "write",
                "id, template, level, rank, path",
                $"""
                NEW.id, NEW.template, NEW.level, {rank},
                  {Own(OwnPath)}
                  FROM (SELECT {high} AS high) WHERE {isInPlace} IS NOT 1
                """
            )
        );
    }

    // It moves the rows after a rank apart, as far as the first that has room enough. The last row moves first.
    private string Spread() =>
        Step(
            "spread",
            Call(
                "write",
                "id, level, rank, path",
                $"""
                id, NEW.level, NEW.rank + (n + 1) * coalesce(spacing, {sql.Gap}), path FROM (
                  WITH followers AS (
                    SELECT {sql.Id()} AS id, {sql.Rank()} - NEW.rank AS distance, {OwnPath} AS path,
                      row_number() OVER (ORDER BY {sql.Rank()}, {sql.Id()}) AS n
                    FROM {sql.Structure} s WHERE {sql.Level()} = NEW.level AND {sql.IsAfter("NEW.rank", "NEW.other")})
                  SELECT * FROM followers LEFT JOIN (
                    SELECT n AS stop, distance / (n + 1) AS spacing FROM followers
                    WHERE distance >= (n + 1) * {sql.MinGap} ORDER BY n LIMIT 1))
                WHERE stop IS NULL OR n < stop ORDER BY n DESC
                """
            )
        );

    private string Write()
    {
        var (columns, values) = sql.NewRow(
            "NEW.id",
            "NEW.level",
            "NEW.rank",
            $"coalesce(NEW.template, {sql.DefaultTemplate})"
        );
        return Step(
            "write",
            sql.MoveChildren("NEW.path", sql.Path("NEW.level", "NEW.rank")),
            sql.MoveRow("NEW.id", "NEW.level", "NEW.rank"),
            $"INSERT INTO {sql.Structure} ({columns})\n  SELECT {values} WHERE {Own("1")} IS NULL"
        );
    }
}

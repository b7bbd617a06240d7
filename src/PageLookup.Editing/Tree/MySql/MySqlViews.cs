using PageLookup.Data.MySql;
using PageLookup.Editing.Dialects.MySql;
using PageLookup.Editing.Schema;
using static PageLookup.Editing.Tree.TreeProcedure;

namespace PageLookup.Editing.Tree.MySql;

/// <summary>
/// MySQL has no triggers on views. So <c>site</c> is a view of pages alone, with invisible columns that the table's
/// triggers read and clear. A statement that sets none of them and gives an internalId is left as it is.
/// </summary>
internal sealed class MySqlViews : SiteViews
{
    private const string Parent = MySqlDialect.OwnColumns + "parent";
    private const string Position = MySqlDialect.OwnColumns + "position";
    private const string Translates = MySqlDialect.OwnColumns + "translates";
    private const string Template = MySqlDialect.OwnColumns + "template";

    private static readonly string[] Inputs = [Parent, Position, Translates, Template];

    private readonly EditingConnection database;
    private readonly TreeTerms sql;
    private readonly MySqlTreeProcedure steps;

    public MySqlViews(EditingConnection database, PlannedSchema planned)
    {
        this.database = database;
        sql = new MySqlTreeTerms(database.Syntax, planned);
        steps = new MySqlTreeProcedure(sql);
    }

    public override TreeTerms Terms => sql;

    public override List<(string Name, Table Table)> TableTriggers =>
        [.. base.TableTriggers, (sql.Site + "_insert", sql.Schema.Pages), (sql.Site + "_update", sql.Schema.Pages)];

    // Invisible columns came with MySQL 8.0.23 and MariaDB 10.3.3.
    public override bool IsSupported => database.Number($"SELECT 0 /*!80023 + 1 */ /*M!100303 + 1 */") > 0;

    private static string HasInput => string.Join(" OR ", Inputs.Select(column => $"NEW.{column} IS NOT NULL"));

    private static string ClearInputs => $"SET {string.Join(", ", Inputs.Select(column => $"NEW.{column} = NULL"))};";

    private string Lock => MySqlTreeProcedure.Lock(sql.Name(sql.Schema.Format), $"name = '{FormatVersion.Note}'");

    private string Place => steps.Place($"NEW.{Parent}", $"NEW.{Position}", $"NEW.{Template}");

    /// <summary>The default that stands for an internalId that was left out. MariaDB insists on having one.</summary>
    private string NoId =>
        sql.Schema.Pages.Find("internalId")!.BaseType.Split(' ')[0] switch
        {
            "tinyint" => "127",
            "smallint" => "32767",
            "mediumint" => "8388607",
            _ => "2147483647",
        };

    /// <summary>
    /// The flags as <c>init</c> adds them, with their defaults. A trigger cannot tell a default from a value that was
    /// given, so the table's default becomes NULL, and the triggers put the true one in.
    /// </summary>
    private List<(Column Column, string Default)> Flags
    {
        get
        {
            var flags = sql.Inherited.Where(column =>
                column.BaseType is "boolean" or "tinyint" && !sql.RuleOf(column).IsRequired
            );
            var withDefaults = flags.Select(column =>
                (Column: column, Default: column.PublicName == "inMenu" ? "1" : "0")
            );
            return [.. withDefaults.Where(flag => (DefaultOf(flag.Column) ?? flag.Default) == flag.Default)];
        }
    }

    public override bool Exists(string name) =>
        database.Number(
            $"SELECT 1 FROM information_schema.tables WHERE table_schema = database() AND table_name = {name}"
        )
            is not null;

    // A trigger keeps the mode that it was created in. These must fail rather than cut a lineage short.
    private string LanguagesQuery => $"SELECT {sql.Schema.Lang["l", "lang"].Text} FROM {sql.Name(sql.Schema.Lang)} l";

    public override IEnumerable<string> Statements() =>
        [
            $"DROP VIEW IF EXISTS {sql.Site}, {sql.Tree}",
            .. AddInputs(),
            .. TableTriggers.Select(trigger => $"DROP TRIGGER IF EXISTS {trigger.Name}"),
            "SET sql_mode = 'STRICT_ALL_TABLES,NO_AUTO_VALUE_ON_ZERO'",
            Trigger(sql.Site + "_insert", $"BEFORE INSERT ON {sql.Pages}", Insert()),
            Trigger(sql.Site + "_update", $"BEFORE UPDATE ON {sql.Pages}", Update()),
            .. sql.HasDefaultRank
                ? [Trigger(RankTrigger, $"BEFORE INSERT ON {sql.Structure}", RankLast())]
                : Array.Empty<string>(),
            $"SET sql_mode = '{MySqlLocks.Mode}'",
            $"ALTER TABLE {sql.Pages} ALTER COLUMN {sql.Schema.Pages["internalId"].Text} SET DEFAULT {NoId}",
            .. Flags.Select(flag => $"ALTER TABLE {sql.Pages} ALTER COLUMN {sql.Quote(flag.Column)} SET DEFAULT NULL"),
            $"CREATE SQL SECURITY INVOKER VIEW {sql.Tree} AS\n{TreeQuery(sql)}",
            $"""
                CREATE SQL SECURITY INVOKER VIEW {sql.Site} AS
                SELECT {string.Join(", ", sql.Schema.Pages.Columns.Select(column => sql.Cell("p", column.Name)))},
                  p.{Template} AS {sql.Template}, p.{Parent} AS {sql.Parent},
                  p.{Position} AS {sql.Position}, p.{Translates} AS {sql.Translates}
                FROM {sql.Pages} p
                WHERE {sql.Cell("p", "lang")} IN ({LanguagesQuery})
                WITH CHECK OPTION
                """,
        ];

    // Levels are ASCII, which can be compared with a column of any collation.
    private static string Trigger(string name, string when, string body) =>
        $"""
            CREATE TRIGGER {name} {when} FOR EACH ROW
            BEGIN
              DECLARE {string.Join(", ", Numbers)} bigint;
              DECLARE {string.Join(", ", Levels)} varchar(4000) CHARACTER SET ascii;
              DECLARE new_template, inherited, refusal varchar(1000) CHARACTER SET utf8mb4;
              DECLARE CONTINUE HANDLER FOR NOT FOUND BEGIN END;
            {Indent(body)}
            END
            """;

    // An id is compared with pageId, so it needs that column's collation.
    private string[] AddInputs()
    {
        var collations = database
            .Query<(string Name, string? Collation)>(
                $"""
                SELECT column_name, collation_name FROM information_schema.columns
                WHERE table_schema = database() AND table_name = {sql.Schema.Pages.Name}
                """
            )
            .ToDictionary(StringComparer.OrdinalIgnoreCase);
        var id =
            "text "
            + (
                collations.TryGetValue("pageId", out var own)
                    ? $"COLLATE {own ?? "`binary`"}"
                    : ColumnDefinition.MySqlExact
            );
        string[] types = [id, "bigint", id, "text CHARACTER SET utf8mb4"];
        var additions = Inputs
            .Zip(types)
            .Where(column => !collations.ContainsKey(column.First))
            .Select(column => $"ADD COLUMN {column.First} {column.Second} INVISIBLE")
            .ToList();
        return additions.Count == 0 ? [] : [$"ALTER TABLE {sql.Pages}\n  {string.Join(",\n  ", additions)}"];
    }

    private string? DefaultOf(Column column) =>
        sql.RuleOf(column).Default switch
        {
            "true" => "1",
            "false" => "0",
            var other => other,
        };

    private string Insert() => Lines([AddPage(), .. Flags.Select(flag => PutDefault(flag, "true"))]);

    private string Update() =>
        Lines([
            MovePage(),
            .. Flags.Select(flag => PutDefault(flag, $"{sql.Cell("OLD", flag.Column.Name)} IS NOT NULL")),
        ]);

    private string PutDefault((Column Column, string Default) flag, string when)
    {
        var cell = sql.Cell("NEW", flag.Column.Name);
        return If($"{cell} IS NULL AND {when} AND @pagelookup_undoing IS NULL", steps.Let(cell, flag.Default));
    }

    // Where the site has a default of its own, that value counts as left out.
    private string Inherit(Column column)
    {
        var cell = sql.Cell("NEW", column.Name);
        var omitted = Flags.Exists(flag => flag.Column == column) ? "NULL" : DefaultOf(column) ?? "NULL";
        var source = $"FROM {sql.Pages} p WHERE {sql.IsNamed($"NEW.{Translates}")}";
        return If(
            $"{cell} <=> {omitted}",
            steps.ReadLatest("inherited", sql.Cell("p", column.Name), source),
            steps.Let(cell, "inherited")
        );
    }

    private string AddPage()
    {
        var id = sql.Cell("NEW", "internalId");
        return If(
            $"{id} = {NoId} OR {HasInput}",
            Lock,
            TidyLevels(),
            steps.RequireFreeId(),
            steps.Let("page_id", $"nullif({id}, {NoId})"),
            steps.FindOriginal($"NEW.{Translates}"),
            If($"NEW.{Translates} IS NOT NULL", [.. sql.Inherited.Select(Inherit)]),
            If(
                "page_id IS NULL",
                $"SELECT max({sql.Id()}) INTO hit FROM {sql.Structure} s LOCK IN SHARE MODE;",
                $"SELECT {NewId("hit", "greatest")} INTO page_id;"
            ),
            steps.RequireFreeLanguage(),
            Place,
            steps.Let(id, "page_id"),
            ClearInputs
        );
    }

    private string MovePage() =>
        If(
            HasInput,
            If($"NEW.{Translates} IS NOT NULL", steps.Refuse(Refusals.Relinked, sql.Cell("OLD", "pageId"))),
            Lock,
            TidyLevels(),
            steps.Let("page_id", sql.Cell("NEW", "internalId")),
            Place,
            ClearInputs
        );

    private string RankLast() =>
        If($"{sql.Rank("NEW")} = {TreeTerms.DefaultRank} AND @pagelookup_undoing IS NULL", Lock, steps.RankLast());

    // It reads the whole table, so it runs once for a statement, within which now() stands still.
    private string TidyLevels()
    {
        var lineage = sql.Schema.Structure["lineage"].Text;
        var isUntidy = $"{lineage} IS NULL OR {lineage} LIKE '% %'";
        return If(
            "NOT (@pagelookup_tidied <=> unix_timestamp(now(6)))",
            steps.Let("@pagelookup_tidied", "unix_timestamp(now(6))"),
            steps.Read("hit", "1", $"FROM {sql.Structure} WHERE {isUntidy}"),
            If(
                "hit IS NOT NULL",
                $"UPDATE IGNORE {sql.Structure} SET {lineage} = {sql.LevelOf(lineage)} WHERE {isUntidy};"
            )
        );
    }
}

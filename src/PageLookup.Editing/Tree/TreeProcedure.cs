namespace PageLookup.Editing.Tree;

/// <summary>
/// Writes the part of a trigger that puts a page in its place, in what PostgreSQL's and MySQL's languages have in
/// common. It works on the page whose internalId is in <c>page_id</c>, and its caller holds the tree's lock.
/// </summary>
/// <remarks>
/// A page takes the rank halfway between its new neighbours. Where there is none, as few of the following siblings as
/// possible are spread out, each with its children. It is all inline, since MySQL's dumps leave out procedures.
/// </remarks>
internal abstract class TreeProcedure(TreeTerms sql)
{
    public static readonly string[] Numbers =
    [
        "page_id",
        "parent_id",
        "hit",
        "old_rank",
        "new_rank",
        "low",
        "low_id",
        "high",
        "skipped",
        "crowd",
        "spacing",
        "at_rank",
        "at_id",
        "next_rank",
        "next_id",
        "moved_rank",
    ];

    public static readonly string[] Levels = ["old_level", "new_level", "moved_level", "moved_path"];

    /// <summary>The operator that divides whole numbers.</summary>
    protected abstract string Divided { get; }

    public abstract string Let(string variable, string value);

    /// <summary>Reads the first row of a query into variables, which are NULL if there is none.</summary>
    /// <param name="variables">Their names, separated by commas.</param>
    /// <param name="cells">The select list.</param>
    /// <param name="rest">The query from FROM on, without its limit.</param>
    /// <param name="offset">The variable that says how many rows to skip, if any.</param>
    public abstract string Read(string variables, string cells, string rest, string? offset = null);

    /// <summary>Ends the statement with a message, and with the value that caused it.</summary>
    public abstract string Refuse(string message, string value);

    public static string If(string test, params string[] statements) =>
        $"IF {test} THEN\n{Indent(statements)}\nEND IF;";

    public static string Indent(params IEnumerable<string> statements) =>
        "  " + Lines(statements).Replace("\n", "\n  ");

    public static string Lines(params IEnumerable<string> statements) => string.Join('\n', statements);

    /// <summary>Sets <c>page_id</c> to the page that a new row translates, if it names one.</summary>
    public string FindOriginal(string translates) =>
        If(
            $"{translates} IS NOT NULL",
            FindPage("page_id", translates),
            If("page_id IS NULL", Refuse(Refusals.UnknownOriginal, translates))
        );

    public string RequireFreeId()
    {
        var pageId = sql.Cell("NEW", "pageId");
        return Lines(
            If($"{pageId} IS NULL", Refuse(Refusals.NoId, "'NULL'")),
            Read("hit", "1", $"FROM {sql.Pages} p WHERE {sql.IsNamed(pageId)}\n  AND NOT ({IsThisRow()})"),
            If("hit IS NOT NULL", Refuse(Refusals.TakenId, pageId))
        );
    }

    public string RequireFreeLanguage()
    {
        var lang = sql.Cell("NEW", "lang");
        return Lines(
            Read("hit", "1", $"FROM {sql.Name(sql.Schema.Lang)} l WHERE {sql.Schema.Lang["l", "lang"].Text} = {lang}"),
            If("hit IS NULL", Refuse(Refusals.UnknownLanguage, lang)),
            Read(
                "hit",
                "1",
                $"FROM {sql.Pages} p WHERE {sql.Cell("p", "lang")} = {lang} AND {sql.Cell("p", "internalId")} = page_id"
            ),
            If("hit IS NOT NULL", Refuse(Refusals.Translated, lang))
        );
    }

    /// <summary>
    /// Adds or moves the structure row. Each argument is an expression that is NULL if it is not given.
    /// </summary>
    public string Place(string parent, string position, string template)
    {
        var isInPlace = "old_level = new_level AND coalesce(low < old_rank, true) AND coalesce(old_rank < high, true)";
        return Lines(
            If($"{position} < 1", Refuse(Refusals.BadPosition, position)),
            Let("new_level", $"CASE WHEN {parent} = {TreeTerms.Top} THEN '' END"),
            If($"{parent} <> {TreeTerms.Top}", FindLevelUnder(parent)),
            ReadPlace("old_level, old_rank", "page_id"),
            Let("new_level", "coalesce(new_level, old_level, '')"),
            If(sql.IsWithin("new_level", sql.Path("old_level", "old_rank")), Refuse(Refusals.Cycle, parent)),
            If($"{template} IS NOT NULL", sql.SetTemplate("page_id", template) + ";"),
            If(
                $"old_level IS NULL OR old_level <> new_level OR {position} IS NOT NULL",
                FindNeighbours(position),
                If($"old_rank IS NULL OR NOT ({isInPlace})", ChooseRank(), Write(template))
            )
        );
    }

    protected abstract string While(string test, params string[] statements);

    /// <summary>The same as <see cref="Read"/>, and it sees what was committed after the transaction began.</summary>
    public virtual string ReadLatest(string variables, string cells, string rest, string? offset = null) =>
        Read(variables, cells, rest, offset);

    /// <summary>Holds for the row <c>p</c> that is being changed.</summary>
    protected virtual string IsThisRow() => "false";

    private string FindPage(string variable, string pageId) =>
        Read(variable, sql.Cell("p", "internalId"), $"FROM {sql.Pages} p WHERE {sql.IsNamed(pageId)}");

    private string ReadPlace(string variables, string id) =>
        ReadLatest(
            variables,
            $"{sql.LevelOf(sql.Schema.Structure["s", "lineage"].Text)}, {sql.Rank()}",
            $"FROM {sql.Structure} s WHERE {sql.Id()} = {id}"
        );

    private string ReadInLevel(string variables, string test, string direction = "", string? offset = null) =>
        ReadLatest(
            variables,
            $"{sql.Rank()}, {sql.Id()}",
            $"""
            FROM {sql.Structure} s WHERE {sql.Level()} = new_level AND {sql.Rank()} IS NOT NULL
              AND {test} ORDER BY {sql.Rank()}{direction}, {sql.Id()}{direction}
            """,
            offset
        );

    // A parent that shares its rank gets one of its own first, or both would have the new child.
    private string FindLevelUnder(string parent) =>
        Lines(
            FindPage("parent_id", parent),
            ReadPlace("new_level, low", "parent_id"),
            If("new_level IS NULL", Refuse(Refusals.UnknownParent, parent)),
            If("low IS NULL", Refuse(Refusals.UnrankedParent, parent)),
            ReadInLevel("next_rank, low_id", $"{sql.Rank()} = low AND {sql.Id()} <> parent_id"),
            If(
                "low_id IS NOT NULL",
                Let("low_id", "least(low_id, parent_id)"),
                Spread(),
                ReadPlace("new_level, low", "parent_id")
            ),
            Let("new_level", sql.Path("new_level", "low"))
        );

    // It sets low and high to the ranks before and after the place, or to NULL at either end.
    private string FindNeighbours(string position)
    {
        var isOther = $"{sql.Id()} <> page_id";
        return Lines(
            Let("low", "NULL"),
            If(
                $"{position} > 1",
                Let("skipped", $"{position} - 2"),
                ReadInLevel("low, low_id", $"{isOther} AND {sql.HasPages(sql.Id())}", offset: "skipped")
            ),
            If($"low IS NULL AND coalesce({position}, 0) <> 1", ReadInLevel("low, low_id", isOther, " DESC")),
            If("low IS NULL", ReadInLevel("high, next_id", isOther)),
            If("low IS NOT NULL", ReadInLevel("high, next_id", $"{isOther} AND {sql.IsAfter("low", "low_id")}"))
        );
    }

    private string ChooseRank()
    {
        var isUnsigned = sql.Schema.Structure.Find("rank")!.Type.Contains("unsigned", StringComparison.Ordinal);
        var beforeFirst = $"coalesce(high - {2 * sql.Gap}, 0)";
        return Lines(
            If(
                "low IS NULL",
                Let("low", isUnsigned ? $"greatest({beforeFirst}, -1)" : beforeFirst),
                Let("low_id", "0")
            ),
            Let("spacing", $"coalesce((high - low) {Divided} 2, {sql.Gap})"),
            If("spacing = 0", Spread()),
            Let("new_rank", "low + spacing")
        );
    }

    // It frees the rank low + spacing. The last row moves first, so that no two ever have one rank.
    private string Spread() =>
        Lines(
            Let("crowd", "0"),
            Let("spacing", "NULL"),
            Let("at_rank", "low"),
            Let("at_id", "low_id"),
            While(
                "spacing IS NULL",
                ReadInLevel("next_rank, next_id", sql.IsAfter("at_rank", "at_id")),
                If("next_rank IS NULL", Let("spacing", $"{sql.Gap}")),
                If(
                    $"next_rank - low >= (crowd + 2) * {sql.MinGap}",
                    Let("spacing", $"(next_rank - low) {Divided} (crowd + 2)")
                ),
                If("spacing IS NULL", Let("crowd", "crowd + 1"), Let("at_rank", "next_rank"), Let("at_id", "next_id"))
            ),
            While(
                "crowd > 0",
                ReadInLevel(
                    "next_rank, next_id",
                    $"{sql.Rank()} <= at_rank AND ({sql.Rank()} < at_rank OR {sql.Id()} < at_id)",
                    " DESC"
                ),
                Let("new_rank", "low + (crowd + 1) * spacing"),
                Move("at_id"),
                Let("crowd", "crowd - 1"),
                Let("at_rank", "next_rank"),
                Let("at_id", "next_id")
            )
        );

    // Of rows that share a rank, the oldest takes the children along.
    private string Move(string id) =>
        Lines(
            ReadPlace("moved_level, moved_rank", id),
            Let("moved_path", sql.Path("moved_level", "moved_rank")),
            ReadLatest(
                "hit",
                "1",
                $"FROM {sql.Structure} s WHERE {sql.Level()} = moved_level AND {sql.Rank()} = moved_rank "
                    + $"AND {sql.Id()} < {id}"
            ),
            If(
                "hit IS NULL AND moved_path IS NOT NULL",
                sql.MoveChildren("moved_path", sql.Path("new_level", "new_rank")) + ";"
            ),
            sql.MoveRow(id, "new_level", "new_rank") + ";"
        );

    private string Write(string template)
    {
        var (columns, values) = sql.NewRow("page_id", "new_level", "new_rank", "new_template");
        return Lines(
            If("old_level IS NOT NULL", Move("page_id")),
            If(
                "old_level IS NULL",
                Let("new_template", template),
                If("new_template IS NULL", Let("new_template", sql.DefaultTemplate)),
                $"INSERT INTO {sql.Structure} ({columns}){InsertOption} VALUES ({values});"
            )
        );
    }

    /// <summary>What lets an INSERT give the row its id.</summary>
    protected virtual string InsertOption => "";

    /// <summary>The body of the trigger that sends a row with a taken default rank to the end of its level.</summary>
    public string RankLast() =>
        Lines(
            Let("new_level", sql.LevelOf(sql.Schema.Structure["NEW", "lineage"].Text)),
            ReadInLevel("low, low_id", $"{sql.Rank()} = {sql.Rank("NEW")} AND {sql.Id()} <> {sql.Id("NEW")}"),
            If("low IS NOT NULL", ReadInLevel("low, low_id", "true", " DESC"), Let(sql.Rank("NEW"), $"low + {sql.Gap}"))
        );
}

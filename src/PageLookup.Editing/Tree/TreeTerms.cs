using PageLookup.Editing.Schema;

namespace PageLookup.Editing.Tree;

/// <summary>
/// The names and expressions that the views and their triggers are written in. A row's level is its lineage without
/// spaces, and its path is the level of its children. The aliases are <c>s</c> for structure and <c>p</c> for pages.
/// </summary>
internal abstract class TreeTerms(SqlSyntax syntax, PlannedSchema planned)
{
    /// <summary>The parent of the top level.</summary>
    public const string Top = "'/'";

    /// <summary>The rank of a row that was inserted with none into a table that <c>init</c> made.</summary>
    public const string DefaultRank = "1000";

    private static readonly string[] PageKeys = ["lang", "internalId", "pageId"];
    private static readonly string[] InheritedNames = ["isDraft", "publishAt", "unpublishAt", "inMenu"];

    public SiteSchema Schema { get; } = planned.Schema;

    public string Site => Schema.Prefix + "site";

    public string Tree => Schema.Prefix + "tree";

    public string Pages => Name(Schema.Pages);

    public string Structure => Name(Schema.Structure);

    public string Parent => Added("parent");

    public string Position => Added("position");

    public string Translates => Added("translates");

    public string Template => Added("template");

    /// <summary>The room that is left between two ranks, so that a page put there moves no other.</summary>
    public int Gap => HasSmallRanks ? 2 : 1000;

    /// <summary>The least room that crowded ranks get when they are spread out.</summary>
    public int MinGap => HasSmallRanks ? 2 : 32;

    public bool HasDefaultRank => planned.RuleOf(Schema.Structure, "rank").Default == DefaultRank;

    /// <summary>The columns of pages that an editor can write.</summary>
    public List<Column> Writable =>
        [.. Schema.Pages.Columns.Where(column => !column.IsGenerated && !RuleOf(column).IsIdentity)];

    /// <summary>
    /// The columns that a translation takes from its source, so that translating a draft publishes nothing.
    /// </summary>
    public List<Column> Inherited => Writable.FindAll(column => InheritedNames.Contains(column.PublicName));

    /// <summary>The template of a new page that is given none.</summary>
    public string DefaultTemplate =>
        planned.RuleOf(Schema.Structure, "template").Default
        ?? $"""
            coalesce((SELECT {Schema.Structure["s", "template"].Text} FROM {Structure} s
              WHERE {Schema.Structure["s", "priority"].Text} IS NOT NULL ORDER BY {Id()} DESC LIMIT 1), 'page.sbnhtml')
            """;

    /// <summary>Holds unless an older row shares the rank of <c>s</c>, and so is taken to have the children.</summary>
    public string OwnsChildren =>
        $"NOT EXISTS (SELECT 1 FROM {Structure} a WHERE {Level("a")} = {Level()} "
        + $"AND {Rank("a")} = {Rank()} AND {Id("a")} < {Id()})";

    private bool HasSmallRanks =>
        Schema.Structure.Find("rank")!.BaseType.Split(' ')[0] is "smallint" or "tinyint" or "mediumint";

    public virtual string Name(Table table) => syntax.Typed(table.Name);

    public string Quote(Column column) => Schema.Dialect.QuoteName(column.Name);

    public ColumnRule RuleOf(Column ofPages) => planned.RuleOf(Schema.Pages, ofPages.Name);

    public string Cell(string alias, string columnOfPages) => Schema.Pages[alias, columnOfPages].Text;

    public string Id(string alias = "s") => Schema.Structure[alias, "internalId"].Text;

    public string Rank(string alias = "s") => Schema.Structure[alias, "rank"].Text;

    /// <summary>The level in the form that an index has it.</summary>
    public virtual string Level(string alias = "s") => LevelOf(Schema.Structure[alias, "lineage"].Text);

    public virtual string LevelOf(string lineage) => Lineage.NormalizeColumn(SqlText.Raw(lineage)).Text;

    public virtual string Concat(params string[] parts) => string.Join(" || ", parts);

    public virtual string WithoutSlash(string pageId) => $"ltrim({pageId}, '/')";

    public string Path(string level, string rank) =>
        Concat($"CASE WHEN {level} = '' THEN '' ELSE {Concat(level, "','")} END", rank);

    public string Path(string alias = "s") => Path(Level(alias), Rank(alias));

    public static string Depth(string level) =>
        $"CASE WHEN {level} = '' THEN 0 ELSE length({level}) - length(replace({level}, ',', '')) + 1 END";

    /// <summary>Holds for a level that is a path or is below it. The hyphen is the letter after the comma.</summary>
    public virtual string IsWithin(string level, string path) => $"({level} >= {path} AND {level} < {path} || '-')";

    /// <summary>Holds for a row that comes after a rank and an id among its siblings.</summary>
    public string IsAfter(string rank, string id) => $"{Rank()} >= {rank} AND ({Rank()} > {rank} OR {Id()} > {id})";

    /// <summary>Holds for the page that an editor means by an id, with or without a leading slash.</summary>
    public string IsNamed(string pageId) =>
        $"{Cell("p", "pageId")} IN ({WithoutSlash(pageId)}, {Concat("'/'", WithoutSlash(pageId))})";

    /// <summary>Holds for a page's rows of a table whose index starts with the language.</summary>
    public string IsOfPage(Table table, string alias, string id) =>
        $"{table[alias, "lang"].Text} IN (SELECT {Schema.Lang["l", "lang"].Text} FROM {Name(Schema.Lang)} l) "
        + $"AND {table[alias, "internalId"].Text} = {id}";

    /// <summary>Holds for the row of pages that the view's row OLD stands for.</summary>
    public string IsOldRow(string alias) =>
        string.Join(" AND ", PageKeys.Select(key => $"{Cell(alias, key)} = {Cell("OLD", key)}"));

    public string HasPages(string id) => $"EXISTS (SELECT 1 FROM {Pages} p WHERE {IsOfPage(Schema.Pages, "p", id)})";

    public string HasChildren(string path) =>
        $"EXISTS (SELECT 1 FROM {Structure} s WHERE {IsWithin(Level(), path)} AND {HasPages(Id())})";

    /// <summary>A cell of the page that the row NEW translates, or NULL if it translates none.</summary>
    public string OfSource(Column column, string translates) =>
        $"(SELECT {Cell("p", column.Name)} FROM {Pages} p WHERE {IsNamed(translates)} LIMIT 1)";

    /// <summary>A page's id in the language of <c>p</c>, or else in any other.</summary>
    public string PageIdOf(string id) =>
        $"""
            coalesce(
                (SELECT {Cell("q", "pageId")} FROM {Pages} q
                  WHERE {Cell("q", "lang")} = {Cell("p", "lang")} AND {Cell("q", "internalId")} = {id} LIMIT 1),
                (SELECT {Cell("q", "pageId")} FROM {Pages} q
                  WHERE {IsOfPage(Schema.Pages, "q", id)} ORDER BY {Cell("q", "lang")} LIMIT 1))
            """;

    /// <summary>The id of the row whose path is a level.</summary>
    public virtual string ParentId(string level) =>
        IdAt(Level("a"), $"rtrim(rtrim({level}, '-0123456789'), ',')", LastRank(level));

    /// <summary>The cells of a new structure row, with those that a classic table has no default for.</summary>
    public (string Columns, string Values) NewRow(string id, string level, string rank, string template)
    {
        var table = Schema.Structure;
        (string Name, string Value)[] fillers =
        [
            ("priority", "0.5"),
            ("lastmod", "current_date"),
            ("changefreq", "'weekly'"),
        ];
        bool IsNeeded(string name) =>
            table.Has(name)
            && planned.RuleOf(table, name) is { Default: null } rule
            && (rule.IsRequired || name == "priority");

        (string Name, string Value)[] cells =
        [
            ("internalId", id),
            ("lineage", level),
            ("rank", rank),
            ("template", template),
            .. fillers.Where(cell => IsNeeded(cell.Name)),
        ];
        return (
            string.Join(", ", cells.Select(cell => table[cell.Name].Text)),
            string.Join(", ", cells.Select(cell => cell.Value))
        );
    }

    /// <summary>The statement that gives the rows below one path another.</summary>
    public string MoveChildren(string oldPath, string newPath) =>
        $"""
            UPDATE {Structure}
              SET {StructureColumn("lineage")} = {Concat(newPath, LevelAfter(oldPath))}
              WHERE {IsWithin(Level(Structure), oldPath)}
            """;

    public string MoveRow(string id, string level, string rank) =>
        $"""
            UPDATE {Structure} SET {StructureColumn("lineage")} = {level}, {StructureColumn("rank")} = {rank}
              WHERE {Id(Structure)} = {id}
            """;

    private string StructureColumn(string name) => Schema.Structure[name].Text;

    private string LevelAfter(string path) => $"substr({Level(Structure)}, length({path}) + 1)";

    public string SetTemplate(string id, string template) =>
        $"UPDATE {Structure} SET {Schema.Structure["template"].Text} = {template} WHERE {Id(Structure)} = {id}";

    /// <summary>
    /// The statements that follow the deletion of a translation, and leave nothing that is for it alone.
    /// </summary>
    public IEnumerable<string> RemoveLeftovers()
    {
        var (id, lang) = (Cell("OLD", "internalId"), Cell("OLD", "lang"));
        var isGone = $"NOT {HasPages(id)}";
        string Has(Table table, string column, string value) => $"{table[Name(table), column].Text} = {value}";

        var fallback = Schema.Lang["l", "fallbackLang"].Text;

        // Where the language has a fallback, its redirects go on to the fallback page.
        var hasNoFallback = $"""
            EXISTS (SELECT 1 FROM {Name(Schema.Lang)} l
                WHERE {Schema.Lang["l", "lang"].Text} = {lang} AND coalesce({fallback}, '') = '')
            """;
        var redirects = Schema.Redirects;
        (Table Table, string Test)[] deletions =
        [
            (
                redirects,
                $"{Has(redirects, "internalId", id)} AND {redirects["url"].Text} IS NULL\n"
                    + $"  AND ({Has(redirects, "lang", lang)} AND {hasNoFallback} OR {isGone})"
            ),
            (Schema.Values, $"{IsOfPage(Schema.Values, Name(Schema.Values), id)} AND {isGone}"),
            (Schema.Loops, $"{IsOfPage(Schema.Loops, Name(Schema.Loops), id)} AND {isGone}"),
            (Schema.Tags, $"{Has(Schema.Tags, "internalId", id)} AND {isGone}"),
            (Schema.Structure, $"{Has(Schema.Structure, "internalId", id)} AND {isGone}"),
        ];
        return deletions
            .Where(deletion => deletion.Table.Has("internalId"))
            .Select(deletion => $"DELETE FROM {Name(deletion.Table)} WHERE {deletion.Test}");
    }

    protected abstract string LastRank(string level);

    protected string IdAt(string levelColumn, string level, string rank) =>
        $"""
            (SELECT {Id("a")} FROM {Structure} a
                WHERE {levelColumn} = {level} AND {Rank("a")} = {rank} ORDER BY {Id("a")} LIMIT 1)
            """;

    // A site's own column keeps its name.
    private string Added(string name) => Schema.Dialect.QuoteName(Schema.Pages.Has(name) ? "tree_" + name : name);
}

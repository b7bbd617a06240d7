namespace PageLookup.Data.Repositories;

/// <summary>
/// The pieces of SQL that menus and lists share. The aliases are <c>s</c> for structure and <c>p</c> for pages.
/// </summary>
internal sealed class TreeSql(Snapshot snapshot)
{
    private readonly Table structure = snapshot.Schema.Structure;
    private readonly Table pages = snapshot.Schema.Pages;

    public SqlText Id => structure["s", "internalId"];

    public SqlText Rank =>
        structure.Find("rank") switch
        {
            null => Id,
            { IsInteger: true } => structure["s", "rank"],
            _ => snapshot.Schema.Dialect.AsNumber(structure["s", "rank"]),
        };

    /// <summary>Holds for a live page that has a priority.</summary>
    public SqlText IsListed => $"{structure["s", "priority"]} IS NOT NULL AND {snapshot.IsLive}";

    /// <summary>Joins each structure row to its page in the first of some languages in which it is live.</summary>
    public SqlText From(IReadOnlyList<string> languages) =>
        $"""
            FROM {structure} s {snapshot.Schema.Dialect.OrderedJoin} {pages} p
              ON {pages["p", "internalId"]} = {Id} AND {pages["p", "lang"]} = {FirstLanguage(languages)}
            """;

    /// <summary>The topics of a level's pages, with some of their columns.</summary>
    public static IEnumerable<Topic> Topics(
        string lineage,
        bool isDeep,
        IEnumerable<string> columns,
        IReadOnlyList<string> languages
    )
    {
        var owners = languages.Append(Topic.AnyLanguage);
        var cells = columns.SelectMany(_ => owners, (column, lang) => Topic.Column(lineage, isDeep, column, lang));
        return cells.Append(Topic.Level(lineage, isDeep));
    }

    public SqlText IsInLevel(params string[] lineages)
    {
        var column = structure["s", "lineage"];
        var orUnset = lineages is [""] ? (SqlText)$"OR {column} IS NULL" : SqlText.Empty;
        return $"({column} IN ({SqlText.List(lineages.SelectMany(Lineage.Spellings))}) {orUnset})";
    }

    /// <summary>Holds for the rows of a level and of all the levels below it.</summary>
    public SqlText IsInOrBelow(string lineage)
    {
        var column = Lineage.NormalizeColumn(structure["s", "lineage"]);
        return lineage.Length == 0
            ? (SqlText)$"1 = 1"
            : (SqlText)$"({column} = {lineage} OR {column} LIKE {lineage + ",%"})";
    }

    // The inner alias p hides the outer one, so that the same test for "live" applies.
    public SqlText IsLiveIn(string lang) =>
        $"""
            EXISTS (
              SELECT 1 FROM {pages} p
              WHERE {pages["p", "lang"]} = {lang} AND {pages["p", "internalId"]} = {Id} AND {snapshot.IsLive})
            """;

    /// <summary>The table that has a column which a template named, and its alias.</summary>
    /// <exception cref="ArgumentException">Neither table has it.</exception>
    public (Table Table, string Alias) OwnerOf(string column, string asker)
    {
        if (pages.Has(column) || structure.Has(column))
        {
            return pages.Has(column) ? (pages, "p") : (structure, "s");
        }

        throw new ArgumentException(
            $"{asker} asks for the column '{column}', which neither {pages.Name} nor {structure.Name} has."
        );
    }

    private SqlText FirstLanguage(IReadOnlyList<string> languages)
    {
        if (languages is [var only])
        {
            return $"{only}";
        }

        var cases = languages.SkipLast(1).Select(lang => (SqlText)$"WHEN {IsLiveIn(lang)} THEN {lang}");
        return $"CASE {SqlText.Join(" ", cases)} ELSE {languages[^1]} END";
    }
}

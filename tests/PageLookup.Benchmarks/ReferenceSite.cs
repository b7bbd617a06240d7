using System.Data.Common;
using Dapper;

namespace PageLookup.Benchmarks;

/// <summary>
/// A classic database in five languages. Each page is about 6 KB: a two-level menu of 60 links, five translation links,
/// four values and a loop of six rows.
/// </summary>
internal sealed class ReferenceSite : BenchSite
{
    public const int FirstId = 1000;

    public static readonly string[] Languages = ["en", "de", "fr", "es", "vi"];

    private const int HotPaths = 1000;
    private const int MaxPaths = 100_000;
    private const int Bodies = 100;

    private static readonly string[] Words =
    [
        "anchor",
        "bramble",
        "cobble",
        "drizzle",
        "estuary",
        "furrow",
        "gorse",
        "hedgerow",
        "inlet",
        "juniper",
    ];

    public ReferenceSite(string folder, string? server, int pages, bool hasHistory = false)
        : base(folder)
    {
        Templates = Path.Combine(AppContext.BaseDirectory, "templates");

        Nodes = pages / Languages.Length;
        Database = CreateDatabase(server, $"site_{pages}_{(hasHistory ? "recorded" : "classic")}");
        Fill();
        if (hasHistory)
        {
            Bench.Run("dotnet", Bench.Tool, "init", "--db", Database);
        }

        // A file that the tool creates is in this mode, and one that it upgrades keeps its own.
        if (hasHistory && server is null)
        {
            using var connection = Connect();
            connection.Execute("PRAGMA journal_mode = WAL");
        }

        var paths = Languages
            .SelectMany(lang => Enumerable.Range(0, Nodes).Select(node => PathOf(lang, node)))
            .ToArray();
        new Random(1).Shuffle(paths);
        Paths = [.. paths.Take(pages == 100_000 ? HotPaths : MaxPaths)];
    }

    /// <summary>The number of pages in each language.</summary>
    public int Nodes { get; }

    private bool IsMySql => Database.StartsWith("mysql", StringComparison.Ordinal);

    public static string PathOf(string lang, int node) => $"/{lang}/{Words[node % Words.Length]}-{node}";

    public static string Title(string lang, int node) => $"{Words[node % Words.Length]} {node} {lang}";

    public static string Body(int node) => string.Join(' ', new Random(node % Bodies).GetItems(Words, 330));

    /// <summary>Whether a page has the 60 items of the menu and the six of the loop.</summary>
    public static bool HasItsShape(string html) => html.AsSpan().Count("<li>") == 66;

    /// <summary>Ten sections, five subsections in each, and the other pages below those.</summary>
    public static (string Lineage, int Rank) Place(int node) =>
        node switch
        {
            < 10 => ("", node),
            < 60 => ($"{(node - 10) / 5}", (node - 10) % 5),
            _ => ($"{node % 10},{node / 10 % 5}", node / 50),
        };

    private void Fill()
    {
        using var connection = Connect();
        void Run(string sql) => connection.Execute(IsMySql ? sql.Replace('"', '`') : sql, commandTimeout: 0);
        void Insert(string table, IEnumerable<string> rows) =>
            rows.Chunk(1000)
                .ToList()
                .ForEach(batch => Run($"INSERT INTO {table} VALUES ({string.Join("), (", batch)})"));

        Run(
            """
            CREATE TABLE cgiapp_structure (internalId INTEGER PRIMARY KEY, template VARCHAR(20), lastmod DATE,
              changefreq VARCHAR(10), priority DECIMAL(3,2),
              lineage VARCHAR(255), "rank" INTEGER, UNIQUE (lineage, "rank"));
            CREATE TABLE cgiapp_lang (lang VARCHAR(2) PRIMARY KEY, "collation" VARCHAR(2));
            CREATE TABLE cgiapp_pages (pageId VARCHAR(255) NOT NULL UNIQUE, lang VARCHAR(2) NOT NULL,
              internalId INTEGER NOT NULL,
              title TEXT, body TEXT, PRIMARY KEY (lang, internalId));
            CREATE TABLE cgiapp_values (lang VARCHAR(2), internalId INTEGER, param VARCHAR(20), value TEXT,
              UNIQUE (lang, internalId, param));
            CREATE TABLE cgiapp_loops (lang VARCHAR(2), internalId INTEGER, loopName VARCHAR(20),
              lineage VARCHAR(255), "rank" INTEGER,
              param VARCHAR(20), value TEXT,
              UNIQUE (lang, internalId, loopName, lineage, "rank", param));
            CREATE TABLE bodies (n INTEGER PRIMARY KEY, word TEXT, body TEXT);
            BEGIN
            """
        );
        Insert("bodies", Enumerable.Range(0, Bodies).Select(n => $"{n}, '{Words[n % Words.Length]}', '{Body(n)}'"));
        Insert(
            "cgiapp_structure",
            Enumerable
                .Range(0, Nodes)
                .Select(node =>
                    $"{FirstId + node}, 'page.sbnhtml', '2026-01-15', 'daily', 0.5, '{Place(node).Lineage}', "
                    + $"{Place(node).Rank}"
                )
        );
        foreach (var lang in Languages)
        {
            Run(
                $"""
                INSERT INTO cgiapp_lang VALUES ('{lang}', '{lang.ToUpperInvariant()}');
                INSERT INTO cgiapp_pages
                  SELECT concat('{lang}/', word, '-', internalId - {FirstId}), '{lang}', internalId,
                    concat(word, ' ', internalId - {FirstId}, ' {lang}'), body
                  FROM cgiapp_structure JOIN bodies ON n = internalId % {Bodies} ORDER BY internalId;
                INSERT INTO cgiapp_pages VALUES ('{lang}/not-found', '{lang}', 404, 'Not found', 'Not found');
                INSERT INTO cgiapp_values
                  SELECT '{lang}', internalId, 'notice', concat('notice for ', internalId) FROM cgiapp_structure
                    WHERE internalId % 10 = 0
                """
            );
            Insert(
                "cgiapp_values",
                "sitename tagline footer notice"
                    .Split(' ')
                    .Select(param => $"'{lang}', NULL, '{param}', '{param} in {lang}'")
            );
            Insert(
                "cgiapp_loops",
                Enumerable
                    .Range(0, 6)
                    .SelectMany(rank =>
                        "name link"
                            .Split(' ')
                            .Select(param =>
                                $"'{lang}', NULL, 'partners', '', {rank}, '{param}', '{param}-{rank}-{lang}'"
                            )
                    )
            );
        }

        Run(
            "INSERT INTO cgiapp_structure VALUES (404, 'page.sbnhtml', '2026-01-15', 'never', NULL, '', 404); "
                + "COMMIT; DROP TABLE bodies"
        );
        Run(Database.StartsWith("postgres", StringComparison.Ordinal) ? "VACUUM ANALYZE" : "SELECT 1");
    }

    public static void SetBody(DbConnection editor, int node, string body) =>
        editor.Execute(
            "UPDATE cgiapp_pages SET body = @body WHERE lang = 'en' AND internalId = @id",
            new { body, id = FirstId + node }
        );
}

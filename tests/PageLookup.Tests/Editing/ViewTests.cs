using System.Data.Common;
using Dapper;
using PageLookup.Editing.Dialects;

namespace PageLookup.Tests.Editing;

public class ViewTests
{
    public static TheoryData<string> Everywhere =>
        Databases.Rows(
            "sqlite",
            "postgresql",
            "mysql",
            "managed",
            "pgbouncer",
            "sqlite classic",
            "postgresql classic",
            "mysql classic"
        );

    [Theory, MemberData(nameof(Everywhere))]
    public async Task Each_everyday_edit_is_one_statement(string database)
    {
        await using var site = await CreateAsync(database);
        site.Template("{{ title }}:{{ for child in page.children }} {{ child.title }}{{ end }}");
        Add(site, "a", "b", "a/x", "a/x/deep", "a/y");
        site.Sql("INSERT INTO cgiapp_site (pageId, lang, translates, title) VALUES ('de-x', 'de', '/a/x', 'X')");
        Assert.Equal("a:/:1:0 a/x:a:1:1 a/x/deep:a/x:1:2 a/y:a:2:1 b:/:2:0 de-x:a:1:1", Tree(site));

        site.Sql("UPDATE cgiapp_site SET position = 1 WHERE pageId IN ('b', 'a/y')");
        site.Sql("UPDATE cgiapp_site SET parent = 'b', title = 'Moved', pageId = 'b/x' WHERE pageId = 'a/x'");
        site.Sql("INSERT INTO cgiapp_site (pageId, lang, parent, position, title) VALUES ('b/w', 'en', 'b', 1, 'W')");
        site.Sql("DELETE FROM cgiapp_site WHERE pageId IN ('de-x', 'a/y')");
        Assert.Equal("a:/:2:0 a/x/deep:b/x:1:2 b:/:1:0 b/w:b:1:1 b/x:b:2:1", Tree(site));

        var visitor = await site.ServeAsync();
        Assert.Equal("b: W Moved", await visitor.TextAsync("/b"));
        Assert.Equal((301, "/b/x"), (await visitor.GetAsync("/a/x")).Redirect);
        site.Write("templates/other.sbnhtml", "other");
        site.Sql("UPDATE cgiapp_site SET template = 'other.sbnhtml', parent = '/' WHERE pageId = 'b/x'");
        await visitor.UntilAsync("/b/x", "other");
        Assert.Empty(await FindingsAsync(site));
        Assert.Contains("up to date", (await site.RunAsync("init")).Ok);
    }

    [Theory, OnEachDatabase(nameof(Databases.Engines))]
    public async Task A_wrong_edit_is_refused_with_its_cause_and_changes_nothing(string database)
    {
        await using var site = await CreateAsync(database);
        Add(site, "a", "a/x", "b");
        const string Insert = "INSERT INTO cgiapp_site (pageId, lang, parent, translates) VALUES ";
        List<(string Statement, string Cause)> mistakes =
        [
            (Insert + "('fine', 'en', 'a', NULL), ('n', 'en', 'nowhere', NULL)", "parent is not a page"),
            (Insert + "('n', 'xx', NULL, NULL)", "language is not in the lang table"),
            (Insert + "('/b', 'en', 'a', NULL)", "Another page has this pageId"),
            (Insert + "(NULL, 'en', 'a', NULL)", "pageId"),
            (Insert + "('n', 'de', NULL, 'nowhere')", "page to translate does not exist"),
            (Insert + "('n', 'en', NULL, 'a')", "translation in this language already"),
            ("UPDATE cgiapp_site SET parent = 'a/x' WHERE pageId IN ('a', 'b')", "under itself"),
            ("UPDATE cgiapp_site SET parent = 'b' WHERE pageId = 'b'", "under itself"),
            ("UPDATE cgiapp_site SET position = 0 WHERE pageId = 'b'", "from 1 up"),
            ("UPDATE cgiapp_site SET translates = 'a' WHERE pageId = 'b'", "Only an INSERT"),
            ("UPDATE cgiapp_site SET pageId = 'a', position = 1 WHERE pageId = 'b'", "pageId"),
            (
                "UPDATE cgiapp_site SET lang = 'xx' WHERE pageId = 'b'",
                site.Kind == "mysql" ? "CHECK OPTION" : "lang table"
            ),
        ];
        if (site.Kind != "postgresql")
        {
            var ignoring = site.Kind == "mysql" ? "INSERT IGNORE" : "INSERT OR IGNORE";
            mistakes.Add(
                (Insert.Replace("INSERT", ignoring) + "('b', 'en', 'a', NULL)", "Another page has this pageId")
            );
        }

        var before = site.Dump();
        foreach (var (statement, cause) in mistakes)
        {
            Assert.Contains(cause, Assert.ThrowsAny<DbException>(() => site.Sql(statement)).Message);
            Assert.Equal(before, site.Dump());
        }
    }

    [Theory, OnEachDatabase]
    public async Task A_parent_goes_only_with_its_children_or_else_is_reported(string database)
    {
        await using var site = await CreateAsync(database);
        Add(site, "a", "a/x", "a/x/deep", "b", "b/y");
        site.Sql(
            "INSERT INTO cgiapp_tags (internalId, tag) SELECT internalId, 'old' FROM cgiapp_pages WHERE pageId = 'a/x'"
        );
        site.Sql("DELETE FROM cgiapp_site WHERE pageId LIKE 'a%'");
        Assert.Empty(await FindingsAsync(site));

        const string Delete = "DELETE FROM cgiapp_site WHERE pageId = 'b'";
        if (database == "mysql")
        {
            site.Sql(Delete);
            Assert.Equal(["parent-missing"], await FindingsAsync(site));
            return;
        }

        Assert.Contains("has children", Assert.ThrowsAny<DbException>(() => site.Sql(Delete)).Message);
        Assert.Equal([2], site.Query<long>("SELECT count(*) FROM cgiapp_structure"));
        Assert.Empty(site.Query<string>("SELECT tag FROM cgiapp_tags"));
    }

    [Theory, OnEachDatabase(nameof(Databases.Engines))]
    public async Task Own_columns_are_in_the_view_with_their_defaults_and_names(string database)
    {
        await using var site = await CreateAsync(database);
        site.Sql("ALTER TABLE cgiapp_pages ADD COLUMN colour varchar(9) NOT NULL DEFAULT 'green'");
        site.Sql("ALTER TABLE cgiapp_pages ADD COLUMN position varchar(9)");
        Assert.Contains("views-stale", await FindingsAsync(site));
        _ = (await site.RunAsync("init")).Ok;

        Add(site, "a");
        site.Sql("INSERT INTO cgiapp_site (pageId, lang, position, tree_position) VALUES ('b', 'en', 'keeper', 1)");
        Assert.Equal(
            ["green keeper"],
            site.Query<string>("SELECT concat(colour, ' ', position) FROM cgiapp_site WHERE inMenu AND pageId = 'b'")
        );
        Assert.Equal("a:/:2:0 b:/:1:0", Tree(site));
    }

    [Theory, OnEachDatabase]
    public async Task A_table_that_has_the_name_of_a_view_is_left_alone(string database)
    {
        await using var site = await TestSite.CreateAsync(database + " classic");
        site.Sql("CREATE TABLE cgiapp_site (name text); INSERT INTO cgiapp_site VALUES ('mine')");
        _ = (await site.RunAsync("init")).Ok;
        Assert.Equal(["mine"], site.Query<string>("SELECT name FROM cgiapp_site"));
    }

    [Theory, OnEachDatabase(nameof(Databases.Engines))]
    public async Task An_insert_among_many_siblings_rewrites_few_of_them(string database)
    {
        await using var site = await CreateAsync(database);
        Add(site, "a");
        site.Sql(
            $"INSERT INTO cgiapp_site (pageId, lang, parent) SELECT concat('p', n), 'en', 'a' "
                + $"FROM ({TestSite.Numbers(2000)}) numbers"
        );
        for (var i = 0; i < 30; i++)
        {
            site.Sql(
                $"INSERT INTO cgiapp_site (pageId, lang, parent, position) "
                    + $"VALUES ('first{i}', 'en', 'a', 1), ('mid{i}', 'en', 'a', {900 + i})"
            );
        }

        Assert.InRange(site.Query<long>("SELECT count(*) FROM cgiapp_history WHERE operation = 'UPDATE'")[0], 1, 100);
        Assert.Equal(
            [1, 929, 958],
            site.Query<long>("SELECT position FROM cgiapp_tree WHERE pageId IN ('first29', 'mid29', 'mid0') ORDER BY 1")
        );
    }

    [Theory, OnEachDatabase(nameof(Databases.Engines))]
    public async Task Rows_of_the_older_SQL_get_ranks_of_their_own_and_move_however_they_are_spaced(string database)
    {
        await using var site = await CreateAsync(database);
        site.Sql("INSERT INTO cgiapp_structure (internalId) VALUES (100), (101)");
        site.Sql("INSERT INTO cgiapp_pages (pageId, lang, internalId) VALUES ('one', 'en', 100), ('two', 'en', 101)");
        Assert.Equal([1000, 2000], site.Query<long>("SELECT \"rank\" FROM cgiapp_structure ORDER BY internalId"));

        site.Page("twin", 1, rank: 5);
        site.Page("a", 2, rank: 5);
        site.Page("a/x", 3, lineage: "5", rank: 1);
        site.Page("a/x/deep", 4, lineage: "5, 1");
        var finding = (await site.JsonAsync("check")).Single(one =>
            one.GetProperty("id").GetString() == "rank-duplicate"
        );
        site.Sql(finding.GetProperty("repair").GetString());
        site.Page("b", 5, rank: 5);
        site.Sql("UPDATE cgiapp_site SET parent = 'b' WHERE pageId = 'two'");
        site.Sql("UPDATE cgiapp_site SET parent = 'one' WHERE pageId = 'a'");
        Assert.Equal("a:one:1:1 a/x:a:1:2 a/x/deep:a/x:1:3 b:/:1:0 one:/:2:0 twin:/:3:0 two:b:1:1", Tree(site));
    }

    [Theory, OnEachDatabase(nameof(Databases.Servers))]
    public async Task An_editor_needs_rights_on_the_content_alone(string database)
    {
        await using var site = await CreateAsync(database);
        var url = site.Account("SELECT, INSERT, UPDATE, DELETE");
        if (database == "postgresql")
        {
            site.Sql($"REVOKE ALL ON cgiapp_history, cgiapp_schema FROM {new Uri(url).UserInfo.Split(':')[0]}");
        }

        using var editor = site.Address(url).Connector(Access.Write)();
        editor.Execute("INSERT INTO cgiapp_site (pageId, lang) VALUES ('a', 'en'); COMMIT");
        Assert.Contains(new Uri(url).UserInfo.Split(':')[0] + "  2 rows", (await site.RunAsync("history")).Ok);

        using var reader = site.Address(site.Account("SELECT")).Connector(Access.Write)();
        Assert.Contains(
            "denied",
            Assert.ThrowsAny<DbException>(() => reader.Execute("DELETE FROM cgiapp_site")).Message
        );
    }

    internal static async Task<TestSite> CreateAsync(string database)
    {
        var site = await TestSite.CreateAsync(database);
        _ = (await site.RunAsync("init")).Ok;
        site.Language("en");
        site.Language("de");
        return site;
    }

    /// <summary>Adds pages with one statement, each under the page that its id starts with.</summary>
    internal static void Add(TestSite site, params string[] ids)
    {
        var rows = ids.Select(id =>
            $"('{id}', 'en', '{id}', '{(id.Contains('/') ? id[..id.LastIndexOf('/')] : "/")}')"
        );
        site.Sql($"INSERT INTO cgiapp_site (pageId, lang, title, parent) VALUES {string.Join(", ", rows)}");
    }

    internal static string Tree(TestSite site) =>
        string.Join(
            ' ',
            site.Query<(string Id, string Parent, long Position, long Depth)>(
                    "SELECT pageId, parent, position, depth FROM cgiapp_tree"
                )
                .OrderBy(row => row.Id, StringComparer.Ordinal)
                .Select(row => $"{row.Id}:{row.Parent}:{row.Position}:{row.Depth}")
        );

    internal static async Task<List<string>> FindingsAsync(TestSite site) =>
        [
            .. (await site.JsonAsync("check"))
                .Select(finding => finding.GetProperty("id").GetString())
                .Except(["not-found-missing", "journal-mode"]),
        ];
}

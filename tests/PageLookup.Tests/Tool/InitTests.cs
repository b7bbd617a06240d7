using System.Text.RegularExpressions;

namespace PageLookup.Tests.Tool;

public class InitTests
{
    [Theory, OnEachDatabase]
    public async Task It_upgrades_a_classic_database_keeps_everything_and_is_safe_to_repeat(string database)
    {
        await using var site = await TestSite.CreateAsync(database + " classic");
        site.Page("en/a", 1, "Ü", priority: 0.125);
        site.Sql("ALTER TABLE cgiapp_pages ADD COLUMN own varchar(9) DEFAULT 'mine'");
        const string Everything =
            "SELECT concat(pageId, title, own, priority, p.lang) FROM cgiapp_pages p, cgiapp_structure";
        var before = site.Query<string>(Everything);

        Assert.Contains("ADD COLUMN isDraft", (await site.RunAsync("init", "--dry-run")).Ok);
        Assert.Contains("no history", (await site.RunAsync("history")).Refusal);
        Assert.Contains("is ready", (await site.RunAsync("init")).Ok);
        Assert.Contains("up to date", (await site.RunAsync("init")).Ok);
        Assert.Equal(before, site.Query<string>(Everything));
        Assert.Equal(["3"], site.Query<string>("SELECT value FROM cgiapp_schema WHERE name = 'format'"));

        site.Page("zh-Hant-HK/a", 2, lang: "zh-Hant-HK", priority: 1);
        Assert.Equal(200, await (await site.ServeAsync()).StatusAsync("/zh-Hant-HK/a"));
    }

    [Theory, OnEachDatabase]
    public async Task An_insert_names_few_columns(string database)
    {
        await using var site = await TestSite.CreateAsync(database + " starter");
        site.Sql(
            """
            INSERT INTO cgiapp_structure (changefreq) VALUES ('daily');
            INSERT INTO cgiapp_pages (pageId, lang, internalId, title)
              SELECT 'en/new', 'en', max(internalId), 'Brand new' FROM cgiapp_structure
            """
        );
        Assert.Equal([405], site.Query<long>("SELECT internalId FROM cgiapp_pages WHERE pageId = 'en/new'"));
        Assert.Contains(">Brand new</a>", await (await site.ServeAsync()).TextAsync("/en/home"));
    }

    [Theory, OnEachDatabase]
    public async Task A_newer_format_is_refused(string database)
    {
        await using var site = await TestSite.CreateAsync(database);
        site.Sql("UPDATE cgiapp_schema SET value = '4' WHERE name = 'format'");
        Assert.Contains("format version 4", (await site.RunAsync("init")).Refusal);
        Assert.Contains("format version 4", (await site.RunAsync("serve")).Refusal);
    }

    [Theory]
    [InlineData("sqlite", false)]
    [InlineData("postgresql", false)]
    [InlineData("mysql", false)]
    [InlineData("sqlite", true)]
    [InlineData("postgresql", true)]
    [InlineData("mysql", true)]
    [InlineData("managed", false)]
    [InlineData("managed", true)]
    [Trait(Needs.Trait, Needs.Process)]
    public async Task The_files_and_the_dry_run_can_be_run_by_hand(string database, bool isDryRun)
    {
        await using var site = await TestSite.CreateAsync(database + " empty");
        var files = Directory
            .GetFiles(Path.Combine(Setup.Repository, "db", site.Kind))
            .Order()
            .Select(File.ReadAllText);
        var schema = isDryRun ? (await site.RunAsync("init", "--dry-run")).Ok : string.Join('\n', files);
        Assert.False(File.Exists(site.PathOf("site.db")));
        site.Write("script.sql", schema + File.ReadAllText(Path.Combine(Setup.Repository, "db/sample/starter.sql")));
        await site.LoadAsync("script.sql");

        Assert.Equal((301, "/en/visit"), (await (await site.ServeAsync()).GetAsync("/en/opening-hours")).Redirect);
        Assert.Equal(["Über uns"], site.Query<string>("SELECT title FROM cgiapp_pages WHERE pageId = 'de/ueber-uns'"));
        Assert.Contains(isDryRun ? "up to date" : "is ready", (await site.RunAsync("init")).Ok);
    }

    [Fact]
    [Trait(Needs.Trait, Needs.Server)]
    public async Task Without_the_right_to_create_triggers_it_does_the_rest_and_says_what_is_off()
    {
        await using var site = await TestSite.CreateAsync("mysql empty");
        var said = (await site.RunAsync("init", "--db", site.Account("SELECT, INSERT, CREATE, ALTER, INDEX"))).Ok;
        Assert.Matches(
            new Regex(
                "rename are off.*(GRANT TRIGGER|log_bin_trust).*History and undo are off",
                RegexOptions.Singleline
            ),
            said
        );
        site.Page("a", 1);
        Assert.Equal("a", await (await site.ServeAsync()).TextAsync("/a"));
    }

    [Fact]
    [Trait(Needs.Trait, Needs.Server)]
    public async Task PostgreSql_names_in_quotes_work()
    {
        await using var site = await TestSite.CreateAsync("postgresql empty");
        site.Sql(
            Regex
                .Replace(Databases.Classic, @"\b(pageId|internalId|loopName|cgiapp_\w+)\b", "\"$1\"")
                .Replace("cgiapp_", "Web_")
        );
        site.Settings["Prefix"] = "Web_";
        _ = (await site.RunAsync("init")).Ok;
        site.Sql(
            """
            INSERT INTO "Web_lang" VALUES ('en'); INSERT INTO "Web_structure" VALUES (1, 'page');
            INSERT INTO "Web_pages" VALUES ('a', 'en', 1, 'A');
            UPDATE "Web_pages" SET "pageId" = 'b'
            """
        );
        Assert.Equal((301, "/b"), (await (await site.ServeAsync()).GetAsync("/a")).Redirect);
        _ = (await site.RunAsync("undo", "--to", "1", "--yes")).Ok;
        Assert.Empty(site.Query<string>("""SELECT title FROM "Web_pages" """));
    }

    [Fact]
    public async Task A_database_of_format_1_opens_whole()
    {
        await using var site = await TestSite.CreateAsync("sqlite empty");
        File.Copy(Path.Combine(Setup.Repository, "tests/PageLookup.Tests/Fixtures/format-1.db"), site.Url);
        _ = (await site.RunAsync("init")).Ok;
        var visitor = await site.ServeAsync();

        Assert.Equal("Edited", await visitor.TextAsync("/en/about"));
        Assert.Equal((301, "/en/visit"), (await visitor.GetAsync("/en/opening-hours")).Redirect);
        _ = (await site.RunAsync("undo", "--to", "1", "--yes")).Ok;
        await visitor.UntilAsync("/en/about", "About us");
    }
}

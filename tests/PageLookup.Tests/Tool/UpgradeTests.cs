namespace PageLookup.Tests.Tool;

/// <summary>The fixtures are what the releases of each format stored. They are never made again.</summary>
public class UpgradeTests
{
    private static readonly string Fixtures = Path.Combine(Setup.Repository, "tests/PageLookup.Tests/Fixtures");

    public static TheoryData<string, bool> EnginesWithAndWithoutInit =>
        [
            .. from row in Databases.Engines
            from runsInit in new[] { false, true }
            select new TheoryDataRow<string, bool>(row.Data, runsInit) { Traits = row.Traits },
        ];

    [Theory, OnEachDatabase(nameof(Databases.Engines))]
    public async Task Format_1_is_served_and_undone_with_no_init(string database)
    {
        await using var site = await FormatOneAsync(database);
        var visitor = await site.ServeAsync();

        Assert.Equal("Edited", await visitor.TextAsync("/en/new"));
        Assert.Equal((301, "/en/new"), (await visitor.GetAsync("/en/old")).Redirect);
        Assert.Equal(14, (await site.JsonAsync("history")).Count);
        Assert.Contains("format-old", (await site.RunAsync("check")).Out);
        _ = (await site.UndoAsync("10")).Ok;
        await visitor.UntilAsync("/en/old", "First");
        await visitor.UntilAsync("/en/gone", "Gone");
    }

    [Theory, OnEachDatabase(nameof(Databases.Engines))]
    public async Task Init_upgrades_it_and_undo_reaches_back_across_that(string database)
    {
        await using var site = await FormatOneAsync(database);
        const string Pages = "SELECT concat(pageId, ' ', title) FROM cgiapp_pages ORDER BY lang, internalId";

        Assert.Contains("is ready, in format 3", (await site.RunAsync("init")).Ok);
        Assert.Contains("up to date", (await site.RunAsync("init")).Ok);
        Assert.Equal(["de/erste Größe", "en/new Edited"], site.Query<string>(Pages));
        site.Sql("UPDATE cgiapp_pages SET title = 'Later', pageId = concat(pageId, '2'); DELETE FROM cgiapp_loops");
        site.Sql("UPDATE cgiapp_pages SET inMenu = false; INSERT INTO cgiapp_tags VALUES (1, NULL, 'later')");
        _ = (await site.UndoAsync("10")).Ok;

        Assert.Equal(["de/erste Größe", "en/old First", "en/gone Gone"], site.Query<string>(Pages));
        Assert.Equal(
            ["A \"quote\"\nand a line"],
            site.Query<string>("SELECT body FROM cgiapp_pages WHERE title = 'First'")
        );
        Assert.Equal(["One"], site.Query<string>("SELECT value FROM cgiapp_loops"));
        Assert.Empty(site.Query<string>("SELECT pageId FROM cgiapp_redirects"));
        Assert.Empty(site.Query<string>("SELECT tag FROM cgiapp_tags"));
        Assert.Equal(3, site.Query<string>("SELECT pageId FROM cgiapp_pages WHERE inMenu").Count);
    }

    [Fact]
    public async Task A_sheet_of_format_1_is_imported_for_the_source_that_it_shows()
    {
        await using var site = await FormatOneAsync("sqlite");
        var sheet = File.ReadAllText(Path.Combine(Fixtures, "format-1/de.csv"));
        site.Write("de.csv", sheet.Replace(",Foot,", ",Foot,Fuß").Replace(",One,", ",One,Eins"));
        site.Sql("UPDATE cgiapp_values SET value = 'Feet'");

        Assert.Matches(
            "value/site/footer has changed[\\s\\S]*Wrote 2 texts",
            (await site.RunAsync("translations", "import", "de.csv")).Ok
        );
    }

    // MySQL has no transactions for its schema, so any number of init's statements may have run.
    [Theory, OnEachDatabase(nameof(Databases.MySqls))]
    public async Task An_init_that_was_interrupted_can_be_run_again(string database)
    {
        var schema = Databases.Classic.Replace(
            "PRIMARY KEY (lang, internalId)",
            "PRIMARY KEY (lang, internalId), FOREIGN KEY (lang) REFERENCES cgiapp_lang (lang)"
        );
        foreach (var done in new[] { 1, 4, 5, 6, 9, 20, 45, 100, 140 })
        {
            await using var site = await TestSite.CreateAsync(database + " empty");
            site.Sql(schema);
            site.Page("en/a", 1);
            var script = (await site.RunAsync("init", "--dry-run")).Ok;
            var ends = System.Text.RegularExpressions.Regex.Matches(
                script,
                @"(?s)\s*DELIMITER //.*?DELIMITER ;|[^;]+;"
            );
            site.Write("part.sql", string.Concat(ends.Take(done * ends.Count / 150 + 1).Select(end => end.Value)));
            await site.LoadAsync("part.sql");

            _ = (await site.RunAsync("init")).Ok;
            Assert.Contains("up to date", (await site.RunAsync("init")).Ok);
            Assert.ThrowsAny<System.Data.Common.DbException>(() => site.Sql("UPDATE cgiapp_pages SET lang = 'fr'"));
            var id = site.LatestEdit();
            site.Sql("UPDATE cgiapp_pages SET title = 'x'");
            _ = (await site.UndoAsync(id)).Ok;
            Assert.Equal(["en/a"], site.Query<string>("SELECT title FROM cgiapp_pages"));
        }
    }

    [Fact]
    public async Task The_starter_site_of_format_2_is_upgraded_with_nothing_lost()
    {
        await using var site = await TestSite.CreateAsync("sqlite empty");
        File.Copy(Path.Combine(Fixtures, "format-2/starter.db"), site.Url);
        var rows = site.Dump();
        var history = (await site.RunAsync("history", "--json")).Ok;

        Assert.Contains("is ready, in format 3", (await site.RunAsync("init")).Ok);

        Assert.Equal(rows, site.Dump());
        Assert.Equal(history, (await site.RunAsync("history", "--json")).Ok);
    }

    [Theory, MemberData(nameof(EnginesWithAndWithoutInit))]
    public async Task Format_2_is_served_edited_and_undone(string database, bool isUpgraded)
    {
        await using var site = await LoadAsync(database, "format-2");
        if (isUpgraded)
        {
            Assert.Contains("is ready, in format 3", (await site.RunAsync("init")).Ok);
            Assert.Contains("up to date", (await site.RunAsync("init")).Ok);
        }

        site.Template("{{ title }} {{ value.footer }} {{ loop.list[0].name }} {{ pages.tags[0].name }}");
        var visitor = await site.ServeAsync();
        Assert.Equal("Edited Foot One beans", await visitor.TextAsync("/en/new"));
        Assert.Equal((301, "/en/new"), (await visitor.GetAsync("/en/old")).Redirect);
        Assert.Equal(410, await visitor.StatusAsync("/shop/tea"));

        site.Sql("INSERT INTO cgiapp_site (pageId, lang, parent, title) VALUES ('en/more', 'en', 'en/new', 'More')");
        await visitor.UntilAsync("/en/more", 200);
        site.Write(
            "de.csv",
            File.ReadAllText(Path.Combine(Fixtures, "format-2/de.csv")).Replace(",Foot,", ",Foot,Fuß")
        );
        _ = (await site.RunAsync("translations", "import", "de.csv")).Ok;
        await visitor.UntilAsync("/de/erste", reply => reply.Text.StartsWith("Größe Fuß", StringComparison.Ordinal));

        _ = (await site.UndoAsync("1")).Ok;
        Assert.Empty(site.Dump());
    }

    private static Task<TestSite> FormatOneAsync(string database) => LoadAsync(database, "format-1");

    private static async Task<TestSite> LoadAsync(string database, string format)
    {
        var site = await TestSite.CreateAsync(database + " empty");
        if (database == "sqlite")
        {
            File.Copy(Path.Combine(Fixtures, format, "sqlite.db"), site.Url);
            return site;
        }

        var name = database switch
        {
            "mysql" => "mariadb",
            "managed" => "mysql",
            _ => database,
        };
        await site.LoadAsync(Path.Combine(Fixtures, format, name + ".sql"));
        return site;
    }
}

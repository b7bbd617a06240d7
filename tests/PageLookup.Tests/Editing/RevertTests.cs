using System.Text.RegularExpressions;
using Dapper;

namespace PageLookup.Tests.Editing;

public class RevertTests
{
    [Theory, OnEachDatabase(nameof(Databases.Hosts))]
    public async Task One_bad_statement_is_one_entry_and_is_taken_back_alone(string database)
    {
        await using var site = await TestSite.CreateAsync(database + " starter");
        var titles = Titles(site);
        var ids = await EditAsync(site, "UPDATE cgiapp_site SET title = 'Oops'");
        site.Sql("UPDATE cgiapp_site SET body = 'Kept' WHERE pageId = 'en/home'");
        site.Sql("UPDATE cgiapp_site SET title = 'Seeds' WHERE pageId = 'en/seeds'");
        var wrecked = site.Dump();

        Assert.Matches(
            $@"{ids}  \S+ \S+ UTC.*  69 rows\n(.* → Oops\n){{5}}  and 64 other rows\n"
                + $@"  To take it back: pagelookup revert {ids}\n",
            (await site.RunAsync("history")).Ok
        );
        Assert.Matches(@"pages +68 +restore old values[\s\S]*Add --yes", (await site.RunAsync("revert", ids)).Ok);
        Assert.Equal(wrecked, site.Dump());

        var said = (await site.RunAsync("revert", ids, "--yes")).Ok;
        Assert.Equal(titles, Titles(site));
        Assert.Equal(["Kept"], site.Query<string>("SELECT body FROM cgiapp_pages WHERE pageId = 'en/home'"));
        Assert.Contains("Nothing is left", (await site.RunAsync("revert", ids, "--yes")).Ok);

        var own = Regex.Match(said, @"revert (\S+) --yes").Groups[1].Value;
        Assert.Contains($"pagelookup revert {own}\n", (await site.RunAsync("history")).Ok);
        _ = (await site.RunAsync("revert", own, "--yes")).Ok;
        Assert.Equal(wrecked, site.Dump());
    }

    [Theory, OnEachDatabase]
    public async Task A_later_edit_in_the_way_is_named_and_nothing_changes(string database)
    {
        await using var site = await ViewTests.CreateAsync(database);
        ViewTests.Add(site, "a", "b", "c", "c/x", "d", "e");
        (string Mistake, string Later, string Cause)[] cases =
        [
            (
                "UPDATE cgiapp_site SET title = 'Oops'",
                "UPDATE cgiapp_site SET title = 'New' WHERE pageId = 'a'",
                @"pages a .* edit \d+ has changed its title"
            ),
            (
                "UPDATE cgiapp_site SET body = 'Oops'",
                "DELETE FROM cgiapp_site WHERE pageId = 'b'",
                "pages b .* has deleted that row"
            ),
            (
                "INSERT INTO cgiapp_site (pageId, lang) VALUES ('n', 'en')",
                "UPDATE cgiapp_site SET body = 'Work' WHERE pageId = 'n'",
                "has changed that row"
            ),
            (
                "INSERT INTO cgiapp_site (pageId, lang) VALUES ('m', 'en')",
                "UPDATE cgiapp_site SET parent = 'm' WHERE pageId = 'a'",
                "parent is gone"
            ),
            (
                "UPDATE cgiapp_site SET parent = 'd' WHERE pageId = 'c/x'",
                "UPDATE cgiapp_site SET position = 99 WHERE pageId = 'c'",
                "parent has been moved"
            ),
            (
                "DELETE FROM cgiapp_site WHERE pageId = 'e'",
                "UPDATE cgiapp_site SET pageId = 'e' WHERE pageId = 'd'",
                "(?i)pageId"
            ),
        ];
        foreach (var (mistake, later, cause) in cases)
        {
            var ids = await EditAsync(site, mistake);
            site.Sql(later);
            var before = site.Dump();
            Assert.Matches(cause, (await site.RunAsync("revert", ids, "--yes")).Refusal);
            Assert.Equal(before, site.Dump());
        }

        Assert.Contains("There is no edit 99999", (await site.RunAsync("revert", "99999")).Refusal);
        Assert.Equal(2, (await site.RunAsync("revert", "5-3")).Code);
    }

    [Theory, OnEachDatabase(nameof(Databases.Engines))]
    public async Task Every_kind_of_edit_is_taken_back_exactly(string database)
    {
        await using var site = await TestSite.CreateAsync(database + " starter");
        string[] mistakes =
        [
            "DELETE FROM cgiapp_site WHERE internalId IN (2, 3, 4, 5, 10, 11)",
            "UPDATE cgiapp_site SET parent = 'en/about' WHERE pageId = 'en/seeds'",
            "UPDATE cgiapp_site SET pageId = concat('x/', pageId)",
            "INSERT INTO cgiapp_site (pageId, lang, position) VALUES ('n', 'en', 2)",
            "DELETE FROM cgiapp_values",
        ];
        var before = site.Dump();
        foreach (var mistake in mistakes)
        {
            _ = (await site.RunAsync("revert", await EditAsync(site, mistake), "--yes")).Ok;
            Assert.Equal(before, site.Dump());
        }
    }

    [Theory, OnEachDatabase(nameof(Databases.Servers))]
    public async Task Another_editors_rows_amid_a_transaction_are_no_part_of_it(string database)
    {
        await using var site = await ViewTests.CreateAsync(database);
        ViewTests.Add(site, "a", "b", "c");
        using var other = site.Connect();
        other.Open();
        other.Execute(database == "mysql" ? "BEGIN; SET @pagelookup_batch = uuid()" : "START TRANSACTION");
        other.Execute("UPDATE cgiapp_pages SET title = 'Oops' WHERE pageId = 'a'");
        site.Sql("UPDATE cgiapp_pages SET title = 'Good' WHERE pageId = 'b'");
        other.Execute("UPDATE cgiapp_pages SET title = 'Oops' WHERE pageId = 'c'; COMMIT");

        var command = Regex.Match((await site.RunAsync("history")).Ok, "pagelookup (.*)").Groups[1].Value;
        _ = (await site.RunAsync([.. command.Split(' '), "--yes"])).Ok;
        Assert.Equal(["a", "Good", "c"], Titles(site));
    }

    [
        Theory,
        InlineData("sqlite"),
        InlineData("postgresql", Traits = [Needs.Trait, Needs.Server]),
        InlineData("sqlite classic"),
        InlineData("postgresql classic", Traits = [Needs.Trait, Needs.Server])
    ]
    public async Task A_deleted_section_comes_back_beside_the_page_that_took_its_place(string database)
    {
        await using var site = await ViewTests.CreateAsync(database);
        ViewTests.Add(site, "a", "b", "b/x");
        var ids = await EditAsync(site, "DELETE FROM cgiapp_site WHERE pageId LIKE 'b%'");
        ViewTests.Add(site, "c", "c/y");
        var before = site.Dump();

        var said = (await site.RunAsync("revert", ids, "--yes")).Ok;

        Assert.Equal("a:/:1:0 b:/:2:0 b/x:b:1:1 c:/:3:0 c/y:c:1:1", ViewTests.Tree(site));
        _ = (await site.RunAsync("revert", Regex.Match(said, @"revert (\S+) --yes").Groups[1].Value, "--yes")).Ok;
        Assert.Equal(before, site.Dump());
    }

    [Theory, OnEachDatabase(nameof(Databases.Engines))]
    public async Task A_refusal_offers_to_take_back_all_but_the_cell_that_was_corrected(string database)
    {
        await using var site = await ViewTests.CreateAsync(database);
        ViewTests.Add(site, "a", "b", "c");
        var ids = await EditAsync(site, "UPDATE cgiapp_site SET title = 'Oops', body = 'Oops'");
        await EditAsync(site, "UPDATE cgiapp_site SET title = 'Mine' WHERE pageId = 'b'");

        Assert.Matches("(?s)pages b .*--skip-conflicts", (await site.RunAsync("revert", ids, "--yes")).Refusal);
        Assert.Matches(
            "(?s)pages b .* its title.*apart from 1 conflict",
            (await site.RunAsync("revert", ids, "--yes", "--skip-conflicts")).Ok
        );

        Assert.Equal(["a", "Mine", "c"], Titles(site));
        Assert.Empty(site.Query<string>("SELECT body FROM cgiapp_pages WHERE body IS NOT NULL"));
    }

    [Theory, OnEachDatabase(nameof(Databases.Engines))]
    public async Task Skipping_keeps_a_page_whole_with_its_parents_and_passes_a_taken_id(string database)
    {
        await using var site = await ViewTests.CreateAsync(database);
        ViewTests.Add(site, "gone", "renamed");
        var first = long.Parse(site.LatestEdit(), null) + 1;
        ViewTests.Add(site, "a", "a/x", "a/x/kept", "a/y", "b", "c");
        site.Sql("DELETE FROM cgiapp_site WHERE pageId = 'gone'");
        var ids = $"{first}-{site.LatestEdit()}";
        site.Sql("UPDATE cgiapp_site SET body = 'Work' WHERE pageId = 'a/x/kept'");
        site.Sql("UPDATE cgiapp_site SET pageId = 'gone', parent = 'c' WHERE pageId = 'renamed'");

        var said = (await site.RunAsync("revert", ids, "--yes", "--skip-conflicts")).Ok;

        Assert.Equal("a:/:1:0 a/x:a:1:1 a/x/kept:a/x:1:2 c:/:2:0 gone:c:1:1", ViewTests.Tree(site));
        Assert.Contains("(a/x) cannot be taken back: it would leave a page whose parent is gone, at a/x/kept", said);
    }

    [Fact]
    public async Task The_history_says_in_how_many_places_a_text_changed()
    {
        await using var site = await TestSite.CreateAsync();
        site.Page("a", 1, string.Concat(Enumerable.Range(0, 91).Select(n => $"Bed {n} has red beans in it. ")));
        site.Sql("UPDATE cgiapp_pages SET title = replace(title, 'red beans', 'green sugar peas')");

        Assert.Contains("title: in 91 places, first ", (await site.RunAsync("history")).Ok);
    }

    [Fact]
    public async Task A_long_text_shows_the_part_that_changed()
    {
        await using var site = await TestSite.CreateAsync();
        site.Page("a", 1, string.Concat(Enumerable.Repeat("Many words. ", 100)) + "It opens at nine.");
        site.Sql("UPDATE cgiapp_pages SET title = replace(title, 'nine', 'ten')");
        Assert.Contains("title: … It opens at nine. → … It opens at ten.", (await site.RunAsync("history")).Ok);
    }

    [Theory, OnEachDatabase]
    public async Task Dates_say_when_a_reader_last_saw_a_change(string database)
    {
        await using var site = await ViewTests.CreateAsync(database);
        site.Template("{{ page.modified | date.to_string '%F' }}");
        ViewTests.Add(site, "old", "scheduled");
        site.Sql("UPDATE cgiapp_structure SET lastmod = '2019-05-06' WHERE \"rank\" = 1000");
        site.Sql("UPDATE cgiapp_pages SET publishAt = '2021-02-03 04:05' WHERE pageId = 'scheduled'");
        site.Sql("UPDATE cgiapp_history SET editedAt = '2020-01-01 00:00:00'");
        var (visitor, today) = (await site.ServeAsync(), $"{DateTime.UtcNow:yyyy-MM-dd}");
        async Task ExpectAsync(string path, string date)
        {
            await visitor.UntilAsync(path, date);
            await visitor.UntilAsync("/sitemap.xml", reply => reply.Text.Contains($"{path}</loc><lastmod>{date}<"));
        }

        await ExpectAsync("/old", "2019-05-06");
        await ExpectAsync("/scheduled", "2021-02-03");

        var good = site.LatestEdit();
        var ids = await EditAsync(site, "UPDATE cgiapp_site SET title = 'Oops'");
        await ExpectAsync("/old", today);
        var said = (await site.RunAsync("revert", ids, "--yes")).Ok;
        await ExpectAsync("/old", "2019-05-06");
        _ = (await site.RunAsync("revert", Regex.Match(said, @"revert (\S+) --yes").Groups[1].Value, "--yes")).Ok;
        await ExpectAsync("/old", today);
        _ = (await site.UndoAsync(good)).Ok;
        site.Sql("UPDATE cgiapp_site SET position = 2, inMenu = false WHERE pageId = 'old'");
        await ExpectAsync("/old", "2019-05-06");

        site.Sql("INSERT INTO cgiapp_site (pageId, lang, translates) VALUES ('alt', 'de', 'old')");

        await ExpectAsync("/alt", today);
    }

    private static List<string> Titles(TestSite site) =>
        site.Query<string>("SELECT title FROM cgiapp_pages ORDER BY pageId");

    /// <returns>The ids that the history gives for the statement.</returns>
    private static async Task<string> EditAsync(TestSite site, string statement)
    {
        // SQLite tells statements apart by their milliseconds.
        await Task.Delay(2);
        site.Sql(statement);
        return Regex.Match((await site.RunAsync("history", "--limit", "1")).Ok, @"revert (\S+)").Groups[1].Value;
    }
}

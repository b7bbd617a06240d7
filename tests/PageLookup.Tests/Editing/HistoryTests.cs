using CsCheck;
using Dapper;
using PageLookup.Editing.Dialects;

namespace PageLookup.Tests.Editing;

public class HistoryTests
{
    [Theory, OnEachDatabase]
    public async Task A_wrecked_site_is_restored_and_the_undo_can_be_undone(string database)
    {
        await using var site = await TestSite.CreateAsync(database + " starter");
        var visitor = await site.ServeAsync();
        var paths = await visitor.SitemapPathsAsync();
        var (before, pages, good) = (
            site.Dump(),
            await Task.WhenAll(paths.Select(path => visitor.TextAsync(path))),
            await LatestAsync(site)
        );

        site.Sql(
            """
            UPDATE cgiapp_pages SET title = 'oops', body = NULL, pageId = concat('x/', pageId);
            UPDATE cgiapp_structure SET priority = NULL;
            DELETE FROM cgiapp_pages; DELETE FROM cgiapp_values; DELETE FROM cgiapp_loops;
            DELETE FROM cgiapp_structure; DELETE FROM cgiapp_lang
            """
        );
        await visitor.UntilAsync("/en/home", 404);
        var (wrecked, bad) = (site.Dump(), await LatestAsync(site));
        Assert.Matches(
            @"pages +69 +restore deleted rows[\s\S]*Add --yes",
            (await site.RunAsync("undo", "--to", good)).Ok
        );
        Assert.Matches($@"The last edit that stays:\s+id .*\s+{good} ", (await site.RunAsync("undo", "--to", good)).Ok);
        Assert.Equal(wrecked, site.Dump());

        await UndoAsync(site, good);
        Assert.Equal(before, site.Dump());
        foreach (var (path, page) in paths.Zip(pages))
        {
            await visitor.UntilAsync(path, page);
        }

        Assert.DoesNotContain(await site.JsonAsync("translations", "status"), text =>
            text.GetProperty("state").GetString() == "outdated"
        );
        await UndoAsync(site, bad);
        Assert.Equal(wrecked, site.Dump());
    }

    [Theory, OnEachDatabase]
    public async Task Any_run_of_random_edits_is_undone_exactly(string database)
    {
        await using var site = await TestSite.CreateAsync(database + " starter");
        site.Sql(
            $"ALTER TABLE cgiapp_pages ADD COLUMN bytes {(database == "postgresql" ? "bytea" : "blob")}; "
                + "ALTER TABLE cgiapp_pages ADD COLUMN ratio double precision"
        );
        _ = (await site.RunAsync("init")).Ok;
        string[] statements =
        [
            "UPDATE cgiapp_pages SET title = @text WHERE internalId = @n",
            "UPDATE cgiapp_pages SET title = upper(title), body = NULL WHERE internalId <= @n",
            "UPDATE cgiapp_pages SET bytes = @bytes, ratio = @ratio WHERE internalId >= @n",
            "UPDATE cgiapp_pages SET pageId = concat(lang, '/', @n) WHERE internalId = @n",
            "UPDATE cgiapp_pages SET pageId = concat(pageId, 'x') WHERE internalId = @n",
            "UPDATE cgiapp_pages SET publishAt = '2030-01-02 03:04:05', isDraft = true WHERE internalId = @n",
            "DELETE FROM cgiapp_pages WHERE internalId = @n AND lang <> 'en'",
            "INSERT INTO cgiapp_values (lang, param, value) VALUES ('en', 'twin', @text), ('en', 'twin', @text)",
            "DELETE FROM cgiapp_values WHERE param = 'twin'",
            "UPDATE cgiapp_values SET value = concat(value, ' ') WHERE lang = 'en'",
            "UPDATE cgiapp_structure SET \"rank\" = \"rank\" + 1, priority = 0.125, "
                + "lastmod = NULL WHERE internalId > @n",
            "DELETE FROM cgiapp_redirects",
            database == "postgresql"
                ? "TRUNCATE cgiapp_loops"
                : "REPLACE INTO cgiapp_pages (pageId, lang, internalId, title) VALUES ('en/home', 'en', @n, @text)",
            database == "sqlite"
                ? "UPDATE OR REPLACE cgiapp_pages SET pageId = 'de/start' WHERE lang = 'vi' AND internalId = @n"
                : "UPDATE cgiapp_lang SET fallbackLang = NULL",
            database == "sqlite"
                ? "INSERT OR IGNORE INTO cgiapp_lang (lang) VALUES ('de')"
                : "DELETE FROM cgiapp_loops WHERE \"rank\" = @n",
        ];
        var text = Samples.AnyOf("", " ", "null", "\"'\\", "{\"a\": 1}", "ü😀\r\n\t\u0001", "12", "1.0");
        var edits = Gen.Select(
            Samples.AnyOf(statements),
            Gen.Int[1, 7],
            text,
            Gen.Byte.Array[0, 9],
            Gen.Double[-1e20, 1e20]
        ).Array[12];
        foreach (var run in edits.Seeded(8))
        {
            var (before, id) = (site.Dump(), await LatestAsync(site));
            foreach (var (sql, n, words, bytes, ratio) in run)
            {
                site.Sql(
                    sql,
                    new
                    {
                        n,
                        text = words,
                        bytes,
                        ratio,
                    }
                );
            }

            await UndoAsync(site, id);
            Assert.Equal(before, site.Dump());
        }
    }

    [Theory]
    [InlineData(
        "sqlite",
        "a, b, c",
        "a = 1e999, b = CAST(x'f6' AS TEXT), c = 'a' || char(0) || 'b'",
        "quote(a) || hex(b) || typeof(b) || hex(c)"
    )]
    [InlineData(
        "postgresql",
        "a timestamptz, b jsonb, c text[], d real",
        "a = '2027-03-01 09:00:00.123456+01', b = '{\"a\": [1]}', c = '{x,NULL}', d = 0.1",
        "concat(a, b, c, d)",
        Traits = [Needs.Trait, Needs.Server]
    )]
    [InlineData(
        "mysql",
        "a timestamp NULL, b json, c bit(9), d float, e char(36)",
        "a = '2027-03-01 09:00:00', b = json_array(1, 'ü'), c = 257, d = 1.2345678, e = 'no guid'",
        "concat(unix_timestamp(a), b, c + 0, d + 0e0, e)",
        Traits = [Needs.Trait, Needs.Server]
    )]
    public async Task Unusual_types_come_back_exactly(string database, string columns, string assignments, string shown)
    {
        await using var site = await TestSite.CreateAsync(database);
        site.Page("a", 1);
        Array.ForEach(columns.Split(", "), column => site.Sql($"ALTER TABLE cgiapp_pages ADD COLUMN {column}"));
        _ = (await site.RunAsync("init")).Ok;
        site.Sql($"{(database == "mysql" ? "SET time_zone = '+07:00';" : "")} UPDATE cgiapp_pages SET {assignments}");
        var (before, id) = (site.Query<string>($"SELECT {shown} FROM cgiapp_pages"), await LatestAsync(site));
        site.Sql("UPDATE cgiapp_pages SET title = 'x'; DELETE FROM cgiapp_pages");
        await UndoAsync(site, id);
        Assert.NotNull(before[0]);
        Assert.Equal(before, site.Query<string>($"SELECT {shown} FROM cgiapp_pages"));
        Assert.Equal(200, await (await site.ServeAsync()).StatusAsync("/a"));
    }

    [Theory, OnEachDatabase]
    public async Task The_list_shows_real_edits_newest_first_and_filters(string database)
    {
        await using var site = await TestSite.CreateAsync(database);
        site.Page("en/a", 1, "one");
        site.Page("en/b", 2);
        site.Sql("UPDATE cgiapp_pages SET title = 'One' WHERE internalId = 1; UPDATE cgiapp_pages SET title = title");

        var latest = (await site.JsonAsync("history"))[0];
        Assert.Equal(
            """pages UPDATE en/a {"title":{"old":"one","new":"One"}}""",
            string.Join(' ', "table operation row changes".Split(' ').Select(name => latest.GetProperty(name)))
        );
        Assert.InRange((DateTime.UtcNow - latest.GetProperty("time").GetDateTime()).TotalMinutes, -1, 10);
        Assert.Contains("title: one → One", (await site.RunAsync("history")).Ok);
        Assert.Equal(
            ["pages", "structure"],
            (await site.JsonAsync("history", "--page", "en/b")).Select(edit => edit.GetProperty("table").GetString())
        );
        Assert.Equal(7, (await site.JsonAsync("history", "--since", "1h")).Count);
        Assert.Empty(await site.JsonAsync("history", "--until", "2020-01-01"));
    }

    [Theory, OnEachDatabase]
    public async Task Pruning_keeps_lastmod_and_limits_undo(string database)
    {
        await using var site = await TestSite.CreateAsync(database);
        site.Page("en/a", 1);
        site.Page("en/b", 2);
        site.Sql("UPDATE cgiapp_pages SET title = 'x'; UPDATE cgiapp_pages SET title = 'y'");
        site.Sql(
            "UPDATE cgiapp_structure SET lastmod = CASE internalId WHEN 1 THEN DATE_OLD ELSE DATE_NEW END"
                .Replace("DATE_OLD", Date("2019-01-01"))
                .Replace("DATE_NEW", Date("2021-01-01"))
        );
        site.Sql("UPDATE cgiapp_history SET editedAt = '2020-05-06 07:08:09'");
        var last = await LatestAsync(site);

        Assert.Contains("Pruned 11 edits", (await site.RunAsync("history", "prune", "--older-than", "30d")).Ok);
        Assert.Empty(await site.JsonAsync("history"));
        Assert.Equal(
            [9],
            site.Query<long>("SELECT count(*) FROM cgiapp_history WHERE oldRow IS NULL AND newRow IS NULL")
        );
        Assert.Matches(
            "(?s)<lastmod>2020-05-06<.*<lastmod>2021-01-01<",
            await (await site.ServeAsync()).TextAsync("/sitemap.xml")
        );
        Assert.Contains("was pruned", (await site.RunAsync("undo", "--to", "2", "--yes")).Refusal);
        site.Sql("DELETE FROM cgiapp_pages");
        await UndoAsync(site, last);
        Assert.Equal(["y", "y"], site.Query<string>("SELECT title FROM cgiapp_pages"));

        string Date(string day) => database == "sqlite" ? $"'{day}'" : $"DATE '{day}'";
    }

    [Theory, OnEachDatabase]
    public async Task Undo_refuses_rather_than_restore_in_part(string database)
    {
        await using var site = await TestSite.CreateAsync(database);
        site.Page("a", 1);
        var id = await LatestAsync(site);
        site.Sql(
            "UPDATE cgiapp_pages SET title = 'lost'; UPDATE cgiapp_structure SET changefreq = 'daily'; "
                + "DELETE FROM cgiapp_history WHERE changed = 'title'"
        );
        var before = site.Dump();
        Assert.Contains("did not record", (await site.RunAsync("undo", "--to", "1", "--yes")).Refusal);
        Assert.Contains("no edit 999", (await site.RunAsync("undo", "--to", "999", "--yes")).Refusal);
        Assert.Equal(before, site.Dump());

        site.Sql(
            database == "postgresql"
                ? "ALTER TABLE cgiapp_structure DROP COLUMN lastmod"
                : "ALTER TABLE cgiapp_structure ADD COLUMN extra text"
        );
        Assert.Matches(
            "dropped or renamed|do not cover all",
            (await site.RunAsync("undo", "--to", id, "--yes")).Refusal
        );
        _ = (await site.RunAsync("init")).Ok;
        Assert.Matches("dropped or renamed|were renewed", (await site.RunAsync("undo", "--to", id, "--yes")).Refusal);
    }

    [Theory, OnEachDatabase(nameof(Databases.Servers))]
    public async Task Editors_do_not_block_each_other(string database)
    {
        await using var site = await TestSite.CreateAsync(database + " starter");
        using var other = site.Address(site.Account("SELECT, INSERT, UPDATE, DELETE")).Connector(Access.Write)();
        other.Open();
        const string Edits =
            "UPDATE cgiapp_pages SET pageId = 'X/renamed' WHERE lang = 'X' AND internalId = 7; "
            + "INSERT INTO cgiapp_pages (pageId, lang, internalId) VALUES ('X/new', 'X', 5)";
        site.Sql("BEGIN; " + Edits.Replace("X", "de"));
        other.Execute(Edits.Replace("X", "vi"), commandTimeout: 10);
        site.Sql("COMMIT");
        Assert.Equal([3], site.Query<long>("SELECT count(*) FROM cgiapp_redirects"));
    }

    // Counted steps stand for time here. A trigger or an undo that reads the whole table takes several for each of its
    // rows.
    [Fact]
    public async Task An_edit_and_its_undo_read_no_whole_table_on_sqlite()
    {
        const int Rows = 2000;
        await using var site = await TestSite.CreateAsync();
        site.Page("en/a", 1);
        site.Pages(Rows);
        site.Sql("UPDATE cgiapp_pages SET title = 'x' WHERE pageId = 'en/1000'");
        using var editor = new EditingConnection(
            site.Address(site.Url),
            Access.Write,
            "cgiapp_",
            System.Text.Encoding.UTF8
        );
        var recorded = editor.Query($"SELECT hex(oldRow), hex(newRow) FROM cgiapp_history ORDER BY id DESC LIMIT 1")[0];
        var restore = editor.Rows.Restore(
            editor.Schema.Pages,
            editor.Rows.ReadRecorded((string)recorded[0]),
            editor.Rows.ReadRecorded((string)recorded[1])
        );

        using var connection = (Microsoft.Data.Sqlite.SqliteConnection)site.Connect();
        connection.Open();
        connection.Execute("SELECT * FROM cgiapp_lang");
        var steps = 0;
        SQLitePCL.raw.sqlite3_progress_handler(connection.Handle, 1, _ => ++steps < 0 ? 1 : 0, null);
        Assert.Equal(1, connection.Execute(restore.Command(10)));
        Assert.Equal(
            1,
            connection.Execute("INSERT INTO cgiapp_pages (pageId, lang, internalId) VALUES ('new', 'en', 2)")
        );
        Assert.InRange(steps, 1, Rows);
    }

    internal static async Task<string> LatestAsync(TestSite site) =>
        (await site.JsonAsync("history", "--limit", "1"))[0].GetProperty("id").ToString();

    private static async Task UndoAsync(TestSite site, string id) =>
        _ = (await site.RunAsync("undo", "--to", id, "--yes")).Ok;
}

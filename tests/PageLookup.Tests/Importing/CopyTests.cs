namespace PageLookup.Tests.Importing;

public class CopyTests
{
    [Fact]
    [Trait(Needs.Trait, Needs.Server)]
    public async Task A_site_serves_the_same_bytes_after_a_tour_of_the_databases()
    {
        await using var first = await TestSite.CreateAsync("sqlite starter");
        string[] columns =
        [
            "heroImage TEXT",
            "stock INTEGER",
            "ratio REAL",
            "price NUMERIC",
            "sold BOOLEAN",
            "day DATE",
            "at DATETIME",
            "bytes BLOB",
        ];
        foreach (var column in columns)
        {
            first.Sql($"ALTER TABLE cgiapp_pages ADD COLUMN {column}");
        }

        _ = (await first.RunAsync("init")).Ok;
        first.Sql(
            """
            CREATE TABLE orders (n integer);
            UPDATE cgiapp_pages SET heroImage = 'ü😀\''', stock = 9007199254740993, ratio = 0.1, price = 12.5, sold = 1,
              day = '2027-03-01', at = '2027-03-01 09:00:00.25', bytes = x'00ff',
                publishAt = '2020-01-01T01:00+01:00' WHERE internalId = 6
            """
        );
        first.Write(
            "templates/menu.sbnhtml",
            "{{ heroImage }} {{ stock }} {{ ratio }} {{ price }} {{ sold }} {{ day | local_date }} {{ at | rfc3339 }}"
        );
        first.Settings["BaseUrl"] = "https://example.org";
        async Task<string[]> ReadAsync(string url)
        {
            var visitor = await first.ServeAsync("--db", url);
            var paths = (await visitor.SitemapAsync()).Select(entry =>
                new Uri(entry.Elements().First().Value).AbsolutePath
            );
            return await Task.WhenAll(paths.Append("/sitemap.xml").Select(path => visitor.TextAsync(path)));
        }

        await using var postgresql = await TestSite.CreateAsync("postgresql empty");
        await using var mariadb = await TestSite.CreateAsync("mysql empty");
        await using var last = await TestSite.CreateAsync("sqlite");
        var (expected, from) = (await ReadAsync(first.Url), first.Url);
        foreach (var site in new[] { postgresql, mariadb, last })
        {
            var said = (await first.RunAsync("copy", "--db", from, "--to", site.Url)).Ok;
            Assert.Equal(from == first.Url, said.Contains("not copied: orders."));
            Assert.Equal(expected, await ReadAsync(site.Url));
            Assert.Contains("up to date", (await site.RunAsync("init")).Ok);
            from = site.Url;
        }

        Assert.Equal(["00FF"], last.Query<string>("SELECT DISTINCT hex(bytes) FROM cgiapp_pages WHERE internalId = 6"));
        Assert.Contains("must be empty", (await first.RunAsync("copy", "--to", postgresql.Url)).Refusal);
        foreach (var site in new[] { postgresql, mariadb, last })
        {
            var (before, id) = (site.Dump(), site.LatestEdit());
            site.Sql("INSERT INTO cgiapp_site (pageId, lang) VALUES ('new', 'en')");
            _ = (await site.UndoAsync(id)).Ok;
            Assert.Equal(before, site.Dump());
        }
    }

    [Theory, OnEachDatabase(nameof(Databases.Engines))]
    public async Task The_tables_that_named_queries_read_come_along_and_no_others(string database)
    {
        await using var source = await TestSite.CreateAsync();
        await using var target = await TestSite.CreateAsync(database + " empty");
        source.Sql(
            """
            CREATE TABLE Stock (lang text, value real); CREATE TABLE shops (lang text); CREATE TABLE value (n int);
            CREATE VIEW cheap AS SELECT * FROM Stock;
            INSERT INTO Stock VALUES ('en', 1.5); INSERT INTO shops VALUES ('en')
            """
        );
        source.Write(
            "templates/queries/a.sql",
            "SELECT s.lang, value FROM (SELECT 1) one, Stock s JOIN shops ON 1 = 1"
        );
        source.Write("templates/queries/b.sql", "SELECT * FROM cheap");

        var said = (await source.RunAsync("copy", "--to", target.Url)).Ok;

        Assert.Equal([1.5], target.Query<double>("SELECT value FROM Stock, shops"));
        Assert.Contains("These tables were not copied: value.", said);
        Assert.Contains("reads the view cheap", said);
    }

    [Theory, OnEachDatabase(nameof(Databases.Engines))]
    public async Task A_copy_that_was_cut_short_after_its_commit_is_finished_by_the_next(string database)
    {
        await using var source = await TestSite.CreateAsync();
        await using var target = await TestSite.CreateAsync(database + " empty");
        source.Page("a", 1);
        _ = (await source.RunAsync("copy", "--to", target.Url)).Ok;

        // The views and the start of the history are what follows the commit.
        target.Sql("DROP VIEW cgiapp_site; DELETE FROM cgiapp_history WHERE operation = 'INIT'");
        source.Sql("UPDATE cgiapp_pages SET title = 'Other'");
        Assert.Contains("must be empty", (await source.RunAsync("copy", "--to", target.Url)).Refusal);
        source.Sql("UPDATE cgiapp_pages SET title = 'a'");

        Assert.Contains("Copied and verified 3 rows", (await source.RunAsync("copy", "--to", target.Url)).Ok);
        Assert.Equal(["a"], target.Query<string>("SELECT pageId FROM cgiapp_site"));
        Assert.Contains("up to date", (await target.RunAsync("init")).Ok);
    }

    [Theory, OnEachDatabase(nameof(Databases.Engines))]
    public async Task A_value_that_would_change_stops_the_copy_and_it_can_be_tried_again(string database)
    {
        await using var source = await TestSite.CreateAsync("sqlite classic");
        await using var target = await TestSite.CreateAsync(database + " empty");
        source.Page("a", 1, lineage: null);
        source.Sql(
            database == "sqlite"
                ? "UPDATE cgiapp_structure SET lastmod = 'soon'"
                : "UPDATE cgiapp_structure SET priority = 0.12345"
        );
        Assert.Matches(
            "(priority|lastmod) .*nothing was copied",
            (await source.RunAsync("copy", "--to", target.Url)).Refusal
        );

        source.Sql("UPDATE cgiapp_structure SET priority = 0.5, lastmod = NULL");
        _ = (await source.RunAsync("copy", "--to", target.Url)).Ok;
        Assert.Equal("a", await (await target.ServeAsync()).TextAsync("/a"));
    }
}

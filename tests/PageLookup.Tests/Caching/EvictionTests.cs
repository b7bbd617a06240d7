using System.Data.Common;
using System.IO.Compression;
using System.Text.RegularExpressions;
using Dapper;
using Microsoft.Extensions.DependencyInjection;
using PageLookup.Caching;
using PageLookup.Data.Changes;
using PageLookup.Tests.Editing;

namespace PageLookup.Tests.Caching;

public class EvictionTests
{
    private const string Renders = "pagelookup.render.duration";

    [Theory, OnEachDatabase(nameof(Databases.Hosts))]
    public async Task An_edit_renews_only_the_pages_that_read_it(string database)
    {
        await using var site = await TestSite.CreateAsync(database + " starter");
        // A page with a named query is rendered again every second, whatever is edited.
        site.Sql("UPDATE cgiapp_structure SET template = 'page.sbnhtml' WHERE template = 'varieties.sbnhtml'");
        site.Sql("CREATE TABLE orders (n integer)");
        AgeTemplates(site);
        var visitor = await site.ServeAsync(
            "--db",
            site.Kind == "sqlite" || database == "pgbouncer" ? site.Url : site.Account("SELECT")
        );
        string[] paths = [.. await visitor.SitemapPathsAsync(), "/", "/en", "/en/nothing"];
        await visitor.UntilQuietAsync();
        await Task.WhenAll(paths.Select(visitor.StatusAsync));
        var renders = visitor.Count(Renders);
        async Task ExpectAsync(string statement, string path, string text, int count)
        {
            var before = renders();
            site.Sql("INSERT INTO orders VALUES (1); " + statement);
            await visitor.UntilAsync(path, reply => reply.Text.Contains(text));
            await Task.WhenAll(paths.Select(visitor.StatusAsync));
            Assert.Equal((statement, count), (statement, renders() - before));
        }

        await ExpectAsync(
            "UPDATE cgiapp_site SET body = 'New words' WHERE pageId = 'en/visit'",
            "/en/visit",
            "New words",
            1
        );
        await ExpectAsync(
            "UPDATE cgiapp_site SET body = 'Neue Worte' WHERE pageId = 'de/start'",
            "/de/start",
            "Neue Worte",
            1
        );
        await ExpectAsync(
            "INSERT INTO cgiapp_redirects (pageId, status) VALUES ('en/nothing', 410); "
                + "UPDATE cgiapp_site SET body = 'Last' WHERE pageId = 'en/about'",
            "/en/about",
            "Last",
            2
        );

        var queries = visitor.Count("pagelookup.query.duration");
        await visitor.UntilQuietAsync();
        var quiet = queries();
        await Task.WhenAll(paths.Select(visitor.StatusAsync));
        Assert.Equal(quiet, queries());
    }

    [Theory, OnEachDatabase(nameof(Databases.Servers))]
    public async Task A_commit_that_was_overtaken_is_not_missed(string database)
    {
        await using var site = await ViewTests.CreateAsync(database);
        ViewTests.Add(site, "early", "late", "buried", "quick");
        using var early = Begin(site, "UPDATE cgiapp_pages SET title = 'done' WHERE pageId = 'early'");
        site.Sql("UPDATE cgiapp_pages SET title = 'first' WHERE pageId = 'quick'");
        var visitor = await site.ServeAsync();
        async Task CommitAsync(DbConnection editor, string path, int laterGaps)
        {
            for (var gap = 0; gap < laterGaps; gap++)
            {
                Begin(site, "UPDATE cgiapp_pages SET title = 'never' WHERE pageId = 'quick'").Dispose();
                site.Sql($"UPDATE cgiapp_pages SET title = '{path}{gap}' WHERE pageId = 'quick'");
            }

            await visitor.UntilAsync("/quick", $"{path}{laterGaps - 1}");
            await visitor.UntilQuietAsync();
            await visitor.UntilAsync(path, path[1..]);
            editor.Execute("COMMIT;");
            await visitor.UntilAsync(path, "done");
        }

        await CommitAsync(early, "/early", 1);
        using var late = Begin(site, "UPDATE cgiapp_pages SET title = 'done' WHERE pageId = 'late'");
        await CommitAsync(late, "/late", 1);
        using var buried = Begin(site, "UPDATE cgiapp_pages SET title = 'done' WHERE pageId = 'buried'");
        await CommitAsync(buried, "/buried", 25);
    }

    [Theory]
    [InlineData("sqlite", "DROP TRIGGER cgiapp_values_updated; UPDATE cgiapp_values SET value = 'new'")]
    [InlineData(
        "mysql",
        "DO sleep(1); DROP TRIGGER cgiapp_values_updated; UPDATE cgiapp_values SET value = 'new'",
        Traits = [Needs.Trait, Needs.Server]
    )]
    [InlineData(
        "mysql",
        "TRUNCATE cgiapp_values; INSERT INTO cgiapp_values VALUES ('de', NULL, 'x', 'y')",
        Traits = [Needs.Trait, Needs.Server]
    )]
    [InlineData("managed", "TRUNCATE cgiapp_values", Traits = [Needs.Trait, Needs.Server])]
    [InlineData("postgresql", "TRUNCATE cgiapp_values", Traits = [Needs.Trait, Needs.Server])]
    [InlineData(
        "postgresql",
        "SET session_replication_role = replica; UPDATE cgiapp_values SET value = 'new'",
        Traits = [Needs.Trait, Needs.Server]
    )]
    [InlineData(
        "postgresql",
        "ALTER TABLE cgiapp_values DISABLE TRIGGER USER; DELETE FROM cgiapp_values; "
            + "ALTER TABLE cgiapp_values ENABLE TRIGGER USER",
        Traits = [Needs.Trait, Needs.Server]
    )]
    [InlineData("sqlite", "UPDATE cgiapp_values SET value = 'new'; DELETE FROM cgiapp_history")]
    [InlineData(
        "postgresql",
        "UPDATE cgiapp_values SET value = 'new'; DELETE FROM cgiapp_history",
        Traits = [Needs.Trait, Needs.Server]
    )]
    [InlineData(
        "mysql",
        "ALTER TABLE cgiapp_pages ADD COLUMN extra varchar(9) DEFAULT 'new'",
        Traits = [Needs.Trait, Needs.Server]
    )]
    [InlineData("sqlite", "ALTER TABLE cgiapp_pages ADD COLUMN extra varchar(9) DEFAULT 'new'")]
    [InlineData(
        "postgresql",
        "ALTER TABLE cgiapp_pages ADD COLUMN extra varchar(9) DEFAULT 'new'",
        Traits = [Needs.Trait, Needs.Server]
    )]
    public async Task A_change_that_the_history_does_not_show_renews_everything(string database, string statement)
    {
        await using var site = await TestSite.CreateAsync(database);
        site.Page("a", 1);
        site.Sql("INSERT INTO cgiapp_values VALUES ('en', NULL, 'word', 'old')");
        site.Template("{{ value.word }}{{ extra }}");
        AgeTemplates(site);
        var visitor = await site.ServeAsync();
        await visitor.UntilQuietAsync();
        await visitor.UntilAsync("/a", "old");

        site.Sql(statement);
        site.Disconnect();
        await visitor.UntilAsync("/a", reply => reply is { Status: 200, Text: not "old" });
        if (statement.Contains("extra"))
        {
            site.Sql("UPDATE cgiapp_pages SET extra = 'newer'");
            await visitor.UntilAsync("/a", "oldnewer");
        }
    }

    [Theory, OnEachDatabase(nameof(Databases.Servers))]
    public async Task An_account_that_may_not_read_the_history_is_told_once_and_still_sees_edits(string database)
    {
        await using var site = await TestSite.CreateAsync(database);
        site.Page("a", 1, "old");
        var url = site.Account(database == "mysql" ? "USAGE" : "TRIGGER");
        foreach (var table in "structure pages lang values loops redirects tags".Split(' '))
        {
            site.Sql($"GRANT SELECT ON cgiapp_{table} TO {new Uri(url).UserInfo.Split(':')[0]}");
        }

        var visitor = await site.ServeAsync("--db", url);
        await visitor.UntilAsync("/a", "old");
        site.Sql("UPDATE cgiapp_pages SET title = 'new'");
        await visitor.UntilAsync("/a", "new");
        await visitor.UntilQuietAsync();
        Assert.Single(Regex.Matches(site.Log.ToString(), "GRANT SELECT ON cgiapp_history"));
    }

    [Theory, OnEachSchema]
    public async Task An_outage_brings_back_redirects_but_no_deleted_page(string database)
    {
        await using var site = await TestSite.CreateAsync(database);
        site.Page("en/home", 1);
        site.Page("de/start", 1);
        site.Page("en/secret", 2);
        site.Sql(site.Kind == "sqlite" ? "PRAGMA journal_mode = DELETE" : "SELECT 1");
        var visitor = await site.ServeAsync();
        var store = visitor.Services.GetRequiredService<PageStore>();
        await Task.WhenAll("/ /en /en/secret /en/home".Split(' ').Select(visitor.StatusAsync));
        site.Sql("DELETE FROM cgiapp_pages WHERE internalId = 2");
        var secret = new CacheKey(false, new Uri(visitor.Origin).Authority, "", "/en/secret");
        Assert.NotNull(store.FindPage(secret with { Path = "/en/home" }));
        await Wait.UntilAsync(() => !store.MayStandIn(store.FindPage(secret).Answer));

        using var editor = site.Connect();
        editor.Open();
        editor.Execute(
            site.Kind switch
            {
                "sqlite" => "BEGIN EXCLUSIVE",
                "mysql" => "LOCK TABLES cgiapp_pages WRITE",
                _ => "BEGIN; LOCK TABLE cgiapp_pages",
            }
        );
        await visitor.UntilAsync("/_pagelookup/health/live", reply => reply.Text.Contains("\"ready\":false"));
        Assert.Equal(503, await visitor.StatusAsync("/en/secret"));
        Assert.Equal(
            (302, "/de/start?from=ad"),
            (await visitor.GetAsync("/?from=ad", ("Accept-Language", "de"))).Redirect
        );
        Assert.Equal((302, "/en/home"), (await visitor.GetAsync("/en")).Redirect);
    }

    [Fact]
    public async Task With_a_base_url_all_hosts_share_one_copy()
    {
        await using var site = await TestSite.CreateAsync();
        site.Page("a", 1);
        var visitor = await site.ServeAsync("--base-url", "https://example.org");
        var renders = visitor.Count(Renders);
        await Task.WhenAll(Enumerable.Range(0, 10).Select(n => visitor.TextAsync("/a", ("Host", $"host{n}.example"))));
        Assert.Equal(1, renders());
    }

    [Theory, InlineData("sqlite"), InlineData("sqlite classic")]
    public async Task The_servers_own_checkpoint_is_no_change(string database)
    {
        await using var site = await TestSite.CreateAsync(database);
        site.Sql("PRAGMA journal_mode = WAL");
        site.Page("a", 1);
        var visitor = await site.ServeAsync();
        var changes = visitor.Count("pagelookup.database.changes");
        site.Sql("UPDATE cgiapp_pages SET title = 'new'");
        await visitor.UntilAsync("/a", reply => reply.Text == "new" && new FileInfo(site.Url + "-wal").Length == 0);
        await visitor.UntilQuietAsync();
        Assert.Equal(1, changes());
    }

    [Fact]
    public async Task An_edit_renews_one_part_of_the_sitemap_and_the_stream_names_its_page()
    {
        await using var site = await TestSite.CreateAsync();
        site.Language("en");
        site.Pages(51_000);
        var visitor = await site.ServeAsync();
        async Task<string[]> PartsAsync() => [.. (await visitor.SitemapAsync()).Select(part => part.Value)];
        var parts = await PartsAsync();
        var first = await Task.WhenAll(parts.Select(part => visitor.GetAsync(part, ("Accept-Encoding", "gzip"))));
        var unzipped = new StreamReader(new GZipStream(new MemoryStream(first[1].Bytes), CompressionMode.Decompress));
        Assert.Equal(await visitor.TextAsync(parts[1]), await unzipped.ReadToEndAsync());

        var log = visitor.Services.GetRequiredService<ChangeLog>();
        var change = log.FollowAsync(log.Generation, TestContext.Current.CancellationToken).FirstAsync();
        site.Sql("UPDATE cgiapp_pages SET isDraft = 1 WHERE internalId = 1005");
        Assert.Equal([1005], (await change).Known);

        var queries = visitor.Count("pagelookup.query.duration");
        Assert.Equal(parts, await PartsAsync());
        Assert.Equal(
            304,
            (await visitor.GetAsync(parts[1], ("Accept-Encoding", "gzip"), ("If-None-Match", first[1]["ETag"]))).Status
        );
        Assert.InRange(queries(), 1, 5);
        Assert.DoesNotContain("/en/1005<", await visitor.TextAsync(parts[0]));
    }

    /// <summary>
    /// A file that was saved this instant is not trusted to stay as it is, and would be rendered twice.
    /// </summary>
    internal static void AgeTemplates(TestSite site) =>
        Array.ForEach(Directory.GetFiles(site.PathOf("templates"), "*", SearchOption.AllDirectories), file =>
            File.SetLastWriteTimeUtc(file, DateTime.UtcNow.AddHours(-1))
        );

    /// <summary>A connection with a statement that is not yet committed. Closing it takes that back.</summary>
    internal static DbConnection Begin(TestSite site, string statement)
    {
        var editor = site.Connect();
        editor.Open();
        editor.Execute($"BEGIN; {statement}");
        return editor;
    }
}

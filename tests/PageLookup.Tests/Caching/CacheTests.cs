using System.IO.Compression;
using Dapper;
using Microsoft.AspNetCore.Builder;

namespace PageLookup.Tests.Caching;

public class CacheTests
{
    private const string Renders = "pagelookup.render.duration";
    private const string Menu = "{{ for item in menu.structure 'title' }}{{ item.title }} {{ end }}";

    [Fact]
    public async Task A_page_is_rendered_once_and_sent_with_validators_and_compression()
    {
        await using var site = await TestSite.CreateAsync("sqlite classic");
        site.Page("a", 1, string.Concat(Enumerable.Repeat("words ", 500)));
        var (visitor, otherNode) = (await site.ServeAsync(), await site.ServeAsync());
        var (renders, requests) = (visitor.Count(Renders), visitor.Count("pagelookup.requests"));

        var plain = (await Task.WhenAll(Enumerable.Range(0, 30).Select(i => visitor.GetAsync($"/a?flood={i}"))))[0];
        var (brotli, gzip) = (
            await visitor.GetAsync("/a", ("Accept-Encoding", "gzip, br")),
            await visitor.GetAsync("/a", ("Accept-Encoding", "br;q=0, gzip"))
        );
        var (head, known) = (
            await visitor.SendAsync("HEAD", "/a", null),
            await visitor.GetAsync("/a", ("If-None-Match", $"\"x\", W/{plain["ETag"]}"))
        );

        Assert.Equal(
            plain.Text,
            new StreamReader(new BrotliStream(new MemoryStream(brotli.Bytes), CompressionMode.Decompress)).ReadToEnd()
        );
        Assert.Equal(
            plain.Text,
            new StreamReader(new GZipStream(new MemoryStream(gzip.Bytes), CompressionMode.Decompress)).ReadToEnd()
        );
        Assert.Equal(3, new[] { plain, brotli, gzip }.DistinctBy(reply => reply["ETag"]).Count());
        Assert.Equal(
            (plain["ETag"], plain["Content-Length"], "Accept-Encoding", ""),
            (head["ETag"], head["Content-Length"], head["Vary"], head.Text)
        );
        Assert.Equal((304, ""), (known.Status, known.Text));
        Assert.Equal(plain["ETag"], (await otherNode.GetAsync("/a"))["ETag"]);
        Assert.Equal(1, renders());
        Assert.InRange(requests(), 33, 34);
    }

    [Theory, OnEachSchema]
    public async Task Any_edit_shows_to_a_read_only_account(string database)
    {
        await using var site = await TestSite.CreateAsync(database);
        site.Page("a", 1, "A");
        site.Page("b", 2, "B");
        site.Template(Menu);
        var visitor = await site.ServeAsync("--db", site.Kind == "sqlite" ? site.Url : site.Account("SELECT"));
        var before = await visitor.UntilAsync("/a", "A B ");

        site.Sql("UPDATE cgiapp_pages SET title = 'C' WHERE pageId = 'b'");
        Assert.NotEqual(before["ETag"], (await visitor.UntilAsync("/a", "A C "))["ETag"]);
        site.Page("d", 3, "D");
        await visitor.UntilAsync("/a", "A C D ");
        site.Sql("DELETE FROM cgiapp_pages WHERE pageId = 'a'");
        await visitor.UntilAsync("/a", 404);
    }

    [Theory, OnEachDatabase]
    public async Task An_edit_shows_on_a_site_too_large_to_scan(string database)
    {
        await using var site = await TestSite.CreateAsync(database + " classic");
        site.Page("a", 1, "A");
        site.Pages(6000);
        var visitor = await site.ServeAsync();
        await visitor.UntilAsync("/a", "A");
        site.Sql("UPDATE cgiapp_pages SET title = 'B' WHERE pageId = 'a'");
        await visitor.UntilAsync("/a", "B");
    }

    [Theory]
    [InlineData("sqlite")]
    [InlineData("sqlite classic")]
    public async Task A_replaced_sqlite_file_is_served_even_with_the_same_time_and_size(string database)
    {
        await using var site = await TestSite.CreateAsync(database);
        await using var other = await TestSite.CreateAsync(database);
        site.Page("a", 1, "old");
        other.Page("a", 1, "new");
        site.Disconnect();
        other.Disconnect();
        File.SetLastWriteTimeUtc(other.Url, File.GetLastWriteTimeUtc(site.Url));
        var visitor = await site.ServeAsync();
        await visitor.UntilAsync("/a", "old");
        File.Move(other.Url, site.Url, overwrite: true);
        await visitor.UntilAsync("/a", "new");
    }

    [Theory]
    [InlineData("templates/page.sbnhtml", "/a")]
    [InlineData("templates/assets/a.css", "/assets/a.css")]
    public async Task A_file_that_is_deployed_with_a_fixed_time_is_read_again(string name, string path)
    {
        await using var site = await TestSite.CreateAsync();
        site.Page("a", 1);
        var visitor = await site.ServeAsync();
        foreach (var text in new[] { "old", "new" })
        {
            site.Write("next", text);
            File.SetLastWriteTimeUtc(site.PathOf("next"), DateTime.UnixEpoch);
            Directory.CreateDirectory(site.PathOf("templates/assets"));
            File.Move(site.PathOf("next"), site.PathOf(name), overwrite: true);
            await visitor.UntilAsync(path, text);
        }
    }

    [Theory, OnEachDatabase]
    public async Task A_menu_takes_no_query_for_each_of_its_sections(string database)
    {
        await using var site = await TestSite.CreateAsync(database + " classic");
        for (var section = 1; section <= 20; section++)
        {
            site.Page($"s{section}", section);
            site.Page($"s{section}b", 100 + section, lineage: $"{section}", rank: 2);
            site.Page($"s{section}a", 200 + section, lineage: $"{section} ", rank: 1);
        }

        site.Template(
            """
            {{- for s in menu.structure }}{{ for c in s.structure 'title' }}{{ c.title }} {{ end }}
            {{- for c in s.structure 'title' reverse: true offset: 1 limit: 5 }}{{ c.title }};{{ end }}{{ end }}
            """
        );
        var visitor = await site.ServeAsync();
        await visitor.UntilQuietAsync();
        var queries = visitor.Count("pagelookup.query.duration");
        Assert.Equal(
            string.Concat(Enumerable.Range(1, 20).Select(n => $"s{n}a s{n}b s{n}a;")),
            await visitor.TextAsync("/s1")
        );
        Assert.InRange(queries(), 1, 7);

        // Too many to read ahead.
        site.Pages(600, lineage: "20");
        await visitor.UntilAsync("/s1", reply =>
            reply.Text.EndsWith(
                "Page 1599 Page 1598;Page 1597;Page 1596;Page 1595;Page 1594;",
                StringComparison.Ordinal
            )
        );
    }

    [Theory, OnEachDatabase]
    public async Task A_render_that_overlaps_a_commit_is_not_kept_as_fresh(string database)
    {
        await using var site = await TestSite.CreateAsync(database);
        site.Page("a", 1, "old");
        var (reached, release) = (new TaskCompletionSource(), new TaskCompletionSource());

        // A hook holds the render. With a cacheable object, MySQL's pages would go stale by themselves.
        async ValueTask HoldAsync(RenderEvent _)
        {
            reached.TrySetResult();
            await release.Task;
        }

        var visitor = await site.EmbedAsync(builder => builder.AfterRender(HoldAsync, cacheable: true));
        var overlapping = visitor.TextAsync("/a");
        await reached.Task;

        var changes = visitor.Count("pagelookup.database.changes");
        site.Sql("UPDATE cgiapp_pages SET title = 'new'");
        await visitor.UntilAsync("/_pagelookup/health", _ => changes() > 0);
        await visitor.UntilQuietAsync();
        release.SetResult();

        Assert.Equal("old", await overlapping);
        await visitor.UntilAsync("/a", "new");
    }

    [Fact]
    public async Task Requests_that_arrive_during_a_render_wait_for_it()
    {
        await using var site = await TestSite.CreateAsync();
        site.Page("a", 1);
        using var arrivals = new SemaphoreSlim(0);
        var release = new TaskCompletionSource();
        var visitor = await site.EmbedAsync(
            builder => builder.AfterRender(async _ => await release.Task, cacheable: true),
            app =>
                app.Use(
                    (http, next) =>
                    {
                        arrivals.Release();
                        return next(http);
                    }
                )
        );
        await visitor.UntilQuietAsync();
        var renders = visitor.Count(Renders);

        var replies = Enumerable.Range(0, 20).Select(_ => visitor.TextAsync("/a")).ToList();
        foreach (var _ in replies)
        {
            await arrivals.WaitAsync();
        }

        release.SetResult();
        Assert.All(await Task.WhenAll(replies), text => Assert.Equal("a", text));
        Assert.Equal(1, renders());
    }

    [Theory, OnEachDatabase]
    public async Task A_cold_reference_page_takes_at_most_four_statements_however_long_its_menu(string database)
    {
        await using var site = await TestSite.CreateAsync(database + " classic");
        site.Page("en/home", 1);
        site.Pages(300);
        site.Template(
            File.ReadAllText(Path.Combine(Setup.Repository, "tests/PageLookup.Benchmarks/templates/page.sbnhtml"))
        );
        var visitor = await site.ServeAsync();
        var (queries, changes) = (
            visitor.Count("pagelookup.query.duration"),
            visitor.Count("pagelookup.database.changes")
        );

        // The seeding may still be noticed as a change, which empties the shared rows.
        for (var page = 1000; ; page += 2)
        {
            var changesBefore = changes();
            await visitor.TextAsync($"/en/{page}");
            var before = queries();
            Assert.Contains("Page 1299", await visitor.TextAsync($"/en/{page + 1}"));
            if (changes() == changesBefore)
            {
                Assert.InRange(queries() - before, 1, 4);
                return;
            }
        }
    }

    [Fact]
    public async Task A_flood_of_unknown_urls_evicts_nothing_and_another_host_gets_its_own_page()
    {
        await using var site = await TestSite.CreateAsync("sqlite classic");
        site.Page("a", 1);
        site.Page("missing", 404, new string('x', 20_000));
        site.Template("{{ page.canonical }} {{ title }}");
        File.SetLastWriteTimeUtc(site.PathOf("templates/page.sbnhtml"), DateTime.UtcNow.AddHours(-1));
        site.Settings["Cache:PageMegabytes"] = "1";
        var visitor = await site.ServeAsync();
        await visitor.UntilAsync("/a", $"{visitor.Origin}/a a");
        for (var i = 0; i < 200; i++)
        {
            Assert.Equal(404, await visitor.StatusAsync($"/unknown-{i}"));
        }

        var renders = visitor.Count(Renders);
        await visitor.TextAsync("/a");
        Assert.Equal(0, renders());
        Assert.Equal("http://example.org/a a", await visitor.TextAsync("/a", ("Host", "example.org")));
        Assert.Equal($"{visitor.Origin}/a a", await visitor.TextAsync("/a"));
    }

    [Theory, OnEachDatabase(nameof(Databases.Servers))]
    public async Task A_restart_of_the_database_under_load_loses_no_cached_page(string database)
    {
        await using var server = await OwnServer.StartAsync(database);
        await using var site = await TestSite.CreateAsync(database, server.Url);
        site.Page("warm", 1);
        site.Page("cold", 2);
        var visitor = await site.ServeAsync();
        await visitor.TextAsync("/warm");
        using var stop = new CancellationTokenSource();
        var load = Task.WhenAll(
            Enumerable
                .Range(0, 4)
                .Select(async _ =>
                {
                    for (; !stop.IsCancellationRequested; await Task.Delay(2))
                    {
                        Assert.Equal("warm", await visitor.TextAsync("/warm"));
                    }
                })
        );

        site.Disconnect();
        await server.StopAsync();
        await ExpectOutageAsync(visitor);
        await server.StartAsync();
        await visitor.UntilAsync("/cold", "cold");
        await visitor.UntilAsync("/_pagelookup/health", 200);
        await stop.CancelAsync();
        await load;
        site.Sql("UPDATE cgiapp_pages SET title = 'edited'");
        await visitor.UntilAsync("/warm", "edited");
    }

    [Theory, OnEachDatabase]
    public async Task A_locked_database_is_an_outage_that_ends_by_itself(string database)
    {
        await using var site = await TestSite.CreateAsync(database + " classic");
        site.Page("warm", 1);
        site.Page("cold", 2);
        var visitor = await site.ServeAsync();
        await visitor.TextAsync("/warm");
        using (var editor = site.Connect())
        {
            editor.Open();
            editor.Execute(
                database switch
                {
                    "sqlite" => "BEGIN EXCLUSIVE",
                    "mysql" => "LOCK TABLES cgiapp_pages WRITE",
                    _ => "BEGIN; LOCK TABLE cgiapp_pages",
                }
            );
            await ExpectOutageAsync(visitor);
        }

        await visitor.UntilAsync("/cold", "cold");
    }

    [Theory, InlineData(true), InlineData(false)]
    [Trait(Needs.Trait, Needs.Process)]
    public async Task A_killed_editor_leaves_a_classic_sqlite_file_readable(bool isServing)
    {
        await using var site = await TestSite.CreateAsync("sqlite classic");
        site.Page("a", 1, "A");
        site.Pages(3000);
        site.Disconnect();
        var visitor = isServing ? await site.ServeAsync() : null;

        // With so small a cache, the edit reaches the file before its commit.
        await Processes.RunAsync(
            site.Folder,
            Setup.Program("sqlite3"),
            site.Url,
            ".timeout 10000",
            "PRAGMA cache_size = 5",
            "BEGIN",
            "UPDATE cgiapp_pages SET title = hex(zeroblob(500))",
            ".shell kill -KILL $PPID"
        );
        if (!isServing)
        {
            Assert.True(File.Exists(site.Url + "-journal"));
            Assert.Contains("3,001 pages", (await site.RunAsync("check")).Out);
        }

        await (visitor ?? await site.ServeAsync()).UntilAsync("/a", "A");
    }

    [Fact]
    [Trait(Needs.Trait, Needs.Server)]
    public async Task A_server_that_hangs_is_an_outage_that_ends_by_itself()
    {
        await using var server = await OwnServer.StartAsync("mysql");
        await using var site = await TestSite.CreateAsync("mysql", server.Url);
        site.Page("warm", 1);
        site.Page("cold", 2);
        var visitor = await site.ServeAsync();
        await visitor.TextAsync("/warm");
        await Processes.SignalAsync(server.ProcessId, "STOP");
        try
        {
            await ExpectOutageAsync(visitor);
        }
        finally
        {
            await Processes.SignalAsync(server.ProcessId, "CONT");
        }

        await visitor.UntilAsync("/cold", "cold");
    }

    [Fact]
    [Trait(Needs.Trait, Needs.Server)]
    public async Task Two_warm_nodes_see_an_edit_and_one_is_on_a_hot_standby()
    {
        await using var primary = await OwnServer.StartAsync("postgresql");
        await using var standby = await OwnServer.StartAsync("postgresql", primary);
        await using var site = await TestSite.CreateAsync("postgresql", primary.Url);
        site.Page("a", 1, "A");
        site.Template(Menu);
        var replica = site.Url.Replace($":{primary.Port}/", $":{standby.Port}/");
        for (var attempt = 0; attempt < 100 && (await site.RunAsync("history", "--db", replica)).Code != 0; attempt++)
        {
            await Task.Delay(100);
        }

        Visitor[] nodes = [await site.ServeAsync(), await site.ServeAsync("--db", replica)];
        await Task.WhenAll(nodes.Select(node => node.UntilAsync("/a", "A ")));
        site.Page("b", 2, "B");
        var replies = await Task.WhenAll(nodes.Select(node => node.UntilAsync("/a", "A B ")));
        Assert.Equal(replies[0]["ETag"], replies[1]["ETag"]);
    }

    private static async Task ExpectOutageAsync(Visitor visitor)
    {
        var cold = await visitor.GetAsync("/cold");
        Assert.Equal((503, "2"), (cold.Status, cold["Retry-After"]));
        Assert.Equal(503, await visitor.StatusAsync("/unknown"));
        Assert.Equal("""{"live":true,"ready":false}""", (await visitor.UntilAsync("/_pagelookup/health", 503)).Text);
        Assert.Equal(200, await visitor.StatusAsync("/_pagelookup/health/live"));
        Assert.Equal("warm", await visitor.TextAsync("/warm"));
    }
}

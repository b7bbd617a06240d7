using System.Net.Sockets;

namespace PageLookup.Tests.Rendering;

/// <summary>A visitor must not pay for one bad post or one bad query.</summary>
public class HostileTextTests
{
    private const string Endless =
        "WITH RECURSIVE n(i) AS (SELECT 1 UNION ALL SELECT i + 1 FROM n) SELECT max(i) FROM n";

    private static readonly Dictionary<string, Func<string>> Bodies = new()
    {
        ["longer than 2000000 characters"] = () => $"![a](data:image/png;base64,{new string('A', 2_100_000)})",
        ["closing square brackets"] = () => Repeat("[a](", 100_000),
        ["nested too deeply"] = () => Repeat("> ", 200) + "a",
        ["more than 200000 cells"] = () => $"{Repeat("a|", 5000)}\n{Repeat("-|", 5000)}\n{Repeat("c|\n", 5000)}",
        ["links have more than"] = () => $"[a]: {Repeat("x", 50_000)}\n\n{Repeat("[a]\n\n", 10_000)}",
        ["too many elements open"] = () => Repeat("<div id=a>", 100_000),
        ["Shortcodes are nested"] = () => Repeat("{{< note >}}", 30) + Repeat("{{< /note >}}", 30),
    };

    public static TheoryData<string> Causes => [.. Bodies.Keys];

    [Theory]
    [InlineData("[32mok\n", 130, "[end](/b)", "<a href=\"/b\">end</a>")]
    [InlineData("[32m[INFO] ok\n", 1000, "*end*", "<em>end</em>")]
    [InlineData("[32mok\n", 30_000, "*end*", "<em>end</em>")]
    public async Task A_pasted_log_shows_as_typed(string line, int lines, string end, string endAsHtml)
    {
        await using var site = await TestSite.CreateAsync();
        site.Template("{{ body | markdown }}");
        site.Page("a", 1);
        site.Sql("UPDATE cgiapp_pages SET body = @body", new { body = Repeat(line, lines) + end });

        Assert.Equal($"<p>{Repeat(line, lines)}{endAsHtml}</p>\n", await (await site.ServeAsync()).TextAsync("/a"));
    }

    [Theory, MemberData(nameof(Causes))]
    public async Task A_post_past_a_limit_fails_alone_and_the_log_names_it(string cause)
    {
        await using var site = await StarterWithPostAsync(Bodies[cause]());
        var visitor = await site.ServeAsync();

        Assert.Equal(500, await visitor.StatusAsync("/en/news/bad"));
        Assert.Matches($"/en/news/bad cannot be rendered: .*{cause}", site.Log.ToString());
        Assert.Contains("A bad post", await visitor.TextAsync("/en/home"));
        Assert.Contains("A bad post", await visitor.TextAsync("/en/news"));
        Assert.True((await visitor.TextAsync("/en/feed.xml")).Split("<entry").Length > 3);
        Assert.Contains(
            "The text of /en/news/bad cannot be rendered, so /en/feed.xml leaves it out",
            site.Log.ToString()
        );
        await visitor.UntilAsync("/en/search?q=bad+post", reply => reply.Text.Contains("href=\"/en/news/bad\""));
    }

    [Fact]
    public async Task An_export_names_the_one_page_writes_the_others_and_still_removes_a_draft()
    {
        await using var site = await StarterWithPostAsync("Good");
        _ = (await site.RunAsync("export", "out")).Ok;
        site.Sql("UPDATE cgiapp_pages SET body = @body WHERE title = 'A bad post'", new { body = Repeat("> ", 200) });
        site.Sql("UPDATE cgiapp_pages SET isDraft = true WHERE pageId = 'en/visit'");

        var refusal = (await site.RunAsync("export", "out")).Refusal;

        Assert.All(refusal.Split('\n').Where(line => line.Contains("cannot be rendered")), line =>
            Assert.Contains("news/bad/", line)
        );
        Assert.Contains("en/news/bad/index.html cannot be rendered", refusal);
        Assert.False(File.Exists(site.PathOf("out/en/visit/index.html")));
        Assert.True(File.Exists(site.PathOf("out/en/news/page/2/index.html")));
    }

    [Fact]
    [Trait(Needs.Trait, Needs.Process)]
    public async Task Slow_pages_hold_no_thread_that_cached_pages_need()
    {
        await using var site = await StarterWithPostAsync(Bodies["closing square brackets"]());
        site.Write("templates/queries/endless.sql", Endless);
        site.Write("templates/slow.sbnhtml", "{{ query.endless }}");
        var slowPaths = Enumerable.Range(0, 8).Select(number => $"/slow/{number}").ToList();
        site.Sql(
            $"INSERT INTO cgiapp_site (pageId, lang, template, parent) "
                + $"SELECT 'slow/' || n, 'en', 'slow', 'en/visit' FROM ({TestSite.Numbers(8)})"
        );

        // With a pool that cannot grow, a cached page could only be answered after a slow one has ended.
        var (visitor, process) = await site.ServeInProcessAsync(
            ("DOTNET_ThreadPool_ForceMaxWorkerThreads", "3"),
            ("DOTNET_GCHeapHardLimit", "0x10000000")
        );
        await visitor.TextAsync("/en/about");
        await visitor.TextAsync("/_pagelookup/health/live");
        List<NetworkStream> slow = [];
        foreach (var path in slowPaths)
        {
            slow.Add(await visitor.BeginAsync($"GET {path} HTTP/1.1\r\nHost: a\r\n\r\n"));
        }

        for (var round = 0; round < 10; round++)
        {
            await visitor.TextAsync("/en/about");
            await visitor.TextAsync("/_pagelookup/health/live");
        }

        Assert.DoesNotContain(slow, stream => stream.DataAvailable);
        foreach (var stream in slow)
        {
            using var reader = new StreamReader(stream);
            Assert.Contains(" 500 ", await reader.ReadLineAsync());
        }

        Assert.Equal(500, await visitor.StatusAsync("/en/news/bad"));
        await visitor.UntilAsync("/en/search?q=bad+post", reply => reply.Text.Contains("href=\"/en/news/bad\""));
        await Processes.SignalAsync(process.Id, "TERM");
        await process.WaitForExitAsync();
        Assert.Equal(0, process.ExitCode);
    }

    [Theory, OnEachDatabase(nameof(Databases.Servers)), InlineData("pgbouncer"), InlineData("managed")]
    [Trait(Needs.Trait, Needs.Server)]
    public async Task A_query_with_endless_rows_is_stopped_in_the_database(string database)
    {
        await using var site = await TestSite.CreateAsync(database + " starter");
        var tables = string.Join(", ", "abcdef".Select(alias => $"cgiapp_pages {alias}"));
        site.Write("templates/queries/endless.sql", $"SELECT a.title FROM {tables}");
        site.Template("{{ query.endless }}");
        var visitor = await site.ServeAsync();

        Assert.Equal(500, await visitor.StatusAsync("/en/visit"));

        Assert.Matches("The query (gives more than 10000 rows|took more than 2 seconds)", site.Log.ToString());
        var running =
            site.Kind == "mysql"
                ? "SELECT info FROM information_schema.processlist WHERE db = database() AND info"
                : "SELECT query FROM pg_stat_activity WHERE datname = current_database() "
                    + "AND state = 'active' AND query";
        Assert.Empty(site.Query<string>($"{running} LIKE 'SELECT a.title%'"));
    }

    [Fact]
    public async Task A_query_file_with_a_NUL_gets_a_message()
    {
        await using var site = await TestSite.CreateAsync();
        site.Write("templates/queries/nul.sql", "-- note\0\nSELECT 1");

        var check = await Task.Run(() => site.RunAsync("check")).WaitAsync(TimeSpan.FromMinutes(1));

        Assert.Contains("queries/nul.sql, line 1: The file has a NUL character", check.Out);
    }

    private static string Repeat(string text, int times) => string.Concat(Enumerable.Repeat(text, times));

    private static async Task<TestSite> StarterWithPostAsync(string body)
    {
        var site = await TestSite.CreateAsync("sqlite starter");
        site.Sql(
            """
            INSERT INTO cgiapp_site (pageId, lang, parent, title, body, publishAt, inMenu)
            VALUES ('en/news/bad', 'en', 'en/news', 'A bad post', @body, datetime('now', '-1 hour'), false)
            """,
            new { body }
        );
        return site;
    }
}

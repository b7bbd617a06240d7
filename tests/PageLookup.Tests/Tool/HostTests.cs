using System.Text.RegularExpressions;
using Dapper;
using PageLookup.Editing.Dialects;

namespace PageLookup.Tests.Tool;

/// <summary>What happens to a site on the hosts that people rent, and what their administrators do.</summary>
public class HostTests
{
    private const string Health = "/_pagelookup/health";
    private static readonly string Manual = File.ReadAllText(Path.Combine(Setup.Repository, "docs/operations.md"));

    [Theory, OnEachDatabase(nameof(Databases.Hosts))]
    public async Task Init_serve_edit_and_undo_work(string database)
    {
        await using var site = await TestSite.CreateAsync(database + " starter");
        Assert.Contains("up to date", (await site.RunAsync("init")).Ok);
        site.Settings["Cache:PageMegabytes"] = "0";
        var visitor = await site.ServeAsync();
        var (before, id) = (site.Dump(), site.LatestEdit());

        await Task.WhenAll(Enumerable.Range(0, 60).Select(_ => visitor.TextAsync("/en/about")));
        site.Sql(
            "UPDATE cgiapp_pages SET title = 'Edited'; DELETE FROM cgiapp_loops; UPDATE cgiapp_values SET value = 'x'"
        );
        await visitor.UntilAsync("/en/about", reply => reply.Text.Contains("<h1>Edited</h1>"));
        _ = (await site.UndoAsync(id)).Ok;

        await visitor.UntilAsync("/en/about", reply => reply.Text.Contains("<h1>About us</h1>"));
        Assert.Equal(before, site.Dump());
        Assert.Contains("0 errors, 0 warnings", (await site.RunAsync("check")).Ok);
        site.Sql("ALTER TABLE cgiapp_pages ADD COLUMN own int");
    }

    [Theory, OnEachDatabase(nameof(Databases.MySqls))]
    public async Task Pages_are_served_after_a_table_is_rebuilt(string database)
    {
        await using var site = await TestSite.CreateAsync(database + " starter");
        var visitor = await site.ServeAsync();
        foreach (var upkeep in new[] { "CREATE INDEX own ON cgiapp_pages (title(20))", "OPTIMIZE TABLE cgiapp_pages" })
        {
            await visitor.TextAsync("/en/about");
            site.Sql($"{upkeep}; UPDATE cgiapp_pages SET title = @upkeep", new { upkeep });
            await visitor.UntilAsync("/en/about", reply => reply.Status != 200 || reply.Text.Contains($"<h1>{upkeep}"));
            await visitor.TextAsync("/en/about");
        }
    }

    [Theory, OnEachDatabase(nameof(Databases.Engines))]
    [Trait(Needs.Trait, Needs.Process)]
    public async Task The_backup_and_restore_of_the_manual_give_visitors_no_wrong_page(string database)
    {
        await using var site = await TestSite.CreateAsync(database + " starter");
        var row = Regex.Match(Manual, $@"(?im)^\| {site.Kind} \| `(.*)` \| `(.*)` \|$").Groups;
        async Task RunAsync(string command)
        {
            var words = Regex.Replace(command, @"\bsite\b(?!\.)", site.Name).Split(' ', 2);
            var gtids = database == "managed" && words[0] == "mysqldump" ? "--set-gtid-purged=OFF" : "";
            _ = (await Processes.RunAsync(site.Folder, "sh", "-c", $"{site.Client(words[0])} {gtids} {words[1]}")).Ok;
        }

        if (site.Kind == "postgresql")
        {
            var reader = site.Variables["PageLookup__Database"] = site.Account("SELECT");
            var rule = Regex.Match(Manual, "ALTER ROLE site_server .*;").Value;
            site.Sql(rule.Replace("site_server", new Uri(reader).UserInfo.Split(':')[0]));
        }

        site.Template("{{ title }} {{ value.sitename }} {{ menu.structure.size }}");
        var warm = await site.ServeAsync();
        site.Settings["Cache:PageMegabytes"] = "0";
        var cold = await site.ServeAsync();
        var saved = await warm.TextAsync("/en/about");
        await RunAsync(row[1].Value);
        site.Sql("UPDATE cgiapp_pages SET title = 'Later'");
        var later = (
            await warm.UntilAsync("/en/about", reply => reply.Text.StartsWith("Later", StringComparison.Ordinal))
        ).Text;

        var restore = RunAsync(row[2].Value);
        while (!restore.IsCompleted)
        {
            Assert.Contains(await warm.TextAsync("/en/about"), new[] { saved, later });
            var reply = await cold.GetAsync("/en/about");
            Assert.True(reply.Status == 503 || reply.Text == saved || reply.Text == later, reply.Text);
        }

        await restore;
        site.Variables.Clear();
        await warm.UntilAsync("/en/about", saved);
        var id = site.LatestEdit();
        site.Sql("UPDATE cgiapp_pages SET title = 'Later'");
        await cold.UntilAsync("/en/about", later);
        _ = (await site.UndoAsync(id)).Ok;
    }

    [Fact]
    [Trait(Needs.Trait, Needs.Process)]
    public async Task Behind_the_nginx_of_the_manual_a_visitor_can_set_no_forwarded_header()
    {
        await using var site = await TestSite.CreateAsync();
        site.Page("a", 1);
        site.Template("{{ page.canonical }} {{ 'x.css' | url }}");
        site.Settings["TrustedProxies"] = "127.0.0.1";
        var backend = await site.ServeAsync();
        var recipe = Regex.Match(Manual, @"(?s)```nginx\n(location / .*?)```").Groups[1].Value;
        var port = Processes.FreePort();
        using var nginx = await Nginx.StartAsync(site, port, recipe.Replace("http://127.0.0.1:5000", backend.Origin));
        using var visitor = new Visitor($"http://127.0.0.1:{port}", null);

        var page = await visitor.TextAsync(
            "/a",
            ("Host", "example.org"),
            ("X-Forwarded-Host", "other.invalid"),
            ("X-Forwarded-Prefix", "/other"),
            ("X-Forwarded-Proto", "https")
        );

        Assert.Equal("http://example.org/a /x.css", page);
        foreach (var prefix in new[] { "//other.invalid", "/\\other.invalid", "/%2Fother.invalid", "/a/../b" })
        {
            Assert.Equal($"{backend.Origin}/a /x.css", await backend.TextAsync("/a", ("X-Forwarded-Prefix", prefix)));
        }
    }

    [Theory, OnEachDatabase]
    public async Task A_wrong_query_or_a_newer_format_is_a_fault_and_not_ready(string database)
    {
        await using var site = await TestSite.CreateAsync(database);
        site.Page("a", 1);
        foreach (var query in new[] { "SELEKT @pageId", "SELECT * FROM nowhere WHERE id = @pageId" })
        {
            var broken = await site.EmbedAsync(builder => builder.UsePageQuery(query));
            Assert.Equal(500, await broken.StatusAsync("/a"));
            Assert.Equal(503, await broken.StatusAsync(Health));
        }

        var visitor = await site.ServeAsync();
        site.Sql("UPDATE cgiapp_schema SET value = '99' WHERE name = 'format'");
        await visitor.UntilAsync("/a", 500);
        Assert.Equal(503, await visitor.StatusAsync(Health));
    }

    [Fact]
    [Trait(Needs.Trait, Needs.Server)]
    public async Task A_limit_of_one_connection_is_a_fault_and_not_ready()
    {
        await using var site = await TestSite.CreateAsync("postgresql");
        site.Page("a", 1);
        var account = site.Account("SELECT");
        site.Sql($"ALTER ROLE {new Uri(account).UserInfo.Split(':')[0]} CONNECTION LIMIT 1");

        var visitor = await site.EmbedAsync(builder =>
            builder.UseDatabase(site.Address(account).Connector(Access.Serve))
        );

        Assert.Equal(500, await visitor.StatusAsync("/a"));
        Assert.Equal(503, await visitor.StatusAsync(Health));
        Assert.Contains("too many connections", site.Log.ToString());
    }

    [Fact]
    [Trait(Needs.Trait, Needs.Server)]
    public async Task Collations_that_do_not_mix_are_named_and_cost_no_exported_file()
    {
        await using var site = await TestSite.CreateAsync("mysql classic");
        site.Page("a", 1);
        _ = (await site.RunAsync("export", "out")).Ok;
        site.Sql("ALTER TABLE cgiapp_lang CONVERT TO CHARACTER SET utf8mb4 COLLATE utf8mb4_swedish_ci");
        var visitor = await site.ServeAsync();

        Assert.Equal(500, await visitor.StatusAsync("/a"));
        Assert.Equal(503, await visitor.StatusAsync(Health));
        Assert.Contains("the same collation", (await site.RunAsync("export", "out")).Refusal);
        Assert.True(File.Exists(site.PathOf("out/a/index.html")));
    }

    [Fact]
    [Trait(Needs.Trait, Needs.Server)]
    public async Task An_id_that_the_charset_cannot_hold_does_not_hide_its_near_misses()
    {
        await using var site = await TestSite.CreateAsync("mysql classic");
        site.Page("bücher", 1);
        site.Sql("ALTER TABLE cgiapp_pages CONVERT TO CHARACTER SET latin1");

        Assert.Equal((301, "/b%C3%BCcher"), (await (await site.ServeAsync()).GetAsync("/b%C3%BCcher/")).Redirect);
    }

    [Theory]
    [InlineData("postgresql", "channel_binding=prefer&connect_timeout=10&application_name=site")]
    [InlineData("postgresql", "target_session_attrs=read-write&sslmode=disable&sslrootcert=ca.pem")]
    [InlineData("mysql", "ssl-mode=DISABLED&connect_timeout=10")]
    [Trait(Needs.Trait, Needs.Server)]
    public async Task A_url_works_as_hosts_print_it(string database, string options)
    {
        await using var site = await TestSite.CreateAsync(database);

        Assert.Contains("up to date", (await site.RunAsync("init", "--db", $"{site.Url}?{options}")).Ok);
    }

    [Fact]
    [Trait(Needs.Trait, Needs.Server)]
    public async Task Verify_identity_checks_the_certificate()
    {
        await using var site = await TestSite.CreateAsync("managed empty");

        Assert.Contains(
            "SSL Authentication Error",
            (await site.RunAsync("init", "--db", site.Url + "?ssl-mode=VERIFY_IDENTITY")).Refusal
        );
    }

    [Theory]
    [InlineData("postgresql", "numeric(65,30)", "19.99", "19.99")]
    [InlineData("postgresql", "numeric", "'NaN'", "NaN")]
    [InlineData("mysql", "decimal(65,0)", "1e30", "1000000000000000000000000000000")]
    [Trait(Needs.Trait, Needs.Server)]
    public async Task No_number_breaks_a_page(string database, string type, string value, string shown)
    {
        await using var site = await TestSite.CreateAsync(database + " classic");
        site.Page("a", 1);
        site.Sql($"ALTER TABLE cgiapp_pages ADD COLUMN price {type}; UPDATE cgiapp_pages SET price = {value}");
        site.Template("{{ price }}");

        Assert.Equal(shown, await (await site.ServeAsync()).TextAsync("/a"));
    }

    [Fact]
    [Trait(Needs.Trait, Needs.Server)]
    public async Task A_timestamp_column_on_a_server_west_of_utc_does_not_publish_early()
    {
        await using var site = await TestSite.CreateAsync("managed classic");
        site.Page("a", 1);
        site.Sql(
            "ALTER TABLE cgiapp_pages ADD publishAt timestamp NULL; "
                + "UPDATE cgiapp_pages SET publishAt = now() + INTERVAL 1 HOUR"
        );

        Assert.Equal(404, await (await site.ServeAsync()).StatusAsync("/a"));
    }

    [Theory, InlineData("beside a reader"), InlineData("through a link"), InlineData("embedded")]
    [Trait(Needs.Trait, Needs.Process)]
    public async Task A_copy_of_the_sqlite_file_soon_has_an_edit_made(string how)
    {
        await using var site = await TestSite.CreateAsync();
        site.Page("a", 1);
        File.CreateSymbolicLink(site.PathOf("link.db"), site.Url);

        // The server's only connections that may write are those of its checkpoints.
        var checkpoints = 0;
        System.Data.Common.DbConnection Connect()
        {
            var connection = site.Address(site.Url).Connector(PageLookup.Editing.Dialects.Access.Serve)();
            connection.Disposed += (_, _) =>
                Interlocked.Add(ref checkpoints, connection.ConnectionString.Contains("ReadWrite") ? 1 : 0);
            return connection;
        }

        var visitor =
            how == "through a link"
                ? await site.ServeAsync("--db", "link.db")
                : await site.EmbedAsync(builder => builder.UseDatabase(Connect));
        using (var reader = site.Connect())
        {
            reader.Open();
            reader.Execute(how == "beside a reader" ? "BEGIN; SELECT * FROM cgiapp_pages" : "SELECT 1");
            site.Sql("UPDATE cgiapp_pages SET title = 'Edited'");
            var earlier = Volatile.Read(ref checkpoints);
            await Wait.UntilAsync(() => how != "beside a reader" || Volatile.Read(ref checkpoints) > earlier + 1);
        }

        await visitor.UntilAsync("/a", _ => new FileInfo(site.Url + "-wal").Length == 0);

        _ = (await Processes.RunAsync(site.Folder, "cp", "site.db", "copy.db")).Ok;
        await (await site.ServeAsync("--db", "copy.db")).UntilAsync("/a", "Edited");
    }

    [Fact]
    [Trait(Needs.Trait, Needs.Process)]
    public async Task A_link_to_the_folder_of_the_sqlite_file_can_be_repointed()
    {
        await using var site = await TestSite.CreateAsync();
        await using var next = await TestSite.CreateAsync();
        site.Page("a", 1, "old");
        next.Page("a", 1, "new");
        Directory.CreateSymbolicLink(site.PathOf("current"), site.Folder);
        var visitor = await site.ServeAsync("--db", "current/site.db");
        await visitor.UntilAsync("/a", "old");

        _ = (await Processes.RunAsync(site.Folder, "ln", "-sfn", next.Folder, "current")).Ok;

        await visitor.UntilAsync("/a", "new");
    }

    [Fact]
    public async Task Check_says_how_to_switch_sqlite_to_wal()
    {
        await using var site = await TestSite.CreateAsync("sqlite classic");

        Assert.Contains("Repair: PRAGMA journal_mode = WAL;", (await site.RunAsync("check")).Out);
    }
}

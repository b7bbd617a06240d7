using Dapper;
using PageLookup.Editing.Dialects;

namespace PageLookup.Tests.Caching;

[Trait(Needs.Trait, Needs.Process)]
public class VarnishTests
{
    [Fact, Trait(Needs.Trait, Needs.Server)]
    public async Task After_random_edits_Varnish_before_two_nodes_gives_what_a_server_with_no_cache_gives()
    {
        await using var primary = await OwnServer.StartAsync("postgresql");
        await using var site = await RandomEdits.CreateAsync("postgresql", primary.Url);
        await using var replica = await OwnServer.StartAsync("postgresql", primary);
        site.Settings["BaseUrl"] = "https://example.org";
        site.Settings["Cache:PageMegabytes"] = "0";
        var cold = await site.ServeAsync();
        site.Settings.Remove("Cache:PageMegabytes");
        await using var varnish = new Varnish(site);
        var first = await site.ServeAsync();
        var second = await site.ServeAsync("--db", site.Url.Replace($":{primary.Port}/", $":{replica.Port}/"));
        await varnish.StartAsync(first, second);
        await UntilKeptAsync(varnish.Visitor, "/en/p1");

        var asked = new[] { first, second }.Select(node => node.Count("pagelookup.requests")).ToList();
        foreach (var statement in RandomEdits.Of(seed: 30, rounds: 2))
        {
            RandomEdits.Edit(site, statement);
            await RandomEdits.CompareAsync(varnish.Visitor, cold, statement);
        }

        // The node on the replica goes on giving the old page, and Varnish keeps that, until the replica catches up.
        using var standby = site.Address(replica.Url).Connector(Access.Write)();
        await standby.ExecuteAsync("SELECT pg_wal_replay_pause()");
        site.Sql("UPDATE cgiapp_pages SET title = 'late'");
        await Task.Delay(TimeSpan.FromSeconds(2));
        await Task.WhenAll(RandomEdits.Paths.Select(path => varnish.Visitor.GetAsync(path)));
        await standby.ExecuteAsync("SELECT pg_wal_replay_resume()");
        await RandomEdits.CompareAsync(varnish.Visitor, cold, "a replica's lag");
        Assert.All(asked, count => Assert.NotEqual(0, count()));
    }

    [Fact]
    public async Task The_starter_is_kept_and_follows_its_rows_templates_and_files()
    {
        await using var site = await TestSite.CreateAsync("sqlite starter");
        site.Write("public/a.txt", "one");
        await using var varnish = new Varnish(site);
        var node = await site.ServeAsync();
        await varnish.StartAsync(node, node);
        var visitor = varnish.Visitor;
        foreach (
            var path in new[] { "/en/about", "/en/feed.xml", "/sitemap.xml", "/robots.txt", "/", "/b.txt", "/a.txt" }
        )
        {
            var kept = await UntilKeptAsync(visitor, path);
            Assert.Null(kept["Surrogate-Key"] ?? kept["xkey"] ?? kept["Surrogate-Control"]);
        }

        Assert.StartsWith("# About us", await visitor.TextAsync("/en/about", ("Accept", "text/markdown")));
        Assert.StartsWith("<!doctype", await visitor.TextAsync("/en/about", ("Accept", "text/html")));
        await visitor.GetAsync("/en/search?q=beans");
        Assert.False(IsKept(await visitor.GetAsync("/en/search?q=beans")));
        Assert.Equal(403, (await visitor.SendAsync("PURGE", "/", null, ("X-Forwarded-For", "192.0.2.1"))).Status);

        site.Sql("UPDATE cgiapp_pages SET body = 'Rewritten' WHERE pageId = 'en/about'");
        await visitor.UntilAsync("/en/about", reply => reply.Text.Contains("Rewritten"));
        Assert.Contains("Rewritten", await visitor.TextAsync("/en/about", ("Accept", "text/markdown")));
        site.Write("public/a.txt", "two");
        site.Write("public/b.txt", "new");
        await visitor.UntilAsync("/a.txt", "two");
        await visitor.UntilAsync("/b.txt", "new");
        await UntilKeptAsync(visitor, "/en/about");
        site.Template("Only {{ body }}");
        await visitor.UntilAsync("/en/about", "Only Rewritten");
    }

    // Varnish names the request that stored a response beside the one that is given it.
    private static bool IsKept(Reply reply) => reply["X-Varnish"].Contains(' ');

    private static Task<Reply> UntilKeptAsync(Visitor visitor, string path) => visitor.UntilAsync(path, IsKept);
}

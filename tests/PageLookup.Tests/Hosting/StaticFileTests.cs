using System.Text.RegularExpressions;

namespace PageLookup.Tests.Hosting;

public class StaticFileTests
{
    [Fact]
    public async Task Downloads_are_served_and_what_is_left_out_is_named()
    {
        await using var site = await TestSite.CreateAsync();
        site.Page("a", 1);
        site.Settings["ContentTypes:own"] = "application/x-own";
        var served = new Dictionary<string, string>
        {
            ["certs/root.pem"] = "application/x-pem-file",
            ["a.own"] = "application/x-own",
            ["a.txt"] = "text/plain; charset=utf-8",
            ["a.csv"] = "text/csv; charset=utf-8",
        };
        string[] hidden = [".env", ".git/config", "a.php", "copy.db", "old/pagelookup.json"];
        foreach (var name in served.Keys.Concat(hidden))
        {
            site.Write("public/" + name, "ü");
        }

        var visitor = await site.ServeAsync();
        var (check, export) = (await site.RunAsync("check"), await site.RunAsync("export", "out"));
        foreach (var (name, type) in served)
        {
            Assert.Equal(type, (await visitor.GetAsync("/" + name))["Content-Type"]);
            Assert.True(File.Exists(site.PathOf("out/" + name)));
            Assert.DoesNotContain(name, check.Ok + export.Error);
        }

        foreach (var name in hidden)
        {
            Assert.Equal(404, await visitor.StatusAsync("/" + name));
            Assert.False(File.Exists(site.PathOf("out/" + name)));
            Assert.All([check.Ok, export.Error], text =>
                Assert.Contains("public/" + name.Replace("/config", ""), text)
            );
        }
    }

    [Fact]
    public async Task The_database_is_never_served_whatever_the_types()
    {
        await using var site = await TestSite.CreateAsync();
        site.Page("a", 1);
        site.Settings["StaticRoot"] = ".";
        site.Settings["ContentTypes:db"] = site.Settings["ContentTypes:db-wal"] = "application/octet-stream";
        site.Write("other.db", "");
        var visitor = await site.ServeAsync();
        Assert.Equal(
            (200, 404, 404),
            (
                await visitor.StatusAsync("/other.db"),
                await visitor.StatusAsync("/site.db"),
                await visitor.StatusAsync("/site.db-wal")
            )
        );
    }

    [Fact]
    public async Task A_folder_with_an_index_answers_as_on_a_plain_server()
    {
        await using var site = await TestSite.CreateAsync();
        site.Page("en/home", 1);
        var visitor = await site.ServeAsync();
        Assert.Equal((404, 302), (await visitor.StatusAsync("/docs"), await visitor.StatusAsync("/")));
        site.Write("public/docs/index.html", "docs");
        site.Write("public/index.html", "root");
        await visitor.UntilAsync("/docs", 301);
        Assert.Equal((301, "/docs/?a=b"), (await visitor.GetAsync("/docs?a=b")).Redirect);
        Assert.Equal(("docs", "root"), (await visitor.TextAsync("/docs/"), await visitor.TextAsync("/")));
    }

    [Fact]
    public async Task An_asset_has_a_url_that_follows_its_content()
    {
        await using var site = await TestSite.CreateAsync();
        site.Page("a", 1);
        site.Template("{{ 'assets/site.css' | asset }}");
        var visitor = await site.ServeAsync();
        Assert.Equal("/assets/site.css", await visitor.TextAsync("/a"));

        site.Write("templates/assets/site.css", "one");
        var first = (await visitor.UntilAsync("/a", reply => reply.Text.Contains("?v="))).Text;
        Assert.Equal("max-age=31536000, immutable", (await visitor.GetAsync(first))["Cache-Control"]);

        site.Write("templates/assets/site.css", "two");
        var second = (await visitor.UntilAsync("/a", reply => reply.Text != first)).Text;
        Assert.Equal("two", await visitor.TextAsync(second));
        Assert.Equal("no-cache", (await visitor.GetAsync(first))["Cache-Control"]);
    }

    [Fact]
    [Trait(Needs.Trait, Needs.Process)]
    public async Task With_trailing_slashes_a_plain_host_redirects_no_link_of_an_export()
    {
        await using var site = await TestSite.CreateAsync("sqlite starter");
        var port = Processes.FreePort();
        _ = (await site.RunAsync("export", "out", "--trailing-slash", "--base-url", $"http://127.0.0.1:{port}")).Ok;
        using var nginx = await Nginx.StartAsync(site, port, "root out;");
        using var visitor = new Visitor($"http://127.0.0.1:{port}", null);
        var links = Directory
            .EnumerateFiles(site.PathOf("out"), "*ml", SearchOption.AllDirectories)
            .SelectMany(file =>
                Regex.Matches(File.ReadAllText(file), $"(?<=href=\"|<loc>)({visitor.Origin})?/[^\"<#]*")
            )
            .Select(link => link.Value)
            .Distinct()
            .ToList();
        Assert.Contains(visitor.Origin + "/de/ueber-uns/", links);
        await Assert.AllAsync(links, link => visitor.TextAsync(link));
    }
}

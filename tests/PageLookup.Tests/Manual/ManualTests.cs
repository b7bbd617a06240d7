using System.Text.RegularExpressions;
using Microsoft.CodeAnalysis;

namespace PageLookup.Tests.Manual;

public class ManualTests
{
    [Fact]
    public void Every_sample_of_CSharp_compiles()
    {
        var samples = Docs
            .Files.SelectMany(file => Docs.BlocksOf(file))
            .Where(block => block.Language == "csharp")
            .ToList();
        Assert.NotEmpty(samples);
        Assert.All(samples, sample =>
            Assert.DoesNotContain(Docs.Compile(sample.Code).GetDiagnostics(), one =>
                one.Severity == DiagnosticSeverity.Error
            )
        );
    }

    [Fact]
    public void Every_link_leads_to_a_file_and_a_heading()
    {
        foreach (var file in Docs.Files)
        {
            var prose = Regex.Replace(File.ReadAllText(file), "(?s)```.*?```|`[^`]*`", "");
            foreach (Match link in Regex.Matches(prose, @"\]\((?!http)([^)#]*)#?([^)]*)\)"))
            {
                var target =
                    link.Groups[1].Length == 0 ? file : Path.Combine(Path.GetDirectoryName(file), link.Groups[1].Value);
                var isThere =
                    link.Groups[2].Length == 0
                        ? Path.Exists(target)
                        : HeadingsOf(target).Contains(link.Groups[2].Value);
                Assert.True(isThere, $"{file} has the dead link {link}.");
            }
        }
    }

    [Fact]
    [Trait(Needs.Trait, Needs.Process)]
    public async Task The_tutorial_leads_to_a_blog_behind_nginx()
    {
        await using var site = await TestSite.CreateAsync("sqlite empty");
        var blocks = Docs.BlocksOf("tutorial.md");
        await Docs.RunAsync(site.Folder, blocks[0].Code + "rm -r ../templates; mv * ..");
        Assert.Equal("pagelookup serve\n", blocks[1].Code);
        var visitor = await site.ServeAsync();
        foreach (var block in blocks[2..].Where(block => block.Language is not ("json" or "nginx")))
        {
            await FollowAsync(site, block);
            foreach (Match link in Regex.Matches(block.After, "<http://localhost:5000(.+?)>"))
            {
                await visitor.UntilAsync(link.Groups[1].Value, 200);
            }
        }

        Assert.Equal((301, "/de/blog/brot"), (await visitor.GetAsync("/de/news/bread")).Redirect);
        await visitor.UntilAsync("/de/suche?q=Brot", reply => reply.Text.Contains("/de/blog/brot"));
        Assert.Empty(await site.JsonAsync("check"));
        Assert.Contains("45 min", File.ReadAllText(site.PathOf("out/en/news/bread/index.html")));

        site.Write("pagelookup.json", blocks.Single(block => block.Language == "json").Code);
        var (deployed, port) = (await site.ServeAsync(), Processes.FreePort());
        var location = blocks.Single(block => block.Language == "nginx").Code;
        using var nginx = await Nginx.StartAsync(
            site,
            port,
            location.Replace("http://127.0.0.1:5000", deployed.Origin)
        );
        Assert.Contains(
            "https://example.org/de/blog/brot",
            await visitor.TextAsync($"http://127.0.0.1:{port}/de/feed.xml")
        );
    }

    [Fact]
    [Trait(Needs.Trait, Needs.Process)]
    public async Task The_whole_form_saves_an_address_once()
    {
        await using var site = await TestSite.CreateAsync("sqlite starter");
        var blocks = Docs.BlocksOf("recipes.md", "A whole form");
        await FollowAsync(site, blocks[0]);
        await FollowAsync(site, blocks[1]);

        // Beside the tests, the program finds every library that it needs.
        var (program, tests) = (
            Path.Combine(AppContext.BaseDirectory, "Sample.dll"),
            Path.Combine(AppContext.BaseDirectory, "PageLookup.Tests")
        );
        Assert.True(Docs.Compile(blocks[2].Code).Emit(program).Success);
        using var visitor = new Visitor($"http://127.0.0.1:{Processes.FreePort()}", null);
        using var app = Processes.Start(
            site.Folder,
            "dotnet",
            [
                "exec",
                "--depsfile",
                tests + ".deps.json",
                "--runtimeconfig",
                tests + ".runtimeconfig.json",
                program,
                "--urls",
                visitor.Origin,
            ]
        );
        try
        {
            while (await app.StandardOutput.ReadLineAsync() is { } line && !line.Contains("Now listening"))
            {
                continue;
            }

            var state = ("cap_form_state", Regex.Match(await visitor.TextAsync("/en/join"), "[0-9a-f]{32}").Value);
            Assert.Contains("not an email address", (await visitor.PostAsync("/en/join", state, ("email", "x"))).Text);
            Assert.Equal(302, (await visitor.PostAsync("/en/join", state, ("email", "a@example.org"))).Status);
            Assert.Equal(400, (await visitor.PostAsync("/en/join", state, ("email", "a@example.org"))).Status);
            Assert.Contains("Thank you", await visitor.TextAsync("/en/join"));
            Assert.Equal(["a@example.org"], File.ReadAllLines(site.PathOf("members.txt")));
        }
        finally
        {
            app.Kill();
        }
    }

    [Theory]
    [InlineData("postgresql")]
    [InlineData("mysql")]
    [Trait(Needs.Trait, Needs.Server)]
    public async Task The_starter_changes_its_database(string database)
    {
        await using var site = await TestSite.CreateAsync("sqlite starter");
        await using var target = await TestSite.CreateAsync(database + " empty");
        foreach (var block in Docs.BlocksOf("recipes.md", "A change of database"))
        {
            var code = Regex.Replace(block.Code, @"postgres://\S+", target.Url);
            await FollowAsync(block.Language == "sql" ? target : site, block with { Code = code });
        }

        Assert.Contains("42 packets", await (await site.ServeAsync("--db", target.Url)).TextAsync("/en/seeds/drawers"));
    }

    [Fact]
    [Trait(Needs.Trait, Needs.Process)]
    public async Task Format_1_is_upgraded()
    {
        await using var site = await TestSite.CreateAsync("sqlite empty");
        File.Copy(Path.Combine(Setup.Repository, "tests/PageLookup.Tests/Fixtures/format-1/sqlite.db"), site.Url);
        var report = await Docs.RunAsync(site.Folder, Docs.BlocksOf("recipes.md", "An upgrade")[0].Code);
        Assert.DoesNotContain("format-old", report);
        Assert.Contains("en/new", site.Query<string>("SELECT pageId FROM cgiapp_site"));
    }

    [Fact]
    [Trait(Needs.Trait, Needs.Process)]
    public async Task An_imported_site_gets_a_search_field()
    {
        await using var site = await TestSite.CreateAsync("sqlite empty");
        site.Write("old/about.md", "# About\n\nLentils.");
        await Docs.RunAsync(site.Folder, "rm -r templates; pagelookup new . --empty; pagelookup import markdown old");

        var visitor = await site.ServeAsync();
        var results = await visitor.UntilAsync("/search/?q=lentil", reply => reply.Text.Contains("<mark>Lentils"));
        Assert.Contains("<form role=\"search\" action=\"/search/\">", results.Text);
    }

    [Theory]
    [InlineData("sqlite", "sqlite3", "site.db")]
    [InlineData("postgresql", "psql", "site")]
    [InlineData("mysql", "mysql", "site")]
    [Trait(Needs.Trait, Needs.Server)]
    [Trait(Needs.Trait, Needs.Process)]
    public async Task Each_client_stores_a_picture(string database, string client, string name)
    {
        await using var site = await TestSite.CreateAsync(database);
        File.Copy(Path.Combine(Setup.Repository, "templates/assets/beans.jpg"), site.PathOf("bean.jpg"));
        var block = Docs.BlocksOf("cookbook.md", "Add a picture").Single(one => one.Code.Contains($"{client} {name}"));
        var real = $"{site.Client(client)} {(database == "sqlite" ? name : site.Name)}";

        await Docs.RunAsync(site.Folder, block.Code.Replace($"{client} {name}", real));

        Assert.Equal(
            File.ReadAllBytes(site.PathOf("bean.jpg")),
            (await (await site.ServeAsync()).GetAsync("/img/bean.jpg")).Bytes
        );
    }

    [Theory]
    [InlineData("sqlite", "sqlite3", "site.db")]
    [InlineData("postgresql", "psql", "site")]
    [InlineData("mysql", "mysql", "site")]
    [Trait(Needs.Trait, Needs.Server)]
    [Trait(Needs.Trait, Needs.Process)]
    public async Task Each_client_takes_a_body_from_a_file(string database, string client, string name)
    {
        await using var site = await TestSite.CreateAsync(database + " starter");
        const string Body = "It's a `back\\slash` for $5.\n\n種 \"and\" 🌱 :body";
        site.Write("post.md", Body);
        var block = Docs.BlocksOf("cookbook.md", "Take a body from a file")
            .Single(one => one.Code.Contains($"{client} {name}"));
        var real = $"{site.Client(client)} {(database == "sqlite" ? name : site.Name)}";

        await Docs.RunAsync(site.Folder, block.Code.Replace($"{client} {name}", real));

        Assert.Equal([Body], site.Query<string>("SELECT body FROM cgiapp_pages WHERE pageId = 'en/about'"));
    }

    [Theory]
    [InlineData("A folder for Git", "/en/about", "Who we are")]
    [InlineData("One page in an editor", "/en/about", "Typed in the editor")]
    [InlineData("A staging copy", "/en/visit", "Spring at the library")]
    [InlineData("The old site", "/hours/", "Mondays and Fridays")]
    [InlineData("Pages from a table", "/de/varieties/42", "Feuerbohne")]
    [Trait(Needs.Trait, Needs.Process)]
    public async Task Each_source_reaches_the_visitor(string recipe, string path, string text)
    {
        await using var site = await TestSite.CreateAsync("sqlite starter");
        foreach (var block in Docs.BlocksOf("syncing.md", recipe).Where(block => block.Language != "yaml"))
        {
            if (block.Language == "sql")
            {
                Docs.Save(site, block);
                continue;
            }

            await Docs.RunAsync(site.Folder, $"export VISUAL='echo Typed in the editor >>'\n{block.Code}");
        }

        Assert.Contains(text, await (await site.ServeAsync()).TextAsync(path));
    }

    private static IEnumerable<string> HeadingsOf(string file) =>
        Regex
            .Matches(File.ReadAllText(file), "(?m)(?<=^#+ ).*")
            .Select(heading => Regex.Replace(heading.Value, @"[^\w -]", "").Replace(' ', '-').ToLowerInvariant());

    private static async Task FollowAsync(TestSite site, Block block)
    {
        switch (block.Language)
        {
            case "sh":
                await Docs.RunAsync(site.Folder, block.Code);
                break;
            case "sql":
                site.Write("pasted.sql", block.Code);
                await site.LoadAsync(site.PathOf("pasted.sql"));
                break;
            default:
                Docs.Save(site, block);
                break;
        }
    }
}

using System.Text.RegularExpressions;
using PageLookup.Tests.Syncing;

namespace PageLookup.Tests.Importing;

/// <summary>Builds seeded sites with the real generators, and compares them with what is served.</summary>
[Trait(Needs.Trait, Needs.Process)]
public class GeneratorTests
{
    private static readonly string[] Words =
    [
        "Hello",
        "🎉",
        "C++",
        "C#",
        "A - B",
        "İstanbul",
        "Größe",
        "it's",
        "v1.2",
        "日本",
        "&",
        "why?",
        "a_b",
    ];

    [Theory]
    [InlineData("/:year/:month/:title/"), InlineData("/:section/:yearday-:slug/"), InlineData("/p/:filename/")]
    public async Task Hugo_and_the_import_publish_the_same(string permalink)
    {
        var random = new Random(permalink.Length);
        Dictionary<string, string> files = new()
        {
            ["config.toml"] = $"baseURL = 'https://old.example/'\ntitle = 'Old'\n[permalinks]\nposts = '{permalink}'",
            ["layouts/_default/single.html"] = "<title>{{ .Title }}</title>",
            ["layouts/_default/list.html"] = "<title>{{ .Title }}</title>",
            ["content/posts/plus.md"] = "---\ntitle: C++ & more\ndate: 2020-01-01\n---\nText",
            ["content/u.mdown"] = "---\ntitle: U\nurl: /you/index.html\naliases: [/me/index.html]\n---\nText",
        };
        for (var number = 0; number < 15; number++)
        {
            var more =
                $"tags: [{(number % 2 == 0 ? "Compost" : "compost")}]\ndraft: {(number % 7 == 0 ? "true" : "false")}";
            files[$"content/posts/n{number}.md"] = Post(random, number, more);
        }

        await using var site = await MarkdownImportTests.CreateAsync("sqlite", files);
        _ = (await Processes.RunAsync(site.PathOf("old"), Setup.Program("hugo"), "-d", site.PathOf("built"))).Ok;

        await CompareAsync(site, "posts/index.xml", "index.xml", "tags/compost/index.xml");
    }

    [Theory]
    [InlineData("date"), InlineData("pretty"), InlineData("/:categories/:w_year/:week/:slug/")]
    public async Task Jekyll_and_the_import_publish_the_same(string permalink)
    {
        var random = new Random(permalink.Length);
        Dictionary<string, string> files = new()
        {
            ["_config.yml"] =
                $"url: https://old.example\npermalink: {permalink}\ntimezone: America/New_York\n"
                + "plugins: [jekyll-feed, jekyll-redirect-from]\nfeed: { posts_limit: 20 }",
            ["index.md"] = "---\ntitle: Home\n---\nText",
            ["README.md"] = "---\ntitle: Read me\n---\nText",
            ["it/later.mkd"] = "---\ntitle: Later\ndate: 2099-01-01\nredirect_from: soon\n---\nText",
            ["hr/deploy.sh.md"] = "---\ntitle: Deploy\n---\nText",
            ["vendor/a.js"] = "let a;",
            ["key.asc"] = "-----BEGIN KEY-----",
            ["_posts/2020-01-03-c...md"] = "---\ntitle: C\ndraft: true\n---\nText",
            ["_posts/2020-01-01-early.md"] = "---\ntitle: Early\ndate: 2020-01-01 01:00:00\n---\nText",
        };
        for (var number = 0; number < 12; number++)
        {
            var more = $"category: one\ncategories: [Two]\npublished: {(number % 5 == 0 ? "false" : "true")}";
            files[$"_posts/2020-02-{number + 10}-{Words[random.Next(2, 10)]} {number}.md"] = Post(random, number, more);
        }

        await using var site = await MarkdownImportTests.CreateAsync("sqlite", files);
        _ = (
            await Processes.RunAsync(site.PathOf("old"), Setup.Program("jekyll"), "build", "-d", site.PathOf("built"))
        ).Ok;
        File.Delete(site.PathOf("built/redirects.json"));

        await CompareAsync(site, "feed.xml");
        Assert.Equal(["en"], site.Query<string>("SELECT lang FROM cgiapp_lang"));
    }

    private static string Post(Random random, int number, string more)
    {
        var title = string.Join(' ', random.GetItems(Words, 3));
        var date = new DateTime(2019, 12, 25).AddHours(random.Next(400));
        var zone = random.GetItems(["Z", "-05:00", "+09:00"], 1)[0];
        return $"---\ntitle: \"{title} n{number} {Words[random.Next(2)]}\"\ndate: {date:s}{zone}\n{more}\n---\nText";
    }

    private static async Task CompareAsync(TestSite site, params string[] feeds)
    {
        await site.OkAsync("import", "markdown", "old");
        var visitor = await site.ServeAsync();
        var built = Directory
            .GetFiles(site.PathOf("built"), "*", SearchOption.AllDirectories)
            .Select(file =>
                Regex.Replace(Path.GetRelativePath(site.PathOf("built"), file), @"(?<=\A|/)index\.html\z", "")
            )
            .ToList();
        Assert.True(built.Count > 12);
        foreach (var path in built)
        {
            var reply = await visitor.GetAsync(Visitor.Encode("/" + path));
            var final = reply.Status is 301 or 302 ? await visitor.GetAsync(reply["Location"]) : reply;
            Assert.Equal((path, 200), (path, final.Status));
        }

        var live = site.Query<string>(
            """
            SELECT pageId FROM cgiapp_pages JOIN cgiapp_values USING (internalId, lang)
            WHERE NOT isDraft AND param = 'importedFrom' AND value LIKE '%.m%d%'
            """
        );
        Assert.Empty(live.Except(built));

        const string Ids = """
            import feedparser, sys
            feed = feedparser.parse(sys.argv[1])
            assert feed.entries and not feed.bozo, (sys.argv[1], feed)
            print(sorted(entry.id for entry in feed.entries if entry.published_parsed.tm_year > 1))
            """;
        foreach (var feed in feeds)
        {
            site.Write("served.xml", await visitor.TextAsync("/" + feed));
            var old = await Processes.RunAsync(site.Folder, Setup.PythonWith("feedparser"), "-c", Ids, "built/" + feed);
            var served = await Processes.RunAsync(site.Folder, Setup.PythonWith("feedparser"), "-c", Ids, "served.xml");
            Assert.Equal(old.Ok, served.Ok);
        }

        Assert.Matches(
            @"(\d+) of \1 old URLs work\.\n\z",
            await site.OkAsync("import", "markdown", "old", "--built", "built", "--dry-run")
        );
    }
}

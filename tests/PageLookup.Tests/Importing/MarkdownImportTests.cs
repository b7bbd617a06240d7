using System.Text.RegularExpressions;
using PageLookup.Tests.Editing;

namespace PageLookup.Tests.Importing;

public class MarkdownImportTests
{
    // A file with this text is written as a real picture.
    private const string Picture = "a picture";

    private static readonly Dictionary<string, string> Hugo = new()
    {
        ["config/_default/config.toml"] =
            "baseURL = 'https://example.org/'\ntitle = 'Garden'\ndefaultContentLanguage = 'en'",
        ["config/_default/permalinks.yaml"] = "posts: /:year/:month/:slug/\ndocs: /manual/:sections[1:]/:filename/",
        ["config/_default/languages.en.toml"] = "weight = 1",
        ["config/_default/languages.pt-BR.json"] = """{ "weight": 2, "title": "Jardim" }""",
        ["layouts/_default/single.html"] = "{{ .Title }}",
        ["layouts/_default/list.html"] = "{{ .Title }}",
        ["layouts/shortcodes/aside.html"] = "{{ .Inner }}",
        ["static/robots/a.txt"] = "static",
        ["content/_index.md"] =
            "---\ntitle: Welcome\n---\n[a]({{< ref \"about\" >}}) [b]({{< relref \"posts/first.md#top\" >}})",
        ["content/About.md"] =
            "\uFEFF---\r\nTitle: About\r\nWeight: 2\r\nAliases: [/us/, older]\r\nMood: glad\r\n---\r\n"
            + "{{% aside %}}Hi{{% /aside %}}",
        ["content/About.pt-br.md"] =
            "+++\ntitle = 'Sobre'\nslug = 'Sobre Nós'\n+++\n[Guia](docs/deep/guide.md) `[x](y.md)`",
        ["content/contact.html"] =
            """{ "title": "Contact", "url": "/reach-us.html", "weight": 1 }"""
            + "\n<div>\n\n    <p>*Write*</p>\n</div>",
        ["content/posts/first.md"] =
            "---\ntitle: \"C# & Me: Part 1 - Go!\"\ndate: 2020-01-31T23:30:00-05:00\ntags: [Red Beans, '']\n---\nText",
        ["content/posts/first.pt-br.md"] = "---\ntitle: Vazio\ndate: 2020-01-31\n---\n",
        ["content/posts/second/index.md"] =
            "+++\ntitle = 'Second'\ndate = 2021-02-03\ncategories = ['News']\n+++\n![bean](bean.png)",
        ["content/posts/second/bean.png"] = Picture,
        ["content/posts/second/part.md"] = "---\ntitle: Part\n---\n",
        ["content/posts/secret.md"] = "---\ntitle: Secret\ndraft: true\ndate: 2022-01-01\n---\nText",
        ["content/docs/deep/_index.md"] = "---\ntitle: Deep\n---\n",
        ["content/docs/deep/guide.md"] = "---\ntitle: Guide\ntranslationKey: guide\n---\nText",
        ["content/docs/guia.pt-br.md"] = "---\ntitle: Guia\ntranslationKey: guide\n---\nTexto",
    };

    [Theory]
    [InlineData("sqlite", ""), InlineData("postgresql", "\nuglyURLs = true")]
    [InlineData("mysql", "\ndefaultContentLanguageInSubdir = true")]
    [Trait(Needs.Trait, Needs.Process)]
    public async Task Every_URL_that_Hugo_builds_answers(string database, string setting)
    {
        await using var site = await CreateAsync(database, Hugo);
        File.AppendAllText(site.PathOf("old/config/_default/config.toml"), setting);
        _ = (await site.RunAsync("import", "markdown", "old")).Ok;
        _ = (
            await Processes.RunAsync(site.PathOf("old"), Setup.Program("hugo"), "--destination", site.PathOf("built"))
        ).Ok;
        var visitor = await site.ServeAsync();

        var built = Directory
            .GetFiles(site.PathOf("built"), "*.*", SearchOption.AllDirectories)
            .Where(file => !file.EndsWith(".xml", StringComparison.Ordinal))
            .ToList();
        Assert.True(built.Count > 20);
        foreach (var file in built)
        {
            var path = Visitor.Encode(file[site.PathOf("built").Length..].Replace("/index.html", "/"));
            var reply = await visitor.GetAsync(path);
            var final = reply.Status is 301 or 302 ? await visitor.GetAsync(reply["Location"]) : reply;
            Assert.Equal((path, 200), (path, final.Status));
        }

        Assert.Equal(["shortcode-stand-in"], await ViewTests.FindingsAsync(site));
    }

    [Fact]
    public async Task Front_matter_links_and_files_carry_over()
    {
        await using var site = await CreateAsync("sqlite", Hugo);
        Assert.Matches(
            @"shortcodes/aside.sbnhtml[\s\S]*part of a page bundle[\s\S]*"
                + @"In all: 10 pages, \d+ added .* 2 files, \d+ redirects, and 9 skipped",
            (await site.RunAsync("import", "markdown", "old")).Ok
        );
        var visitor = await site.ServeAsync();

        Assert.Equal(
            ["Welcome", "Contact", "About", "Docs", "Posts", "Page not found", "Search", "Welcome"],
            site.Query<string>("SELECT title FROM cgiapp_tree WHERE lang = 'en' AND depth = 0 ORDER BY position")
        );
        Assert.Equal(["glad"], site.Query<string>("SELECT value FROM cgiapp_values WHERE param = 'Mood'"));
        Assert.Equal(
            ["2020-02-01 04:30:00"],
            site.Query<string>("SELECT publishAt || '' FROM cgiapp_pages WHERE title LIKE 'C#%' AND NOT inMenu")
        );
        Assert.Contains(
            """<a href="/about/">a</a> <a href="/2020/01/c%23-me-part-1-go/#top">""",
            await visitor.TextAsync("/")
        );
        Assert.Contains(
            """<a href="/manual/deep/guide/">Guia</a> <code>[x](y.md)</code>""",
            await visitor.TextAsync("/pt-br/sobre-n%C3%B3s/")
        );
        Assert.Matches(
            """<img src="/resized-images/[^/]+/2021/02/second/bean.png.webp" """,
            await visitor.TextAsync("/2021/02/second/")
        );
        Assert.Contains("<p>*Write*</p>", await visitor.TextAsync("/reach-us.html"));
        Assert.Contains("hreflang=\"pt-BR\"", await visitor.TextAsync("/manual/deep/guide/"));
        Assert.Matches("(?s)>Second<.*>C# ", await visitor.TextAsync("/posts/"));
        Assert.Equal(404, await visitor.StatusAsync("/2022/01/secret/"));
    }

    [Theory, OnEachDatabase]
    public async Task It_can_be_tried_repeated_and_taken_back(string database)
    {
        await using var site = await CreateAsync(database, Hugo);
        var empty = site.Dump();
        var tried = (await site.RunAsync("import", "markdown", "old", "--dry-run")).Ok;
        Assert.Equal(empty, site.Dump());
        Assert.False(Directory.Exists(site.PathOf("public")));

        var done = (await site.RunAsync("import", "markdown", "old")).Ok;
        Assert.StartsWith(tried.Replace("No row was written.\n", ""), done);
        _ = (await site.RunAsync("revert", Regex.Match(done, @"revert ([\d-]+)").Groups[1].Value, "--yes")).Ok;
        Assert.Equal(empty, site.Dump());

        _ = (await site.RunAsync("import", "markdown", "old")).Ok;
        site.Sql("UPDATE cgiapp_site SET pageId = 'mine', body = 'Mine' WHERE pageId = 'about/'");
        site.Write("public/robots/a.txt", "mine");
        var edited = site.Dump();
        Assert.Contains(
            "In all: 0 pages, 0 added as homes, sections and feeds, 0 files, 0 redirects",
            (await site.RunAsync("import", "markdown", "old")).Ok
        );
        Assert.Equal(edited, site.Dump());
        Assert.Equal("mine", File.ReadAllText(site.PathOf("public/robots/a.txt")));
    }

    [Fact]
    public async Task A_site_of_Jekylls_keeps_its_URLs()
    {
        await using var site = await CreateAsync(
            "sqlite",
            new()
            {
                ["_config.yml"] = """
                title: Garden
                exclude: [notes]
                collections: { recipes: { output: true, permalink: /cook/:name/ }, hidden: {} }
                defaults: [{ scope: { path: 'no' }, values: { lang: no } }]
                """,
                ["index.md"] =
                    "---\n---\n[p]({% post_url 2020-01-02-Hello %}) [a]({{ site.baseurl }}{% link about.md %}) {% "
                    + "include x.html %}",
                ["about.md"] =
                    "---\ntitle: About\nredirect_from: /us/\n---\n"
                    + "{% raw %}{{ kept }}{% endraw %} ![l]({{ '/img/l.png' | relative_url }})",
                ["no/about.md"] = "---\ntitle: Om\npermalink: /no/om/\n---\nTekst",
                ["news/_posts/2020-01-02-Hello.markdown"] =
                    "---\ncategories: Local Big\n---\n{% highlight c %}\nx\n{% endhighlight %}",
                ["_drafts/later.md"] = "---\n---\nText",
                ["_recipes/Pea Soup.md"] = "---\n---\nText",
                ["_hidden/a.md"] = "---\n---\nText",
                ["notes/a.md"] = "Text",
                ["feed.xml"] = "---\n---\n<feed/>",
                ["img/l.png"] = Picture,
            }
        );
        Assert.Contains(
            "x.html is not in the site's folder, and is left out of index.md",
            (await site.RunAsync("import", "markdown", "old")).Ok
        );
        var visitor = await site.ServeAsync();

        Assert.Equal(
            [
                "",
                "404.html",
                "about.html",
                "blog/",
                "cook/pea-soup/",
                "feed.xml",
                "news/local/big/2020/01/02/Hello.html",
                "no/",
                "no/om/",
                "search/",
            ],
            site.Query<string>("SELECT pageId FROM cgiapp_pages WHERE NOT isDraft ORDER BY 1")
        );
        Assert.Contains(
            """<a href="/news/local/big/2020/01/02/Hello.html">p</a> <a href="/about.html">""",
            await visitor.TextAsync("/")
        );
        Assert.Matches("""(?s)hreflang="no".*\{\{ kept \}\}""", await visitor.TextAsync("/about.html"));
        Assert.Equal((301, "/about.html"), (await visitor.GetAsync("/us/")).Redirect);
        Assert.Equal(
            ["l.png"],
            Directory.GetFiles(site.PathOf("public"), "*", SearchOption.AllDirectories).Select(Path.GetFileName)
        );
        Assert.Empty(await ViewTests.FindingsAsync(site));
    }

    [Fact]
    public async Task Bad_files_are_named_and_nothing_is_lost_or_leaves_the_folders()
    {
        var bomb = string.Concat(
            Enumerable.Range(1, 30).Select(n => $"a{n}: &a{n} [*a{n - 1}, *a{n - 1}, *a{n - 1}]\n")
        );
        await using var site = await CreateAsync(
            "sqlite",
            new()
            {
                ["en/README.md"] = "# Start\n\n[b](../de/b.md) [out](../../../secret.txt)",
                ["de/b.md"] = "---\nurl: /same\ndate: March 1, 2020\n---\nEins",
                ["de/c.md"] = "---\nurl: /../same\ndate: 2020-03-01 00:00:00 +0000 UTC\n---\nZwei",
                ["en/yaml.md"] = "---\ntitle: a\n  b: [\n---\n",
                ["en/toml.md"] = "+++\ntitle = 'a'\nb = \n+++\n",
                ["en/open.md"] = "---\ntitle: a\n",
                ["en/date.md"] = "---\ntitle: a\ndate: 01/02/2020\n---\n",
                ["en/bomb.md"] = $"---\na0: &a0 x\n{bomb}---\n",
                ["en/deep.md"] = $"---\na: {new string('[', 5000)}\n---\n",
            }
        );
        site.Write("secret.txt", "secret");
        File.CreateSymbolicLink(site.PathOf("old/link.txt"), site.PathOf("secret.txt"));
        var report = (await site.RunAsync("import", "markdown", "old")).Ok;

        string[] expected =
        [
            "Line 3: .*\n  en/yaml.md",
            "Line 3: .*\n  en/toml.md",
            "no closing ---.\n  en/open.md",
            "Line 3: '01/02/2020' is not a date",
            "aliases stand for more",
            "\n  en/deep.md",
            "is a link.*\n  link.txt",
            "de/c.md is at /same-2, since another page has",
        ];
        Assert.All(expected, line => Assert.Matches(line, report));
        Assert.Equal(
            ["Eins", "Zwei"],
            site.Query<string>("SELECT body FROM cgiapp_pages WHERE publishAt = '2020-03-01' ORDER BY 1")
        );
        Assert.Equal(
            ["[b](/same) [out](/secret.txt)"],
            site.Query<string>("SELECT body FROM cgiapp_pages WHERE title = 'Start'")
        );
        Assert.False(Directory.Exists(site.PathOf("public")));
    }

    internal static async Task<TestSite> CreateAsync(string database, Dictionary<string, string> files)
    {
        var site = await TestSite.CreateAsync(database + " empty");
        Directory.Delete(site.PathOf("templates"), recursive: true);
        _ = (await site.RunAsync("new", ".", "--empty")).Ok;
        _ = (await site.RunAsync("init")).Ok;
        foreach (var (name, text) in files)
        {
            site.Write(
                "old/" + name,
                text == Picture ? Visitors.UploadTests.Png : System.Text.Encoding.UTF8.GetBytes(text)
            );
        }

        return site;
    }
}

using PageLookup.Tests.Editing;
using PageLookup.Tests.Syncing;

namespace PageLookup.Tests.Importing;

public class FinishedImportTests
{
    private const string HugoSettings = "baseURL = 'https://old.example/'\ntitle = 'Old'\n";

    [Theory, OnEachDatabase(nameof(Databases.Engines))]
    public async Task Hugos_menus_strings_data_and_redirects_arrive(string database)
    {
        await using var site = await MarkdownImportTests.CreateAsync(
            database,
            new()
            {
                ["hugo.toml"] =
                    HugoSettings
                    + """
                    theme = 'plain'
                    params.description = 'Seeds &mdash; **free**'
                    languages = { en = {}, de = {} }
                    menu.main = [{ name = 'Shop', url = 'https://shop.example/', weight = 2 },
                      { name = 'Writing', pageRef = '/blog', weight = 1, identifier = 'w' }]
                    """,
                ["i18n/de.toml"] = "previous.other = 'Zurück'\n[posts]\none = 'Ein Text'\nother = '{{ .Count }} Texte'",
                ["themes/plain/i18n/de.yaml"] =
                    "- { id: previous, translation: Davor }\n- { id: next, translation: Vor }",
                ["themes/plain/static/theme.txt"] = "of the theme",
                ["data/team/north.yaml"] = "- name: Gardeners",
                ["static/_redirects"] = "# Old\n/docs/* /blog/:splat 302\n/gone / 410\n/p/:id /x/:id",
                ["netlify.toml"] = "[[redirects]]\nfrom = '/us'\nto = '/about/'",
                ["content/about.md"] = "---\ntitle: About\nmenu: { main: { parent: w } }\n---\nLentils",
                ["content/about.de.md"] = "---\ntitle: Über\n---\nLinsen",
                ["content/blog/_index.md"] = "---\ntitle: Blog\n---\n",
                ["content/blog/news/_index.md"] = "---\ntitle: News\n---\n",
                ["content/blog/news/a.md"] = "---\ntitle: Deep post\ndate: 15.03.2024\n---\nText",
                [".github/ci.yml"] = "on: push",
            }
        );

        var report = await site.OkAsync("import", "markdown", "old");

        Assert.Matches(@"redirect of your own: /p/:id\.\nIgnored[^\n]*\.github/[^\n]*\nIn all", report);
        var visitor = await site.ServeAsync();
        var about = await visitor.TextAsync("/about/");
        Assert.Matches(
            """(?s)action="/search/".*href="/blog/"[^>]*>Writing.*href="/about/".*>Shop<.*Seeds — free""",
            about
        );
        Assert.DoesNotContain("Updated", about);
        Assert.Contains("href=\"/de/index.xml\"", await visitor.TextAsync("/de/about/"));
        Assert.Matches("(?s)Deep post.*2024-03-15", await visitor.TextAsync("/blog/"));
        await visitor.UntilAsync("/de/search/?q=Linsen", reply => reply.Text.Contains("<mark>Linsen"));
        Assert.Contains("<h1>Seite nicht gefunden", (await visitor.GetAsync("/de/nothing")).Text);
        Assert.Equal("of the theme", await visitor.TextAsync("/theme.txt"));
        Assert.Equal((302, "/blog/news/a/"), (await visitor.GetAsync("/docs/news/a/")).Redirect);
        Assert.Equal((301, "/about/"), (await visitor.GetAsync("/us")).Redirect);
        Assert.Equal((301, "/sitemap.xml"), (await visitor.GetAsync("/de/sitemap.xml")).Redirect);
        Assert.Equal(410, await visitor.StatusAsync("/gone"));
        Assert.Equal(
            [
                """{"north":[{"name":"Gardeners"}]}""",
                "Vor",
                "{count, plural, one {Ein Text} other {# Texte}}",
                "Zurück",
            ],
            site.Query<string>(
                "SELECT value FROM cgiapp_values WHERE param IN ('data.team', 'next', 'posts', 'previous') "
                    + "ORDER BY param"
            )
        );
        Assert.Empty(await ViewTests.FindingsAsync(site));
        Assert.Contains("nothing to change", await site.OkAsync("import", "markdown", "old", "--update"));
    }

    [Theory]
    [InlineData("![](<../img/my shot.png>) ![](../img/shot(3).png)", "/img/my%20shot.png.*/img/shot%283%29.png")]
    [InlineData("[a](<other page.md>) [b][r]\n\n[r]: other%20page.md#x", "\"/other-page/\">a.*\"/other-page/#x\">b")]
    [InlineData("{{< highlight ruby >}}puts 1{{< /highlight >}}", "language-ruby\">(<[^>]*>)*puts")]
    [InlineData("{{</* note */>}} `{{</* a >}}b{{< /a */>}}`", "<p>{{< note >}} <code>{{< a >}}b{{< /a >}}</code>")]
    [InlineData(
        "[b]({{< relRef \"other page\" >}}) [a]({{< param repo >}})",
        "\"/other-page/\">b.*\"https://git.example/\">a"
    )]
    [InlineData(
        "{{< gist ann 12 >}} {{< a.inline >}}{{ now }}{{< /a.inline >}}",
        "gist.github.com/ann/12\">GitHub Gist</a></p>"
    )]
    [InlineData("{{% alert title=\"Mind\" %}}\nthe *gap*\n{{% /alert %}}", "class=\"notice\".*Mind.*<em>gap")]
    [InlineData(
        "{{< tabpane >}}{{< tab header=\"One\" >}}a{{< /tab >}}{{< /tabpane >}}",
        "class=\"tabs\".*<summary>One"
    )]
    [InlineData(
        "{{< blocks/x title=\"Go\" url=\"/b\" >}}in{{< /blocks/x >}} {{< term pea >}}",
        "\"/b\">Go</a>\\s*in pea"
    )]
    public async Task No_markup_of_Hugos_shows(string body, string expected)
    {
        var html = await PageAsync(
            new()
            {
                ["hugo.toml"] = HugoSettings + "params.repo = 'https://git.example/'",
                ["content/a.md"] = "---\ntitle: A\n---\n" + body,
                ["content/other page.md"] = "---\ntitle: Other\n---\n",
                ["static/img/my shot.png"] = "a picture",
                ["static/img/shot(3).png"] = "a picture",
            }
        );

        Assert.Matches("(?s)" + expected, html);
    }

    [Theory]
    [InlineData("{% assign r = site.data.releases | where: 'version', '2.10' | first %}{{ r.sum }}", "<p>abc</p>")]
    [InlineData("{% if page.shown %}secret{% endif %}{{ page.title | slugify }}{{ site.data.rows[0].b }}", "<p>a2</p>")]
    [InlineData("{% include hero.html name=page.title %}\n*after*", "<h2[^>]*>A</h2>\\s*<p>Indented</p>.*<em>after")]
    [InlineData(
        "{% for p in site.posts %}[{{ p.title }}]({{ p.url | relative_url }}){% endfor %}",
        "<p><a href=\"/2020/01/02/b/\">B</a></p>"
    )]
    [InlineData(
        "{% assign n = site.data.releases | where_exp: 'r', 'r.size > 1' | group_by: 'sum' %}{{ n[0].name }}",
        "<p>abc<"
    )]
    [InlineData("{% highlight ruby %}puts 1{% endhighlight %}", "language-ruby\">(<[^>]*>)*puts")]
    [InlineData("a{% include ../../secret.txt %}{% include_relative ../secret.txt %}{% seo %}b", "<p>ab</p>")]
    [InlineData(
        "Lead\n{: .summary}\n\n[a](/){:target=\"_blank\"}{::comment}x{:/comment}",
        "<p class=\"summary\">Lead</p>\n<p><a href=\"/\">a</a></p>"
    )]
    [InlineData(
        "* TOC\n{:toc}\n\n## Head\n{: #own}\nText `{: .a}`",
        "\">\\s*<h1>A</h1>\\s*<h2 id=\"own\">Head</h2>\n<p>Text <code>{: .a}"
    )]
    [InlineData("a\n{: .one }\nb\n{: .two }", "<p class=\"one\">a</p>\n<p class=\"two\">b</p>")]
    [InlineData("<div markdown=\"1\">\n*a*\n</div>", "<div>\\s*<p><em>a</em></p>\\s*</div>")]
    public async Task No_markup_of_Jekylls_shows(string body, string expected) =>
        Assert.Matches("(?s)" + expected, await PageAsync(Jekyll(body)));

    [Theory]
    [InlineData("{% assign a = 'ab' %}{% for i in (1..60) %}{% assign a = a | append: a %}{% endfor %}")]
    [InlineData("{% for i in (1..2000000000) %}{% for j in (1..2000000000) %}x{% endfor %}{% endfor %}")]
    [InlineData("{% include loop.html %}"), InlineData("{% if false %}secret")]
    public async Task Liquid_that_cannot_be_run_is_named(string body)
    {
        await using var site = await MarkdownImportTests.CreateAsync("sqlite", Jekyll(body));

        Assert.Matches(@"Liquid cannot be run .* in a\.md\.", await site.OkAsync("import", "markdown", "old"));
        Assert.Equal(["markup-left"], await ViewTests.FindingsAsync(site));
        Assert.Equal(body.Contains("secret") ? 404 : 200, await (await site.ServeAsync()).StatusAsync("/a/"));
    }

    [Theory]
    [InlineData("hugo.toml", "defaultContentLanguage = 'en.'", "'en.' is no language tag")]
    [InlineData(
        "a.md",
        "---\ndate: 2020-01-01\ntitle:\u00A0A\nweight: 1\n---\n",
        "Line 3: A no-break space follows title:"
    )]
    [InlineData("a.md", "---\ntitle: [A\nweight: 1\nb: 2\n---\n", "a.md: Line")]
    public async Task A_slip_is_named(string file, string text, string cause)
    {
        await using var site = await MarkdownImportTests.CreateAsync("sqlite", new() { [file] = text });

        Assert.Contains(cause, (await site.RunAsync("import", "markdown", "old")).Error);
    }

    [Fact]
    public async Task A_title_has_the_URL_of_each_version_of_Hugo()
    {
        await using var site = await MarkdownImportTests.CreateAsync(
            "sqlite",
            new()
            {
                ["hugo.toml"] = "permalinks.posts = '/:title/'",
                ["content/posts/a.md"] = "---\ntitle: C++\n---\nText",
                ["content/posts/b.md"] = "---\ntitle: A - B / C\n---\nText",
            }
        );
        await site.OkAsync("import", "markdown", "old");
        var visitor = await site.ServeAsync();

        Assert.Equal((301, "/c/"), (await visitor.GetAsync("/c-/")).Redirect);
        Assert.Equal(200, await visitor.StatusAsync("/a-b-/-c/"));
    }

    [Fact]
    public async Task The_built_site_is_the_judge()
    {
        await using var site = await MarkdownImportTests.CreateAsync(
            "sqlite",
            new()
            {
                ["kept.md"] = "# Kept",
                ["secret.md"] = "# Secret",
                ["moved.md"] = "# Moved",
                ["open.txt"] = "open",
                ["private.txt"] = "private",
            }
        );
        site.Write("built/kept/index.html", "<title>Kept</title>");
        site.Write("built/kept/page/2/index.html", "<title>Kept</title>");
        site.Write("built/by-plugin/index.html", "<title>Moved | Old</title>");
        site.Write("built/alias.html", """<meta http-equiv="refresh" content="0; url=https://old.example/kept/">""");
        site.Write("built/open.txt", "open");
        site.Write("built/theme.css", "");
        site.Write(
            "map.xml",
            "<urlset><url><loc>https://old.example/kept/</loc></url><url><loc>/no/</loc></url></urlset>"
        );

        var tried = await site.OkAsync("import", "markdown", "old", "--built", "map.xml", "--dry-run");
        var report = await site.OkAsync("import", "markdown", "old", "--built", "built");

        Assert.Matches(@"(?s)\A[^\n]*\n  /no/\n(?!.*draft).*1 of 2 old URLs work", tried);
        Assert.Matches(
            @"(?s)\A[^\n]*\n  /theme.css\n.*does not have it: secret\.md.*5 of 6 old URLs work\.\n\z",
            report
        );
        var visitor = await site.ServeAsync();
        var paths = "/kept/ /by-plugin/ /open.txt /alias.html /kept/page/2/ /secret/ /private.txt".Split(' ');
        var statuses = await Task.WhenAll(paths.Select(visitor.StatusAsync));
        Assert.Equal([200, 200, 200, 301, 301, 404, 404], statuses);
        Assert.Contains("imported with --built", (await site.RunAsync("import", "markdown", "old", "--update")).Error);
        Assert.Contains(
            "nothing to change",
            await site.OkAsync("import", "markdown", "old", "--update", "--built", "built")
        );
    }

    private static Dictionary<string, string> Jekyll(string body) =>
        new()
        {
            ["_config.yml"] = "permalink: pretty",
            ["a.md"] = "---\ntitle: A\nshown: false\n---\n" + body,
            ["../secret.txt"] = "secret",
            ["_data/releases.yml"] = "- { version: '2.10', sum: abc }\n- { version: '2.1' }",
            ["_data/rows.csv"] = "a,b\n1,2",
            ["_includes/hero.html"] = "<section>\n  <h2>{{ include.name }}</h2>\n\n    <p>Indented</p>\n</section>",
            ["_includes/loop.html"] = "{% include loop.html %}",
            ["_posts/2020-01-02-b.md"] = "---\ntitle: \"B\n\"\n---\nText",
            ["_drafts/c.md"] = "---\ntitle: Hidden\n---\nText",
        };

    private static async Task<string> PageAsync(Dictionary<string, string> files)
    {
        await using var site = await MarkdownImportTests.CreateAsync("sqlite", files);
        await site.OkAsync("import", "markdown", "old");
        var html = await (await site.ServeAsync()).TextAsync("/a/");
        return WebUtility.HtmlDecode(
            html[
                html.IndexOf("<article", StringComparison.Ordinal)..html.IndexOf("</article", StringComparison.Ordinal)
            ]
        );
    }
}

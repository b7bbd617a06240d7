using System.Xml.Linq;

namespace PageLookup.Tests.Lists;

public class BlogTests
{
    [Theory, OnEachDatabase(nameof(Databases.Engines))]
    public async Task Posts_have_pages_and_tags_in_each_language(string database)
    {
        await using var site = await Blog.CreateAsync(database);
        var visitor = await site.ServeAsync();
        async Task<string> ListAsync(string path) => (await visitor.TextAsync(path)).Split('\n')[0];

        Assert.Equal("Post 7;Post 6;Post 5;1/3 of 7", await ListAsync("/en/news"));
        Assert.Equal("Post 4;Post 3;Post 2;2/3 of 7", await ListAsync("/en/news/page/2"));
        Assert.Equal("Post 1;3/3 of 7", await ListAsync("/en/news/page/3"));
        Assert.Equal("Zwei;Eins;Post 7;1/3 of 7", await ListAsync("/de/neues"));
        Assert.Equal("Post 1;2/2 of 4", await ListAsync("/en/news/tag/beans/page/2"));
        Assert.Equal("Eins;1/1 of 1", await ListAsync("/de/neues/tag/Bohnen"));

        var second = await visitor.TextAsync("/en/news/tag/beans/page/2");
        Assert.Contains($"""<link rel="canonical" href="{visitor.Origin}/en/news/tag/beans/page/2">""", second);
        Assert.Contains("""<a rel="prev" href="/en/news/tag/beans">""", second);
        Assert.DoesNotContain("next", second);
        Assert.Contains(
            """<a href="/de/neues/tag/beans">beans 3</a><a href="/de/neues/tag/Bohnen">""",
            await visitor.TextAsync("/de/neues")
        );

        Assert.Equal((301, "/en/news"), (await visitor.GetAsync("/en/news/page/1")).Redirect);
        Assert.Equal((301, "/en/news/tag/beans"), (await visitor.GetAsync("/en/news/tag/beans/page/1")).Redirect);
        const string Missing = "page/4 page/0 page/02 page/99999999999 tag/none tag/secret tag/elsewhere tag/Bohnen";
        foreach (var path in Missing.Split(' ').Append("tag/Beans"))
        {
            Assert.Equal(404, await visitor.StatusAsync("/en/news/" + path));
        }

        foreach (var path in "page/1 page/2 tag/elsewhere".Split(' '))
        {
            Assert.Equal(404, await visitor.StatusAsync("/en/home/" + path));
        }

        site.Page("en/news/page/2", 50, "A real page");
        await visitor.UntilAsync("/en/news/page/2", "A real page");
    }

    [Theory, OnEachDatabase]
    public async Task Check_is_content_and_export_writes_what_is_served(string database)
    {
        await using var site = await Blog.CreateAsync(database);
        site.Settings["BaseUrl"] = "https://example.org";
        site.Sql("INSERT INTO cgiapp_tags (internalId, tag) VALUES (107, 'gone')");
        _ = (await site.RunAsync("export", "out")).Ok;
        site.Sql("DELETE FROM cgiapp_tags WHERE tag = 'gone'");
        Assert.Contains("removed 2 of", (await site.RunAsync("export", "out")).Ok);
        Assert.Empty(await site.JsonAsync("check"));

        var visitor = await site.ServeAsync();
        foreach (var path in "en/news/page/3 de/neues/page/2 en/news/tag/beans/page/2 de/neues/tag/Bohnen".Split(' '))
        {
            Assert.Equal(await visitor.TextAsync("/" + path), File.ReadAllText(site.PathOf($"out/{path}/index.html")));
        }

        Assert.Equal(await visitor.TextAsync("/en/feed.xml"), File.ReadAllText(site.PathOf("out/en/feed.xml")));
        Assert.True(File.Exists(site.PathOf("out/de/feed.xml")));
        Assert.False(Directory.Exists(site.PathOf("out/en/news/page/4")));
    }

    [Theory, OnEachDatabase]
    [Trait(Needs.Trait, Needs.Process)]
    public async Task A_feed_reader_takes_the_feed_whatever_the_rows_hold(string database)
    {
        await using var site = await Blog.CreateAsync(database);
        site.Sql(
            "UPDATE cgiapp_pages SET title = @title, body = @body WHERE internalId = 107",
            new { title = "A & <b> ]]> \u0001\uFFFE😀", body = "[a](/en/home) [b](#top) ![c](c.png) &nbsp; \u000B<br>" }
        );
        var visitor = await site.ServeAsync();
        var feed = await visitor.GetAsync("/en/feed.xml");
        site.Write("feed.xml", feed.Bytes);

        const string Script =
            "import feedparser; f = feedparser.parse('feed.xml'); print(f.bozo, f.version, len(f.entries))";
        Assert.Equal(
            "False atom10 7",
            (await Processes.RunAsync(site.Folder, Setup.PythonWith("feedparser"), "-c", Script)).Ok.Trim()
        );
        Assert.Equal("application/atom+xml; charset=utf-8", feed["Content-Type"]);
        var entry = XDocument
            .Parse(feed.Text)
            .Root.Elements()
            .First(one => one.Name.LocalName == "entry")
            .Elements()
            .ToList();
        Assert.Equal("A & <b> ]]> 😀", entry[0].Value);
        Assert.Contains($"href=\"{visitor.Origin}/en/home\"", entry[3].Value);
        Assert.Contains($"href=\"{visitor.Origin}/en/news/post-7#top\"", entry[3].Value);
        Assert.Contains($"src=\"{visitor.Origin}/en/news/c.png\"", entry[3].Value);
    }

    [Theory, OnEachDatabase]
    public async Task Any_text_can_be_a_tag(string database)
    {
        await using var site = await Blog.CreateAsync(database);
        string[] tags =
        [
            "C#",
            "a/b",
            "a%2Fb",
            "..",
            "page",
            "tag",
            "日本 語?",
            "<&\"'>",
            "x.html",
            "~2F",
            "a\\b",
            "é",
            "e",
            "e ",
        ];
        foreach (var (index, tag) in tags.Index())
        {
            site.Sql(
                "INSERT INTO cgiapp_tags (internalId, tag) VALUES (@id, @tag)",
                new { id = 102 + (index % 2 * 4), tag }
            );
        }

        site.Write(
            "templates/news.sbnhtml",
            "{{ page.tag | raw }}|{{ (pages.list tag: page.tag).total }}{{ for t in pages.tags }}|{{ t.url }}{{ end }}"
        );
        var visitor = await site.ServeAsync();
        _ = (await site.RunAsync("export", "out")).Ok;

        List<string> seen = [];
        foreach (var url in (await visitor.TextAsync("/en/news")).Split('|').Skip(2).Except(["/en/news/tag/beans"]))
        {
            var page = await visitor.TextAsync(url);
            seen.Add(string.Join('|', page.Split('|')[..2]));
            Assert.Equal(page, File.ReadAllText(site.PathOf($"out{Uri.UnescapeDataString(url)}/index.html")));
        }

        Assert.Equivalent(tags.Select(tag => tag + "|1"), seen, strict: true);
        Assert.Equal((301, "/en/news/tag/a~2Fb"), (await visitor.GetAsync("/en/news/tag/a%2Fb")).Redirect);
    }

    [Theory, OnEachDatabase(nameof(Databases.Engines))]
    public async Task History_undo_and_translations_cover_tags(string database)
    {
        await using var site = await Blog.CreateAsync(database);
        site.Sql("INSERT INTO cgiapp_tags (internalId, lang, tag) VALUES (102, 'en', 'peas'), (102, 'en', 'soup')");
        var rows = site.Dump();
        var start = site.LatestEdit();

        _ = (await site.RunAsync("translations", "export", "--lang", "de", "de.csv")).Ok;
        var sheet = File.ReadAllText(site.PathOf("de.csv"));
        site.Write("de.csv", sheet.Replace("\"peas\nsoup\",", "\"peas\nsoup\",\"Suppe\r\n Erbsen\""));
        Assert.Contains("Wrote 1 text", (await site.RunAsync("translations", "import", "de.csv")).Ok);
        Assert.Contains("Wrote 0 texts", (await site.RunAsync("translations", "import", "de.csv")).Ok);
        Assert.Equal(
            ["Erbsen", "Suppe"],
            site.Query<string>("SELECT tag FROM cgiapp_tags WHERE lang = 'de' AND internalId = 102 ORDER BY 1")
        );
        Assert.DoesNotContain("tag/102/list", (await site.RunAsync("translations", "status")).Ok);

        site.Sql("DELETE FROM cgiapp_tags WHERE tag = 'soup'; UPDATE cgiapp_tags SET tag = 'x' WHERE lang IS NULL");
        Assert.Matches("outdated +tag/102/list", (await site.RunAsync("translations", "status")).Ok);
        Assert.Matches("UPDATE tags all 103 x", (await site.RunAsync("history", "--page", "en/news/post-3")).Ok);
        _ = (await site.UndoAsync(start)).Ok;
        Assert.Equal(rows, site.Dump());
    }
}

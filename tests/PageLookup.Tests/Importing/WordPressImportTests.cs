using PageLookup.Tests.Syncing;

namespace PageLookup.Tests.Importing;

public class WordPressImportTests
{
    private const string English = "<category domain='language' nicename='en'>English</category>";
    private const string Joined = "<category domain='post_translations' nicename='pll_1'>x</category>";

    [Theory, OnEachDatabase]
    public async Task Pages_posts_and_languages_arrive_with_their_URLs(string database)
    {
        const string Body =
            "One *line*\ntwo\f\n\n<pre>a\n\n  b</pre>\n[slider id=\"1\"] <a href=\"http://old.example/?p=1\">x</a>";
        const string Terms =
            "<category domain='category' nicename='peas'>Peas &amp; "
            + "co</category><wp:comment><wp:comment_id>1</wp:comment_id></wp:comment>";
        string[] items =
        [
            Item(2, "page", "about/%d0%b0/", "publish", "<wp:post_parent>1</wp:post_parent>"),
            Item(1, "page", "about/", "publish", English + Joined),
            Item(3, "page", "fr/propos/", "publish", English.Replace("'en'", "'fr'") + Joined),
            Item(
                4,
                "post",
                "2020/01/hello/",
                "publish",
                $"<content:encoded><![CDATA[{Body}]]></content:encoded>{Terms}"
            ),
            Item(5, "post", "?p=5", "draft"),
            Item(6, "post", "private/", "private"),
            Item(7, "post", "locked/", "publish", "<wp:post_password>word</wp:post_password>"),
            Item(8, "post", "soon/", "future").Replace("2020-", "2099-"),
            Item(
                9,
                "attachment",
                "pic/",
                "inherit",
                "<wp:attachment_url>https://old.example/wp-content/uploads/a.png</wp:attachment_url>"
            ),
        ];
        await using var site = await MarkdownImportTests.CreateAsync(
            database,
            new() { ["e.xml"] = Export(string.Concat(items)) }
        );
        Assert.Matches(
            @"\[slider\][\s\S]*1 comment[\s\S]*uploads/a.png[\s\S]*In all: 8 pages",
            (await site.RunAsync("import", "wordpress", "old/e.xml")).Ok
        );
        var visitor = await site.ServeAsync();

        var post = await visitor.TextAsync("/2020/01/hello/");
        Assert.Matches(
            "<p>One \\*line\\*<br>\ntwo</p><pre tabindex=\"0\">a\n\n  b</pre><p>.*<a href=\"/\\?p=1\">",
            post
        );
        Assert.Equal((301, "/2020/01/hello/"), (await visitor.GetAsync("/?p=4")).Redirect);
        Assert.Equal((301, "/about/"), (await visitor.GetAsync("/?page_id=1")).Redirect);
        Assert.Contains(
            "/2020/01/hello/",
            await visitor.TextAsync((await visitor.GetAsync("/category/food/peas/"))["Location"])
        );
        Assert.Contains("href=\"/about/\"", await visitor.TextAsync("/fr/propos/"));
        Assert.Equal(["about/"], site.Query<string>("SELECT parent FROM cgiapp_tree WHERE pageId = 'about/а/'"));
        var hidden = await Task.WhenAll("/item-5/ /private/ /locked/ /soon/".Split(' ').Select(visitor.StatusAsync));
        Assert.Equal([404, 404, 404, 404], hidden);
        Assert.Contains("No row was written", (await site.RunAsync("import", "wordpress", "old/e.xml")).Ok);
    }

    [Theory]
    [InlineData("[gallery ids=\"9\"]", "class=\"gallery\"><figure><img src=\"/wp-content/uploads/a.png\"")]
    [InlineData("[audio https://a.example/b.mp3]", "<audio src=\"https://a.example/b.mp3\" controls")]
    [InlineData(
        "a\n\nhttps://youtu.be/abc\n\n[embed]https://a.example/[/embed]",
        "<iframe.*embed/abc.*<a href=\"https://a.example/\">"
    )]
    [InlineData(
        "[caption caption=\"Old\"]<img src=\"https://a.example/a.png\">[/caption]",
        "<figcaption>Old</figcaption>"
    )]
    [InlineData("<!-- wp:block {\"ref\":2} /--><!-- wp:block {\"ref\":3} /-->", "<div>\\s*<p>Reused</p>\\s*</div>")]
    [InlineData("<!-- wp:footnotes /-->", "<li id=\"n1\">A note</li>")]
    [InlineData("one<br />\ntwo <!--more--> three", "<p>one<br>\ntwo +three</p>")]
    [InlineData("<video controls>\n<source src=\"https://a.example/a.mp4\">\n</video>", "<video[^>]*>\\s*<source")]
    public async Task No_markup_shows(string body, string expected)
    {
        static string Text(string html) => $"<content:encoded><![CDATA[{html}]]></content:encoded>";

        string[] items =
        [
            Item(1, "post", "a/", "publish", Text(body) + Meta("footnotes", """[{"id":"n1","content":"A note"}]""")),
            Item(2, "wp_block", "", "publish", Text("<p>Reused</p>")),
            Item(3, "wp_block", "", "private", Text("<p>Secret</p>")),
            Item(
                9,
                "attachment",
                "p/",
                "inherit",
                "<wp:attachment_url>https://old.example/wp-content/uploads/a.png</wp:attachment_url>"
            ),
        ];
        await using var site = await MarkdownImportTests.CreateAsync(
            "sqlite",
            new() { ["e.xml"] = Export(string.Concat(items)) }
        );
        await site.OkAsync("import", "wordpress", "old/e.xml");

        Assert.Matches("(?s)" + expected, await (await site.ServeAsync()).TextAsync("/a/"));
    }

    [Fact]
    public async Task Menus_old_slugs_front_pages_and_the_feed_arrive()
    {
        const string Post =
            "<wp:post_name>new</wp:post_name><guid>urn:post:4</guid><content:encoded><![CDATA[a<!--nextpage-->"
            + "<iframe src='https://maps.example/a'></iframe>]]></content:encoded>";
        var entry =
            "<category domain='nav_menu' nicename='primary'>P</category>" + Meta("_menu_item_type", "post_type");
        string[] items =
        [
            Item(1, "page", "", "publish", English + Joined),
            Item(2, "page", "fr/accueil/", "publish", English.Replace("'en'", "'fr'") + Joined),
            Item(3, "page", "blog/", "publish"),
            Item(5, "page", "blog/rules/", "publish", "<wp:post_parent>3</wp:post_parent>"),
            Item(4, "post", "2020/new/", "publish", Post + Meta("_wp_old_slug", "old")),
            Item(6, "nav_menu_item", "", "publish", entry + Meta("_menu_item_object_id", "5")),
        ];
        await using var site = await MarkdownImportTests.CreateAsync(
            "sqlite",
            new() { ["e.xml"] = Export(string.Concat(items)) }
        );

        Assert.Contains("Frames: https://maps.example.", await site.OkAsync("import", "wordpress", "old/e.xml"));
        var visitor = await site.ServeAsync();
        Assert.Matches(
            "(?s)hreflang=\"fr\" href=\"[^\"]*/fr/\".*href=\"/blog/rules/\"[^>]*>Item 6",
            await visitor.TextAsync("/en/")
        );
        Assert.Equal(["blog/"], site.Query<string>("SELECT parent FROM cgiapp_tree WHERE pageId = 'blog/rules/'"));
        Assert.Equal((301, "/2020/new/"), (await visitor.GetAsync("/2020/old/")).Redirect);
        Assert.Equal((301, "/2020/new/"), (await visitor.GetAsync("/2020/new/2/")).Redirect);
        Assert.Equal((301, "/fr/"), (await visitor.GetAsync("/fr/accueil/")).Redirect);
        Assert.Contains("<id>urn:post:4</id>", await visitor.TextAsync("/feed/"));
    }

    [Theory]
    [InlineData("<item><title>&secret;</title></item>", "undeclared entity 'secret'. Line 5")]
    [InlineData("<item><title>a</item>", "Line 5")]
    public async Task A_malformed_export_is_refused_with_its_line(string item, string cause)
    {
        await using var site = await MarkdownImportTests.CreateAsync(
            "sqlite",
            new() { ["e.xml"] = Export(Item(1, "page", "a/", "publish") + item) }
        );
        var before = site.Dump();
        Assert.Contains(cause, (await site.RunAsync("import", "wordpress", "old/e.xml")).Refusal);
        Assert.Equal(before, site.Dump());
    }

    private static string Meta(string key, string value) =>
        $"<wp:postmeta><wp:meta_key>{key}</wp:meta_key><wp:meta_value>{value}</wp:meta_value></wp:postmeta>";

    private static string Export(string items) =>
        $"""

            <?xml version="1.0" encoding="UTF-8"?><!DOCTYPE rss [<!ENTITY secret SYSTEM "pagelookup.json">]>
            <rss xmlns:wp="https://wordpress.org/export/1.2/" xmlns:content="http://purl.org/rss/1.0/modules/content/">
            <channel><title>Old</title><link>https://old.example</link><wp:wxr_version>1.2</wp:wxr_version><wp:category>
            <wp:category_nicename>peas</wp:category_nicename><wp:category_parent>food</wp:category_parent></wp:category>
            {items}</channel></rss>
            """;

    private static string Item(int id, string type, string path, string status, string more = "") =>
        $"<item><title>Item {id}</title><link>https://old.example/{path}</link><wp:post_id>{id}</wp:post_id>"
        + $"<wp:post_type>{type}</wp:post_type><wp:status>{status}</wp:status>"
        + $"<wp:post_date_gmt>2020-01-02 03:04:05</wp:post_date_gmt>{more}</item>";
}

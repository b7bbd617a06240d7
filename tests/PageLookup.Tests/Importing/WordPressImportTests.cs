namespace PageLookup.Tests.Importing;

public class WordPressImportTests
{
    private const string English = "<category domain='language' nicename='en'>English</category>";
    private const string Joined = "<category domain='post_translations' nicename='pll_1'>x</category>";

    [Theory, OnEachDatabase]
    public async Task Pages_posts_and_languages_arrive_with_their_URLs(string database)
    {
        const string Body =
            "One *line*\ntwo\f\n\n<pre>a\n\n  b</pre>\n[gallery ids=\"1\"] <a href=\"http://old.example/?p=1\">x</a>";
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
            @"\[gallery\][\s\S]*uploads/a.png[\s\S]*1 comment[\s\S]*In all: 8 pages",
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
        var hidden = await Task.WhenAll("/post-5/ /private/ /locked/ /soon/".Split(' ').Select(visitor.StatusAsync));
        Assert.Equal([404, 404, 404, 404], hidden);
        Assert.Contains("No row was written", (await site.RunAsync("import", "wordpress", "old/e.xml")).Ok);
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

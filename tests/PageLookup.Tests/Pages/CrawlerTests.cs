using System.Text.Json;
using AngleSharp.Html.Parser;
using PageLookup.Web;

namespace PageLookup.Tests.Pages;

public class CrawlerTests
{
    private static readonly (string, string) Markdown = ("Accept", "text/markdown");

    [Theory]
    [InlineData("text/markdown", true)]
    [InlineData("text/markdown, text/html, */*", true)]
    [InlineData("*/*, TEXT/Markdown", true)]
    [InlineData("text/html;q=0.5, text/markdown;q=0.6", true)]
    [InlineData("text/html, text/markdown", false)]
    [InlineData("text/markdown;q=0.5, */*", false)]
    [InlineData("text/markdown;q=0", false)]
    [InlineData("*/*", false)]
    public void A_client_gets_the_type_that_it_prefers(string accept, bool isMarkdown) =>
        Assert.Equal(isMarkdown, AcceptedTypes.PrefersMarkdown(accept));

    [Fact]
    public async Task A_page_describes_itself_and_an_editor_s_text_stays_text()
    {
        await using var site = await TestSite.CreateAsync("sqlite starter");
        const string Title = "\"A\" </script><!-- & \\ *b*";
        site.Sql("UPDATE cgiapp_pages SET title = @Title WHERE internalId IN (2, 4)", new { Title });
        var visitor = await site.ServeAsync("--base-url", "https://example.org/site");
        var page = new HtmlParser().ParseDocument(await visitor.TextAsync("/en/seeds/save"));
        string Tag(string name) => page.QuerySelector($"[property='og:{name}']").GetAttribute("content");

        Assert.Equal((Title, "https://example.org/site/en/seeds/save"), (Tag("title"), Tag("url")));
        Assert.Equal("https://example.org/site/assets/garden.jpg", Tag("image"));
        var data = page.Scripts.Select(script => JsonElement.Parse(script.Text)).ToList();
        Assert.Equal(
            ("Article", Title),
            (data[0].GetProperty("@type").GetString(), data[0].GetProperty("headline").GetString())
        );
        Assert.Equal(
            ["Home", Title, Title],
            data[1].GetProperty("itemListElement").EnumerateArray().Select(step => step.GetProperty("name").GetString())
        );
        Assert.StartsWith(@"# ""A"" \</script>\<!-- & \\ \*b\*", await visitor.TextAsync("/en/seeds/save.md"));

        page = new HtmlParser().ParseDocument(await visitor.TextAsync("/en/seeds/beans"));
        Assert.Contains("beans.jpg", Tag("image"));
        Assert.Equal(200, await visitor.StatusAsync(new Uri(Tag("image")).AbsolutePath));
    }

    [Theory, OnEachDatabase]
    public async Task A_page_is_Markdown_too_in_the_cache_and_in_an_export_but_a_draft_is_not(string database)
    {
        await using var site = await TestSite.CreateAsync(database + " starter");
        site.Sql("UPDATE cgiapp_pages SET pageId = 'en/guide/' WHERE pageId = 'en/seeds/beans'");
        site.Settings["BaseUrl"] = "https://example.org";
        var visitor = await site.ServeAsync();
        var text = await visitor.TextAsync("/en/guide/index.md");
        Assert.Contains("> **Raw beans are poisonous.**", text);
        Assert.Contains("[pack and label it](https://example.org/en/seeds/save)", text);
        for (var round = 0; round < 2; round++)
        {
            var (html, markdown) = (
                await visitor.GetAsync("/en/guide/"),
                await visitor.GetAsync("/en/guide/", Markdown)
            );
            Assert.Equal(("text/html; charset=utf-8", "Accept, Accept-Encoding"), (html["Content-Type"], html["Vary"]));
            Assert.Equal(
                ("text/markdown; charset=utf-8", html["Vary"], text),
                (markdown["Content-Type"], markdown["Vary"], markdown.Text)
            );
            Assert.Contains("type=\"text/markdown\" href=\"/en/guide/index.md\"", html.Text);
        }

        Assert.Equal((301, "/en/guide/index.md"), (await visitor.GetAsync("/en/seeds/beans.md")).Redirect);
        Assert.StartsWith("# Sowing calendar", await visitor.TextAsync("/de/seeds/calendar.md"));
        Assert.Equal(404, await visitor.StatusAsync("/en/search.md"));
        Assert.Contains(
            "- [Über uns](https://example.org/de/ueber-uns.md): Eine",
            await visitor.TextAsync("/llms.txt")
        );
        _ = (await site.RunAsync("export", "out")).Ok;
        Assert.Equal(text, File.ReadAllText(site.PathOf("out/en/guide/index.md")));
        Assert.Equal(await visitor.TextAsync("/llms.txt"), File.ReadAllText(site.PathOf("out/llms.txt")));

        await visitor.TextAsync("/en/seeds/save.md");
        site.Sql("UPDATE cgiapp_pages SET isDraft = true WHERE internalId = 4");
        await visitor.UntilAsync("/en/seeds/save.md", 404);
        Assert.Equal(404, (await visitor.GetAsync("/en/seeds/save", Markdown)).Status);
        Assert.DoesNotContain(
            "seeds/save",
            await visitor.TextAsync("/en/guide/", Markdown) + await visitor.TextAsync("/llms.txt")
        );
        _ = (await site.RunAsync("export", "out")).Ok;
        Assert.False(File.Exists(site.PathOf("out/en/seeds/save.md")));
    }

    [Fact]
    public async Task Only_a_template_with_a_twin_has_Markdown_and_each_origin_has_its_own()
    {
        await using var site = await TestSite.CreateAsync();
        site.Page("en/a", 2);
        site.Page("de", 1, lang: "de");
        site.Settings["BaseUrl"] = "https://example.org";
        site.Settings["Languages:de:BaseUrl"] = "https://example.de";
        var visitor = await site.ServeAsync();
        var html = await visitor.GetAsync("/en/a", Markdown);
        Assert.Equal(
            ("en/a", "Accept-Encoding", 404),
            (html.Text, html["Vary"], await visitor.StatusAsync("/en/a.md"))
        );

        site.Write("templates/page.md.sbnhtml", "# {{ title }} {{ page.markdownUrl }}");
        await visitor.UntilAsync("/en/a.md", "# en/a /en/a.md");
        Assert.Equal("# en/a /en/a.md", await visitor.TextAsync("/en/a", Markdown));
        Assert.Equal("# de /index.md", await visitor.TextAsync("/index.md", ("Host", "example.de")));
        _ = (await site.RunAsync("export", "out")).Ok;
        Assert.Equal("# de /index.md", File.ReadAllText(site.PathOf("out/example.de/index.md")));
    }

    [Fact]
    public async Task Cloudflare_may_keep_a_page_but_not_the_Markdown_at_its_URL()
    {
        await using var site = await TestSite.CreateAsync("sqlite starter");
        await using var cdn = await CdnStandIn.StartAsync(site, "cloudflare");
        var visitor = await site.ServeAsync();
        await visitor.UntilAsync("/en/about", reply => cdn.KeysOf(reply).Length > 0);
        await visitor.UntilAsync("/en/about.md", reply => cdn.KeysOf(reply).Length > 0);
        Assert.Equal("max-age=0", cdn.LifetimeOf(await visitor.GetAsync("/en/about", Markdown)));
    }
}

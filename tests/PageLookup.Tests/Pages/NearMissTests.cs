namespace PageLookup.Tests.Pages;

/// <summary>The addresses that a visitor's habits, or the old host, make of a page's own.</summary>
public class NearMissTests
{
    [Theory, OnEachDatabase]
    public async Task What_a_static_host_would_answer_leads_to_the_page(string database)
    {
        await using var site = await TestSite.CreateAsync(database);
        site.Page("docs/faq/", 1);
        site.Page("2025/post.html", 2);
        site.Page("docs/file/", 3);
        site.Write("templates/pages/docs/file/index.html", "A file page");
        var visitor = await site.ServeAsync();

        Assert.Equal((301, "/docs/faq/?a=1"), (await visitor.GetAsync("/docs/faq/index.html?a=1")).Redirect);
        Assert.Equal((301, "/2025/post.html"), (await visitor.GetAsync("/2025/post")).Redirect);
        Assert.Equal("A file page", await visitor.TextAsync("/docs/file/index.html"));
        Assert.Equal(404, await visitor.StatusAsync("/docs/index.html"));
    }

    [Fact]
    public async Task A_languages_host_with_www_leads_to_its_origin()
    {
        await using var site = await TestSite.CreateAsync();
        site.Settings["BaseUrl"] = "https://example.org";
        site.Settings["Languages:de:BaseUrl"] = "https://example.de";
        site.Page("en/a", 1);
        site.Page("de/a", 1);
        var visitor = await site.ServeAsync();
        Assert.Equal("en/a", await visitor.TextAsync("/en/a", ("Host", "www.example.org")));

        Assert.Equal(
            (301, "https://example.de/a?b=1"),
            (await visitor.GetAsync("/a?b=1", ("Host", "www.example.de"))).Redirect
        );
        Assert.Equal(
            (301, "https://example.de/en/a"),
            (await visitor.GetAsync("/en/a", ("Host", "www.example.de"))).Redirect
        );
    }

    [Theory, InlineData("fix.patch"), InlineData("fix.diff")]
    public async Task A_patch_is_served_as_text(string name)
    {
        await using var site = await TestSite.CreateAsync();
        site.Write("public/" + name, "+a");

        Assert.Equal(
            "text/plain; charset=utf-8",
            (await (await site.ServeAsync()).GetAsync("/" + name))["Content-Type"]
        );
    }
}

using System.Text.RegularExpressions;
using Microsoft.Playwright;
using static Microsoft.Playwright.Assertions;

namespace PageLookup.Tests.Tool;

/// <summary>The starter's templates with its own content, and with content that they were not made for.</summary>
public class StarterLookTests
{
    [Theory]
    [InlineData("en")]
    [InlineData("de")]
    [InlineData("vi")]
    [InlineData("ar")]
    [Trait(Needs.Trait, Needs.Browser)]
    public async Task Every_kind_of_page_is_accessible_and_fits_the_screen(string lang)
    {
        await using var site = await TestSite.CreateAsync("sqlite starter");
        var visitor = await site.ServeAsync();
        await visitor.UntilAsync("/_pagelookup/search?q=a", 200);
        var ids = site.Query<string>(
            $"SELECT pageId FROM cgiapp_pages WHERE lang = '{lang}' "
                + "AND internalId IN (1, 2, 10, 11, 20, 22, 31) ORDER BY internalId"
        );
        var tag = site.Query<string>($"SELECT tag FROM cgiapp_tags WHERE lang = '{lang}'")[0];
        await using var browser = await Chromium.StartAsync(visitor.Origin);
        var tab = await browser.OpenAsync("/");
        await AssertFitAsync(tab, [.. ids[..^1], $"{ids[^1]}?q=110", $"{ids[4]}/tag/{tag}", $"{lang}/seeds/calendar"]);
        Assert.Empty(browser.Errors);
        await AssertFitAsync(tab, [$"{lang}/nothing"]);
    }

    [Fact]
    [Trait(Needs.Trait, Needs.Browser)]
    public async Task It_works_by_keyboard_and_copes_with_awkward_content()
    {
        await using var site = await TestSite.CreateAsync("sqlite starter");
        var word = new string('W', 60);
        var body =
            $"| a | b | c | d |\n|-|-|-|-|\n| {word} | {word} | c | d |\n\n```\n{word} {word};\n```\n\n> `{word}`";
        site.Sql(
            "INSERT INTO cgiapp_site (pageId, lang, title, body) VALUES ('ar/wide', 'ar', @word, @body)",
            new { word, body }
        );
        site.Sql("INSERT INTO cgiapp_site (pageId, lang, title) VALUES ('en/on', 'en', 'What''s on?')");
        site.Sql("INSERT INTO cgiapp_site (pageId, lang, title) VALUES ('en/on/today', 'en', 'Today')");
        site.Sql("INSERT INTO cgiapp_lang (lang, fallbackLang) VALUES ('fr', 'en'), ('he', 'en')");
        var visitor = await site.ServeAsync();
        await using var browser = await Chromium.StartAsync(visitor.Origin);
        var tab = await browser.OpenAsync("/");
        await AssertFitAsync(tab, ["ar/wide"]);
        await Expect(tab.Locator("pre")).ToHaveCSSAsync("direction", "ltr");
        await Expect(tab.Locator(".menu a", new() { HasText = "What's on?" })).ToHaveCSSAsync("direction", "ltr");

        foreach (var (width, path) in new[] { (390, "/ar"), (390, "/en"), (1280, "/ar"), (1280, "/en") })
        {
            await tab.SetViewportSizeAsync(width, 800);
            await tab.GotoAsync(path);
            foreach (var opener in await tab.Locator(".opener:visible, .burger:visible").AllAsync())
            {
                await opener.PressAsync("Enter");
                await tab.Keyboard.PressAsync("Tab");
                Assert.InRange((await tab.Locator(":popover-open :focus").BoundingBoxAsync()).Height, 44, 100);
                var box = await tab.Locator(":popover-open").BoundingBoxAsync();
                Assert.InRange(box.X, 0, width - box.Width);
                await tab.Keyboard.PressAsync("Escape");
                await Expect(tab.Locator(":popover-open")).ToHaveCountAsync(0);
            }
        }

        await tab.Locator(".menu .opener").First.PressAsync("Enter");
        await tab.Locator(":popover-open a").Last.PressAsync("Tab");
        await Expect(tab.Locator(".menu [popover]:visible")).ToHaveCountAsync(0);

        await visitor.UntilAsync("/_pagelookup/search?q=a", 200);
        await tab.GetByRole(AriaRole.Searchbox).PressSequentiallyAsync("rattle\n");
        await tab.GetByRole(AriaRole.Main).GetByText("A guide to beans").PressAsync("Enter");
        await tab.Locator(".contents").GetByText("Harvest the seed").PressAsync("Enter");
        await Expect(tab.Locator("h2:target")).ToBeInViewportAsync();
    }

    [Theory, OnEachDatabase]
    public async Task Every_page_can_be_reached_from_the_home(string database)
    {
        await using var site = await TestSite.CreateAsync(database + " starter");
        site.Pages(70, lineage: "0");
        foreach (var number in Enumerable.Range(100, 6))
        {
            site.Sql($"INSERT INTO cgiapp_site (pageId, lang, title) VALUES ('en/top{number}', 'en', 'Top')");
        }

        site.Sql("UPDATE cgiapp_pages SET isDraft = true WHERE internalId = 3");
        var visitor = await site.ServeAsync();
        Dictionary<string, string> pages = [];
        for (var pending = new Queue<string>(["/en/home"]); pending.TryDequeue(out var path); )
        {
            if (!pages.ContainsKey(path))
            {
                pages[path] = await visitor.TextAsync(path);
                Regex
                    .Matches(pages[path], "(?<=<a [^>]*href=\")/en/[^\"]+")
                    .ToList()
                    .ForEach(link => pending.Enqueue(link.Value));
            }
        }

        Assert.Empty(
            (await visitor.SitemapPathsAsync())
                .Where(path => path.StartsWith("/en/", StringComparison.Ordinal))
                .Except(pages.Keys)
        );
        Assert.DoesNotContain("class=\"button\"", pages["/en/home"]);
        Assert.Single(Regex.Matches(pages["/en/1000"].Split("breadcrumbs")[1].Split("</nav>")[0], ">Home<"));
        Assert.Contains("One packet left", pages["/en/seeds/drawers"]);
        Assert.Contains("The spring swap", pages["/en/news/page/2"]);
        Assert.Equal(4, Regex.Count(pages["/en/feed.xml"], "<entry"));

        site.Sql("UPDATE cgiapp_structure SET lastmod = '2020-01-01' WHERE internalId = 7");
        site.Sql("UPDATE cgiapp_pages SET body = 'Edited.' WHERE pageId = 'en/about'");
        var edited = await visitor.UntilAsync("/en/about", reply => reply.Text.Contains("Edited."));
        Assert.Contains($"Updated <time datetime=\"{DateTime.UtcNow.Year}", edited.Text);
    }

    [Fact]
    public async Task Check_names_a_blocked_picture_and_a_language_without_values()
    {
        await using var site = await TestSite.CreateAsync("sqlite starter");
        Assert.Empty(await site.JsonAsync("check"));
        site.Sql("INSERT INTO cgiapp_lang (lang) VALUES ('fr')");
        site.Sql(
            "UPDATE cgiapp_pages SET body = '![](https://example.org/a.png) ![](http://example.net/a.png)' "
                + "WHERE internalId = 7"
        );
        var report = (await site.RunAsync("check")).Ok;
        Assert.Contains("a picture from http://example.net, which browsers will block", report);
        Assert.DoesNotContain("example.org", report);
        Assert.Contains("It lacks values that 'en' has", report);

        site.Settings["ContentSecurityPolicy"] = "default-src 'self' *.example.com example.net";
        report = (await site.RunAsync("check")).Ok;
        Assert.Contains("https://example.org", report);
        Assert.DoesNotContain("example.net", report);
    }

    private static async Task AssertFitAsync(IPage tab, string[] ids)
    {
        foreach (var id in ids)
        {
            await tab.GotoAsync("/" + id);
            foreach (var width in new[] { 320, 390, 1280 })
            {
                await tab.SetViewportSizeAsync(width, 800);
                Assert.Equal((id, width), (id, await tab.EvaluateAsync<int>("document.documentElement.scrollWidth")));
                if (width != 320)
                {
                    await tab.EmulateMediaAsync(
                        new() { ColorScheme = width == 390 ? ColorScheme.Dark : ColorScheme.Light }
                    );
                    Assert.Empty(await Chromium.ViolationsAsync(tab));
                }
            }
        }
    }
}

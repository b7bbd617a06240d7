using System.Text.RegularExpressions;
using AngleSharp.Html.Parser;
using Microsoft.Playwright;
using static Microsoft.Playwright.Assertions;

namespace PageLookup.Tests.Tool;

/// <summary>The ways round a large site with the starter's templates.</summary>
public class StarterNavigationTests
{
    [Theory, OnEachDatabase]
    public async Task A_page_has_its_section_and_its_neighbours_and_the_switcher_keeps_its_place(string database)
    {
        await using var site = await TestSite.CreateAsync(database + " starter");
        site.Pages(500, lineage: "1,3");
        var visitor = await site.ServeAsync();
        async Task<string[]> FindAsync(string path, string selector, string attribute = null) =>
            [
                .. new HtmlParser()
                    .ParseDocument(await visitor.TextAsync(path))
                    .QuerySelectorAll(selector)
                    .Select(one => attribute is null ? one.TextContent : one.GetAttribute(attribute)),
            ];

        string[] before = ["Seeds", "Borrow seeds", "Save seeds", "Sowing calendar", "A guide to beans"];
        string[] window = [.. Enumerable.Range(1240, 24).Select(number => $"Page {number}")];
        string[] lines = [.. before, .. window, "All pages", "In the drawers"];
        Assert.Equal(lines, await FindAsync("/en/1250", ".side a"));
        Assert.Equal(["Page 1250"], await FindAsync("/en/1250", ".side [aria-current]"));
        Assert.Equal(["Page 1249", "Page 1251"], await FindAsync("/en/1250", ".neighbours bdi"));
        Assert.Equal(
            ["Bohnenstangen am Meer", "Die Packabende beginnen"],
            await FindAsync("/de/neuigkeiten/ernte", ".neighbours bdi")
        );
        Assert.Empty(await FindAsync("/en/about", ".side, .neighbours"));
        Assert.Equal(["/en/news"], await FindAsync("/en/news/tag/beans", "main .all", "href"));

        Assert.Contains("/de/suche?q=a%26b", await FindAsync("/en/search?q=a%26b", ".languages a", "href"));
        Assert.Contains("/de/neuigkeiten/page/2", await FindAsync("/en/news/page/2", ".languages a", "href"));
        site.Sql(
            "UPDATE cgiapp_lang SET fallbackLang = NULL; "
                + "UPDATE cgiapp_pages SET isDraft = true WHERE lang = 'de' AND internalId = 21"
        );
        await visitor.UntilAsync("/en/news/page/2", reply => reply.Text.Contains("href=\"/de/neuigkeiten\""));

        site.Settings["Preview:Key"] = Regex
            .Match(File.ReadAllText(site.PathOf("pagelookup.json")), "[0-9a-f]{64}")
            .Value;
        var preview = new Uri((await site.RunAsync("preview", "de/neuigkeiten/tauschtag")).Ok.Trim()).PathAndQuery;
        Assert.Contains("Entwurf", Assert.Single(await FindAsync(preview, ".preview")));
        Assert.Empty(await FindAsync("/de/neuigkeiten/ernte", ".preview"));
    }

    [Fact]
    [Trait(Needs.Trait, Needs.Browser)]
    public async Task On_a_phone_the_header_is_one_row_and_a_finger_reaches_every_entry_and_language()
    {
        await using var site = await TestSite.CreateAsync("sqlite starter");
        foreach (var file in Directory.GetFiles(site.PathOf("templates/labels"), "*.json"))
        {
            site.Sql(
                "INSERT OR IGNORE INTO cgiapp_lang (lang, fallbackLang) VALUES (@lang, 'en')",
                new { lang = Path.GetFileNameWithoutExtension(file) }
            );
        }

        site.Pages(8, lineage: "");
        var visitor = await site.ServeAsync();
        await using var browser = await Chromium.StartAsync(visitor.Origin, hasTouch: true);
        var tab = await browser.OpenAsync("/de/ueber-uns");
        await tab.SetViewportSizeAsync(320, 568);
        Assert.InRange((await tab.Locator("header").BoundingBoxAsync()).Height, 44, 70);
        foreach (
            var (button, links, count) in new[]
            {
                (".burger", ".menu a", 18),
                (".languages .opener", ".languages a", 36),
            }
        )
        {
            await tab.TapAsync(button);
            Assert.Empty(await Chromium.ViolationsAsync(tab));
            await Expect(tab.Locator(links)).ToHaveCountAsync(count);
            foreach (var link in await tab.Locator(links).AllAsync())
            {
                await link.TapAsync(new() { Trial = true });
                Assert.InRange((await link.BoundingBoxAsync()).Height, 44, 100);
            }
        }

        await tab.TapAsync(".languages [lang=he]");
        await Expect(tab.Locator("html[dir=rtl] .breadcrumbs a")).ToHaveTextAsync("דף הבית");
    }

    [Theory, InlineData("#ffee00"), InlineData("red; } body { display: none")]
    [Trait(Needs.Trait, Needs.Browser)]
    public async Task Any_accent_leaves_text_and_code_readable_in_both_schemes(string accent)
    {
        await using var site = await TestSite.CreateAsync("sqlite starter");
        const string Body =
            "[a](/en/home)\n\n```csharp {hl_lines=[2]}\nvar a = F(\"b\", 1); // c\nclass D { }\n```\n\n"
            + "> [!WARNING]\n> e";
        site.Sql("UPDATE cgiapp_values SET value = @accent WHERE param = 'accent'", new { accent });
        site.Sql("UPDATE cgiapp_pages SET body = @Body WHERE internalId = 4", new { Body });
        var visitor = await site.ServeAsync();
        await using var browser = await Chromium.StartAsync(visitor.Origin);
        var tab = await browser.OpenAsync("/en/seeds/save");
        await Expect(tab.Locator("html"))
            .ToHaveCSSAsync("--accent", accent[0] == '#' ? "rgb(255, 238, 0)" : "rgb(43, 87, 151)");
        foreach (
            var (scheme, ofCode) in new[]
            {
                (ColorScheme.Light, "rgb(255, 255, 255)"),
                (ColorScheme.Dark, "rgb(31, 34, 38)"),
            }
        )
        {
            await tab.EmulateMediaAsync(new() { ColorScheme = scheme });
            await Expect(tab.Locator("pre")).ToHaveCSSAsync("background-color", ofCode);
            Assert.Empty(await Chromium.ViolationsAsync(tab));
        }

        Assert.Empty(browser.Errors);
    }
}

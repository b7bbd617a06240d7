using System.Text.RegularExpressions;
using Microsoft.Playwright;

namespace PageLookup.Tests.Tool;

public class StarterSiteTests
{
    [Fact]
    [Trait(Needs.Trait, Needs.Browser)]
    public async Task The_insert_on_the_home_page_of_the_demo_adds_a_page()
    {
        var sqlite = Setup.Program("sqlite3");
        await using var site = await TestSite.CreateAsync("sqlite empty");
        var visitor = await site.ServeAsync("demo");
        await using var browser = await Chromium.StartAsync(visitor.Origin, "de-CH");
        var tab = await browser.OpenAsync("/");
        Assert.Equal(visitor.Origin + "/de/start", tab.Url);

        _ = (
            await Processes.RunAsync(site.Folder, sqlite, "demo/site.db", await tab.Locator("pre").InnerTextAsync())
        ).Ok;
        await visitor.UntilAsync("/de/hello", 200);
        await visitor.UntilAsync("/de/start", reply => reply.Text.Contains("href=\"/de/hello\""));
        await tab.ReloadAsync();
        await tab.GetByRole(AriaRole.Link, new() { Name = "Hello" }).ClickAsync();
        await Assertions.Expect(tab.Locator("article strong")).ToHaveTextAsync("first");
        Assert.Contains("/de/hello", await visitor.SitemapPathsAsync());
    }

    [Fact]
    [Trait(Needs.Trait, Needs.Browser)]
    public async Task Its_menu_and_switcher_work_under_its_policy()
    {
        await using var site = await TestSite.CreateAsync("sqlite starter");
        var visitor = await site.ServeAsync();
        Assert.StartsWith("default-src 'none'", (await visitor.GetAsync("/en/home"))["Content-Security-Policy"]);
        await using var browser = await Chromium.StartAsync(visitor.Origin);
        var tab = await browser.OpenAsync("/");
        await tab.GetByRole(AriaRole.Button, new() { Name = "Seeds" }).ClickAsync();
        await tab.Locator(".menu").GetByText("Sowing calendar").ClickAsync();
        await tab.GetByRole(AriaRole.Link, new() { Name = "العربية" }).ClickAsync();
        await Assertions
            .Expect(tab.Locator("html[dir=rtl] .notice + article[lang=en][dir=ltr] h1"))
            .ToHaveTextAsync("Sowing calendar");
        Assert.Empty(browser.Errors);
    }

    [Theory]
    [InlineData("", "")]
    [InlineData("/site", "/")]
    [InlineData("/site", "")]
    [Trait(Needs.Trait, Needs.Process)]
    public async Task Linkchecker_finds_nothing_wrong_behind_nginx(string folder, string proxyPath)
    {
        var linkchecker = Setup.Program("linkchecker");
        await using var site = await TestSite.CreateAsync("sqlite starter");
        var port = Processes.FreePort();
        var root = $"http://127.0.0.1:{port}{folder}";
        var backend = await site.ServeAsync("--base-url", root);

        site.Write(
            "linkcheckerrc",
            "[checking]\nmaxrequestspersecond=1000\n[filtering]\nignorewarnings=http-redirected\n"
        );
        var location =
            $"location {folder}/ {{ proxy_pass {backend.Origin}{proxyPath}; add_header LinkChecker on always; }}";
        using var proxy = await Nginx.StartAsync(site, port, location);
        using var visitor = new Visitor(root, null);

        Assert.Equal((301, folder + "/en/visit"), (await visitor.GetAsync("/en/opening-hours")).Redirect);
        Assert.Equal(57, (await visitor.SitemapPathsAsync()).Count(path => !path.Contains("/site")));
        var links = Regex
            .Matches(await visitor.TextAsync("/de/ueber-uns"), "(?:href|src)=\"([^#\"]+)")
            .Select(link => link.Groups[1].Value.Replace($"http://127.0.0.1:{port}", ""));
        Assert.All(links, link => Assert.Matches($"^{folder}/(?!site)", link));

        // As root, linkchecker becomes "nobody", who must be able to read its settings.
        _ = (await Processes.RunAsync(site.Folder, "chmod", "a+rx", site.Folder)).Ok;
        var report = (
            await Processes.RunAsync(
                site.Folder,
                "env",
                $"HOME={site.Folder}",
                "no_proxy=*",
                linkchecker,
                "--no-status",
                "-f",
                "linkcheckerrc",
                root + "/",
                root + "/sitemap.xml"
            )
        ).Ok;
        Assert.Matches(@"\d{2,} links? in \d{2,} URLs checked. 0 warnings found.*0 errors found", report);
    }
}

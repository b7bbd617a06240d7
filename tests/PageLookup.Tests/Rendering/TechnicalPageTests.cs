using System.Text.RegularExpressions;
using Microsoft.Playwright;
using static Microsoft.Playwright.Assertions;

namespace PageLookup.Tests.Rendering;

public class TechnicalPageTests
{
    private const string EveryFeature = """
        What a page can hold, by {{< param author >}}.
        {.lead}

        ## Code {#code}

        ```js {title="sow.js" hl_lines=[2]}
        // Sows one row.
        export function sow(beans) { return beans.map(bean => `${bean.name}: ${bean.depth * 2} cm`) ?? null; }
        ```

        > [!WARNING]
        > Raw beans are poisonous.

        Bean
        : A seed in a pod, about $d = 2r$ wide.

        {{< tabs >}}
        {{< tab name="Shell" >}}
        ```sh
        echo "first tab"
        ```
        {{< /tab >}}
        {{% tab name="YAML" %}}
        ```yml
        second: tab
        ```
        {{% /tab %}}
        {{< /tabs >}}

        {{< details summary="More" >}}Folded words{{< /details >}}

        {{< gallery >}}
        {{< figure src="/assets/beans.jpg" alt="Beans" caption="Dried *beans*" >}}
        {{< figure src="/assets/garden.jpg" alt="A garden" title="Garden" link="/en/about" >}}
        {{< /gallery >}}

        {{< youtube id="abc" start="5" title="How to sow" >}}

        {{< vimeo 123 >}}

        {{< audio "https://media.example/a.mp3" >}}

        {{< video src="https://media.example/a.mp4" poster="https://media.example/a.jpg" >}}
        """;

    [Theory]
    [InlineData("cs", "var s = \"<b>\";\t// 😀 &amp;", "hl-comment")]
    [InlineData("console", "$ echo \"a\"", "hl-string")]
    [InlineData("yml", "a: true", "hl-constant")]
    [InlineData("Python", "def a():\n\n  pass", "hl-keyword")]
    [InlineData("html", "<a href='{{< x >}}'>", "hl-name")]
    [InlineData("unheard-of", "var a", null)]
    public async Task Code_gets_classes_and_keeps_its_text(string language, string code, string? expected)
    {
        await using var site = await CreateAsync("{{ body | markdown }}", $"```{language}\n{code}\n```");
        var html = await (await site.ServeAsync()).TextAsync("/en/a");
        Assert.Equal(code + "\n\n", WebUtility.HtmlDecode(Regex.Replace(html, "<[^>]*>", "")));
        Assert.Equal(expected is not null, html.Contains($"<span class=\"{expected}"));
    }

    [Fact]
    public async Task Code_past_the_budget_is_plain()
    {
        await using var site = await CreateAsync(
            "{{ body | markdown }}",
            $"```js\n{string.Concat(Enumerable.Repeat("let a;\n", 5000))}```"
        );
        Assert.DoesNotContain("<span", await (await site.ServeAsync()).TextAsync("/en/a"));
    }

    [Fact]
    public async Task A_body_is_parsed_once_for_all_its_uses_and_languages()
    {
        await using var site = await CreateAsync(
            "{{ (body | headings).size }}{{ body | summary }}{{ body | markdown }}",
            "# A\n\nWords {{< none >}}"
        );
        site.Sql("INSERT INTO cgiapp_lang (lang, fallbackLang) VALUES ('de', 'en')");
        var visitor = await site.ServeAsync();
        var parses = visitor.Count("pagelookup.markdown.parses");
        Assert.Equal(await visitor.TextAsync("/en/a"), await visitor.TextAsync("/de/a"));
        Assert.Equal(1, parses());
    }

    [Theory]
    [InlineData("See [this][1] first.", "See this first. Words…")]
    [InlineData("<!-- secret\n\n@ -->Open", "Open Words and more…")]
    public async Task A_summary_of_a_long_text_is_that_of_the_whole(string start, string expected)
    {
        var words = string.Concat(Enumerable.Repeat("\n\nWords and more words", 2000));
        await using var site = await CreateAsync(
            "{{ body | summary 22 }}",
            start.Replace("@", words[..2000]) + words + "\n\n[1]: /a"
        );
        Assert.Equal(expected, await (await site.ServeAsync()).TextAsync("/en/a"));
    }

    [Fact]
    public async Task A_summary_does_not_parse_the_end_of_a_long_text()
    {
        var start = string.Concat(Enumerable.Repeat("Words and more words\n\n", 2000));
        await using var site = await CreateAsync("{{ body | summary 10 }}", start + new string('>', 500) + " too deep");
        Assert.Equal("Words and…", await (await site.ServeAsync()).TextAsync("/en/a"));
    }

    [Fact]
    public async Task Each_text_of_a_page_has_its_own_footnotes()
    {
        await using var site = await CreateAsync(
            "{{ body | markdown }}{{ 'B[^1]\\n\\n[^1]: b' | markdown }}",
            "A[^1]\n\n[^1]: a"
        );
        var html = await (await site.ServeAsync()).TextAsync("/en/a");
        Assert.Equal(
            ["fnref:1", "fn:1", "fnref:2-1", "fn:2-1"],
            Regex.Matches(html, "(?<= id=\")[^\"]+").Select(id => id.Value)
        );
        Assert.Equal(
            ["fn:1", "fnref:1", "fn:2-1", "fnref:2-1"],
            Regex.Matches(html, "(?<= href=\"#)[^\"]+").Select(id => id.Value)
        );
    }

    [Fact]
    public async Task Check_names_what_is_removed_and_a_frame_that_the_policy_blocks()
    {
        await using var site = await CreateAsync(
            "{{ body | markdown }}",
            "<iframe src=\"https://video.example/1\"></iframe><b onclick=\"x\">a</b><script>x</script>"
        );
        site.Settings["ContentSecurityPolicy"] = "default-src 'self'";
        Assert.Contains(
            "<script>, the frame of https://video.example/1, onclick of <b>",
            (await site.RunAsync("check")).Ok
        );
        site.Settings["Frames:0"] = "https://video.example";
        Assert.Contains(
            "a frame from https://video.example, which browsers will block",
            (await site.RunAsync("check")).Ok
        );
        site.Settings["ContentSecurityPolicy"] = "default-src 'self'; frame-src video.example";
        Assert.DoesNotContain("frame-blocked", (await site.RunAsync("check")).Ok);
        site.Settings["Frames:0"] = "video.example/path";
        Assert.Contains("Frames needs origins", (await site.RunAsync("check")).Error);
    }

    [Fact, Trait(Needs.Trait, Needs.Browser)]
    public async Task A_page_with_every_feature_is_accessible_and_loads_nothing_from_other_hosts()
    {
        await using var site = await TestSite.CreateAsync("sqlite starter");
        site.Sql(
            "INSERT INTO cgiapp_site (pageId, lang, title, body) VALUES ('de/all', 'de', 'All', @EveryFeature)",
            new { EveryFeature }
        );
        site.Sql(
            "INSERT INTO cgiapp_values SELECT lang, internalId, 'author', 'us' FROM cgiapp_pages WHERE title = 'All'"
        );
        Assert.Empty(await site.JsonAsync("check"));
        var visitor = await site.ServeAsync();
        await using var browser = await Chromium.StartAsync(visitor.Origin);
        var tab = await browser.OpenAsync("/");
        List<string> foreign = [];
        await tab.RouteAsync(
            url => !url.StartsWith(visitor.Origin, StringComparison.Ordinal),
            route =>
            {
                foreign.Add(route.Request.Url);
                return route.FulfillAsync(new() { Body = "" });
            }
        );
        await tab.GotoAsync("/de/all");
        foreach (var width in new[] { 320, 1280 })
        {
            await tab.SetViewportSizeAsync(width, 800);
            Assert.Equal(width, await tab.EvaluateAsync<int>("document.documentElement.scrollWidth"));
            Assert.Empty(await Chromium.ViolationsAsync(tab));
        }

        await Expect(tab.Locator("p.lead")).ToHaveTextAsync("What a page can hold, by us.");
        await Expect(tab.Locator(".markdown-alert-title")).ToHaveTextAsync("Warnung");
        await Expect(tab.Locator(".language-yml")).ToBeHiddenAsync();
        await tab.GetByText("YAML").ClickAsync();
        await Expect(tab.Locator(".language-yml")).ToBeVisibleAsync();
        await Expect(tab.Locator(".language-sh")).ToBeHiddenAsync();
        Assert.Empty(foreign);

        await tab.RunAndWaitForResponseAsync(
            () => tab.Locator("iframe").First.ContentFrame.GetByRole(AriaRole.Link).ClickAsync(),
            _ => true
        );
        Assert.Equal(["https://www.youtube-nocookie.com/embed/abc?autoplay=1&start=5"], foreign);
        Assert.Empty(browser.Errors);
    }

    private static async Task<TestSite> CreateAsync(string template, string body)
    {
        var site = await TestSite.CreateAsync();
        site.Page("en/a", 1);
        site.Sql("UPDATE cgiapp_pages SET body = @body", new { body });
        site.Template(template);
        return site;
    }
}

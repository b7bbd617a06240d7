using System.Text.RegularExpressions;

namespace PageLookup.Tests.Pages;

public class OriginTests
{
    private static readonly (string, string) Com = ("Host", "example.com");
    private static readonly (string, string) De = ("Host", "example.de");

    [Theory]
    [InlineData("example.de", "/uber", "200 de/uber")]
    [InlineData("EXAMPLE.de:8080", "/uber", "200 de/uber")]
    [InlineData("example.de", "/", "200 de")]
    [InlineData("example.de", "/impressum", "200 impressum")]
    [InlineData("example.de", "/only", "200 en/only")]
    [InlineData("example.de", "/de/uber?a=b", "301 /uber?a=b")]
    [InlineData("example.de", "/de", "301 /")]
    [InlineData("example.de", "/Uber/", "301 /uber")]
    [InlineData("example.de", "/alt", "301 /uber")]
    [InlineData("example.de", "/archiv/uber", "301 /uber")]
    [InlineData("example.de", "/en/about", "301 https://example.com/en/about")]
    [InlineData("example.de", "/nichts", "404 de/404")]
    [InlineData("example.de", "//example.net", "404 de/404")]
    [InlineData("example.de", "/bild.txt", "200 Bild")]
    [InlineData("example.com", "/de/uber", "301 https://example.de/uber")]
    [InlineData("example.com", "/de/alt", "301 https://example.de/uber")]
    [InlineData("example.com", "/impressum/", "301 https://example.de/impressum")]
    [InlineData("example.com", "/uber", "404 en/404")]
    [InlineData("example.com", "/", "302 /en/home")]
    [InlineData("unknown.example", "/de/uber", "301 https://example.de/uber")]
    public async Task A_page_answers_on_its_own_origin_and_is_one_redirect_from_any_other(
        string host,
        string path,
        string expected
    )
    {
        await using var site = await SiteAsync();
        var visitor = await site.ServeAsync();
        await visitor.GetAsync(path, host == "example.com" ? De : Com);
        var reply = await visitor.GetAsync(path, ("Host", host));
        Assert.Equal(expected, $"{reply.Status} {reply["Location"] ?? reply.Text}");
    }

    [Theory, OnEachDatabase]
    public async Task Links_sitemaps_and_robots_follow(string database)
    {
        await using var site = await SiteAsync(database);
        site.Template(
            "{{ page.url }} {{ page.url | absolute_url }} {{ 'assets/a.css' | url }} {{ '/en/about#b' | link }} "
                + "{{ for one in page.languages }}{{ one.url }} {{ end }}{{ page.head }}"
                + "{{ '[a](/de/uber?c) [b](page:3)' | markdown }}"
        );
        var visitor = await site.ServeAsync();
        Assert.Equal(
            """
            /uber https://example.de/uber /assets/a.css https://example.com/en/about#b
            /uber https://example.com/en/about
            <link rel="canonical" href="https://example.de/uber">
            <link rel="alternate" hreflang="de" href="https://example.de/uber">
            <link rel="alternate" hreflang="en" href="https://example.com/en/about">
            <link rel="alternate" hreflang="x-default" href="https://example.com/en/about">
            <p><a href="/uber?c">a</a> <a href="/impressum">b</a></p>
            """.Split(),
            (await visitor.TextAsync("/uber", De)).Replace("><p>", "> <p>").Trim().Split()
        );
        Assert.Equal(
            await visitor.TextAsync("/en/about", Com),
            await visitor.TextAsync("/en/about", ("Host", "unknown.example"))
        );

        async Task<IEnumerable<string>> ListedAsync((string, string) host) =>
            Regex
                .Matches(await visitor.TextAsync("/sitemap.xml", host), "(?<=<loc>https://)[^<]+")
                .Select(url => url.Value)
                .Order();
        Assert.Equal(["example.de/", "example.de/impressum", "example.de/uber"], await ListedAsync(De));
        Assert.Equal(["example.com/en/about", "example.com/en/home", "example.com/en/only"], await ListedAsync(Com));
        Assert.Contains("Sitemap: https://example.de/sitemap.xml", await visitor.TextAsync("/robots.txt", De));
    }

    [Fact]
    public async Task The_default_language_may_have_the_main_origin()
    {
        await using var site = await SiteAsync();
        site.Settings.Remove("BaseUrl");
        site.Settings["Languages:en:BaseUrl"] = "https://example.com/site";
        site.Page("fr/sur", 2);
        site.Template("{{ for one in page.languages }}{{ one.url }} {{ end }}");
        var visitor = await site.ServeAsync();
        Assert.Equal("https://example.de/uber /site/about /site/fr/sur ", await visitor.TextAsync("/site/fr/sur", Com));
        Assert.Equal((301, "/site/about"), (await visitor.GetAsync("/site/en/about", Com)).Redirect);
        Assert.Equal((301, "https://example.com/site/fr/sur"), (await visitor.GetAsync("/fr/sur", De)).Redirect);
    }

    [Fact]
    public async Task Lists_search_and_previews_follow()
    {
        await using var site = await SiteAsync();
        site.Settings["Preview:Key"] = "a long and random key";
        site.Page("de/eins", 10, lineage: "1");
        site.Page("de/zwei", 11, lineage: "1");
        site.Template("{{ list = pages.list per_page: 1 }}{{ list.items[0].url }} {{ list.next }}{{ list.previous }}");
        var visitor = await site.ServeAsync();
        Assert.Equal("/eins /page/2", await visitor.TextAsync("/", De));
        Assert.Equal("/zwei /", await visitor.TextAsync("/page/2", De));
        Assert.Equal((301, "/"), (await visitor.GetAsync("/page/1", De)).Redirect);
        Assert.Equal((301, "https://example.de/page/2"), (await visitor.GetAsync("/de/page/2", Com)).Redirect);

        await visitor.UntilAsync("/_pagelookup/search?lang=de&q=zwei", reply =>
            reply.Text.Contains("\"https://example.de/zwei")
        );
        Assert.Contains("\"url\":\"/zwei\"", await visitor.TextAsync("/_pagelookup/search?q=zwei", De));
        Assert.StartsWith("https://example.de/_pagelookup/preview?", (await site.RunAsync("preview", "impressum")).Ok);
    }

    [Fact]
    public async Task An_export_has_a_folder_for_each_origin()
    {
        await using var site = await SiteAsync();
        _ = (await site.RunAsync("export", "out")).Ok;
        string Read(string name) => File.ReadAllText(site.PathOf("out/" + name));
        string[] files =
        [
            "index.html",
            "uber/index.html",
            "impressum/index.html",
            "only/index.html",
            "404.html",
            "bild.txt",
        ];
        Assert.Equal(
            ["de", "de/uber", "impressum", "en/only", "de/404", "Bild"],
            files.Select(name => Read("example.de/" + name))
        );
        Assert.Equal("en/about", Read("example.com/en/about/index.html"));
        Assert.Equal("/de/* https://example.de/:splat 301\n", Read("example.com/_redirects"));
        Assert.Equal(
            [
                "/about /uber 301",
                "/alt /uber 301",
                "/archiv/* /:splat 301",
                "/en/* https://example.com/en/:splat 301",
                "/home / 301",
            ],
            Read("example.de/_redirects").Trim().Split('\n').Order()
        );
        Assert.False(
            Directory.Exists(site.PathOf("out/example.com/de")) || Directory.Exists(site.PathOf("out/example.de/en"))
        );
    }

    [Theory]
    [InlineData("Languages:fr:BaseUrl", "example.fr", "needs a full URL")]
    [InlineData("Languages:fr:BaseUrl", "https://example.de", "a host of its own")]
    [InlineData("Languages:fr:BaseUrl", "https://example.com/fr", "another host than BaseUrl")]
    [InlineData("Languages:fr:BasUrl", "https://example.fr", "Did you mean Languages:fr:BaseUrl?")]
    [InlineData("Languages:fr", "https://example.fr", "such as Languages:fr:BaseUrl")]
    [InlineData("BaseUrl", "", "BaseUrl is needed")]
    [InlineData("ContentTypes:pem", "pem", "ContentTypes:pem needs a type")]
    public async Task A_wrong_setting_is_explained(string name, string value, string message)
    {
        await using var site = await SiteAsync();
        site.Settings[name] = value;
        Assert.Contains(message, (await site.RunAsync("check")).Refusal);
    }

    [Fact]
    [Trait(Needs.Trait, Needs.Process)]
    public async Task Linkchecker_finds_nothing_wrong_with_two_origins_behind_nginx()
    {
        await using var site = await TestSite.CreateAsync("sqlite starter");
        var (main, german) = (Processes.FreePort(), Processes.FreePort());
        site.Settings["BaseUrl"] = $"http://127.0.0.1:{main}";
        site.Settings["Languages:de:BaseUrl"] = $"http://127.0.0.1:{german}";
        var visitor = await site.ServeAsync();
        var proxy =
            $"listen 127.0.0.1:{german}; location / {{ proxy_pass {visitor.Origin}; proxy_set_header Host $http_host; "
            + "add_header LinkChecker on always; }";
        using var nginx = await Nginx.StartAsync(site, main, proxy);
        site.Write("linkcheckerrc", "[checking]\nmaxrequestspersecond=1000\n");
        _ = (await Processes.RunAsync(site.Folder, "chmod", "a+rx", site.Folder)).Ok;
        var starts = new[] { main, german }.SelectMany(port =>
            new[] { $"http://127.0.0.1:{port}/", $"http://127.0.0.1:{port}/sitemap.xml" }
        );
        var report = await Processes.RunAsync(
            site.Folder,
            Setup.Program("linkchecker"),
            ["--config", "linkcheckerrc", "--verbose", "--no-status", .. starts]
        );
        Assert.Contains("0 errors found", report.Out);
        Assert.Contains($":{german}/ueber-uns", report.Out);
        Assert.DoesNotContain("/de/", report.Out);
    }

    private static async Task<TestSite> SiteAsync(string database = "sqlite")
    {
        var site = await TestSite.CreateAsync(database);
        site.Settings["BaseUrl"] = "https://example.com";
        site.Settings["Languages:de:BaseUrl"] = "https://example.de";
        site.Page("en/home", 1);
        site.Page("de", 1, lang: "de");
        site.Page("en/about", 2);
        site.Page("de/uber", 2);
        site.Page("impressum", 3, lang: "de");
        site.Page("en/only", 4);
        site.Page("en/404", 404);
        site.Page("de/404", 404);
        site.Sql("UPDATE cgiapp_lang SET fallbackLang = 'en' WHERE lang = 'de'");
        site.Sql("INSERT INTO cgiapp_redirects (pageId, url) VALUES ('de/alt', '/de/uber'), ('de/archiv/*', '/de/*')");
        site.Write("public/de/bild.txt", "Bild");
        site.Write("public/bild.txt", "picture");
        return site;
    }
}

namespace PageLookup.Tests.Pages;

public class LanguageTests
{
    [Theory, OnEachDatabase]
    public async Task The_root_chooses_by_accept_language(string database)
    {
        await using var site = await TestSite.CreateAsync(database);
        foreach (var lang in new[] { "en", "de", "zh-Hant", "zh-Hans", "fa-IR", "pt-BR", "es-419" })
        {
            site.Page($"{lang}/home", 1, lang: lang);
        }

        var visitor = await site.ServeAsync();
        (string Header, string Lang)[] choices =
        [
            ("de-CH", "de"),
            ("zh-TW", "zh-Hant"),
            ("zh-CN", "zh-Hans"),
            ("fa", "fa-IR"),
            ("PT-br", "pt-BR"),
            ("es-MX", "es-419"),
            ("fi", "en"),
            ("", "en"),
            (";;,q=", "en"),
            ("en;q=0.4, de;q=0.9", "de"),
            ("de;q=0, de-CH;q=0, fa;q=0.1", "fa-IR"),
            ("en;q=0, *", "de"),
            ("fi, sv, nb, da, is, et, de;q=0.1", "de"),
        ];
        foreach (var (header, lang) in choices)
        {
            var reply = await visitor.GetAsync("/", ("Accept-Language", header));
            Assert.Equal(
                (header, 302, $"/{lang}/home", "Accept-Language"),
                (header, reply.Status, reply["Location"], reply["Vary"])
            );
        }

        Assert.Equal((302, "/de/home"), (await visitor.GetAsync("/de")).Redirect);
        Assert.Equal((302, "/zh-Hant/home"), (await visitor.GetAsync("/ZH-hant/")).Redirect);
        Assert.Equal((301, "/pt-BR/home"), (await visitor.GetAsync("/pt-br/Home")).Redirect);
        Assert.Equal("zh-Hant", (await visitor.GetAsync("/zh-Hant/home"))["Content-Language"]);
    }

    [Theory, OnEachDatabase]
    public async Task Hreflang_is_reciprocal_and_has_only_live_pages_and_accepted_codes(string database)
    {
        await using var site = await TestSite.CreateAsync(database);
        foreach (var lang in new[] { "en", "ar", "es-419", "fr", "haw" })
        {
            site.Page($"{lang}/ü", 1, lang: lang);
        }

        site.Sql("UPDATE cgiapp_pages SET isDraft = true WHERE lang = 'fr'");
        site.Template(
            "{{ page.head }}|{{ page.dir }}|{{ for other in page.alternates "
                + "}}{{ if other.current }}{{ other.name }}{{ end }}{{ end }}"
        );
        var visitor = await site.ServeAsync("--base-url", "https://example.org");
        const string Links = """
            <link rel="alternate" hreflang="ar" href="https://example.org/ar/%C3%BC">
            <link rel="alternate" hreflang="en" href="https://example.org/en/%C3%BC">
            <link rel="alternate" hreflang="es" href="https://example.org/es-419/%C3%BC">
            <link rel="alternate" hreflang="x-default" href="https://example.org/en/%C3%BC">
            """;

        Assert.Equal(
            $"<link rel=\"canonical\" href=\"https://example.org/ar/%C3%BC\">\n{Links}|rtl|العربية",
            await visitor.TextAsync("/ar/%C3%BC")
        );
        Assert.EndsWith($"{Links}|ltr|English", await visitor.TextAsync("/en/%C3%BC"));
        Assert.DoesNotContain("hreflang", await visitor.TextAsync("/haw/%C3%BC"));
        Assert.Equal(
            [4, 4, 4, 0],
            (await visitor.SitemapAsync()).Select(url =>
                url.Elements().Count(element => element.Name.LocalName == "link")
            )
        );
    }

    [Theory, OnEachDatabase]
    public async Task A_fallback_page_has_the_source_text_in_its_own_frame_until_it_is_translated(string database)
    {
        await using var site = await TestSite.CreateAsync(database);
        site.Page("en/home", 1);
        site.Page("de/start", 1);
        site.Page("gsw/start", 1, lang: "gsw");
        site.Page("en/about", 2, "About");
        site.Page("bare", 3);
        site.Sql(
            """
            INSERT INTO cgiapp_values (lang, param, value)
              VALUES ('en', 'a', 'en a'), ('en', 'b', 'en b'), ('de', 'a', 'de a');
            INSERT INTO cgiapp_loops (lang, loopName, param, value) VALUES ('en', 'list', 'x', 'en x')
            """
        );
        site.Template(
            "{{ title }} {{ page.isFallback }} {{ value.a }} {{ value.b }} {{ loop.list[0].x }} {{ "
                + "href.refer 2 }}{{ for item in menu.structure }} {{ item.url }}{{ end }} {{ page.head }}"
        );
        var visitor = await site.ServeAsync();
        Assert.Equal(404, await visitor.StatusAsync("/de/about"));

        site.Sql(
            "UPDATE cgiapp_lang SET fallbackLang = CASE lang WHEN 'de' THEN 'en' WHEN 'gsw' THEN 'de' ELSE 'gsw' END"
        );
        await visitor.UntilAsync(
            "/de/about",
            "About true de a en b en x de/about /de/start /de/about /de/bare "
                + $"<link rel=\"canonical\" href=\"{visitor.Origin}/en/about\">"
        );
        Assert.StartsWith("bare true de a", await visitor.TextAsync("/gsw/bare"));
        Assert.Equal(404, await visitor.StatusAsync("/de/nowhere"));
        Assert.DoesNotContain(
            "de/about",
            await visitor.TextAsync("/sitemap.xml") + await visitor.TextAsync("/en/about")
        );

        site.Page("de/ueber-uns", 2);
        Assert.Equal((301, "/de/ueber-uns"), (await visitor.UntilAsync("/de/about", 301)).Redirect);
    }

    [Theory]
    [InlineData("tr_TR.UTF-8", "Europe/Istanbul")]
    [InlineData("fa_IR.UTF-8", "Asia/Tehran")]
    [InlineData("th_TH.UTF-8", "Asia/Bangkok")]
    [InlineData("fi_FI.UTF-8", "Pacific/Kiritimati")]
    [Trait(Needs.Trait, Needs.Process)]
    public async Task Nothing_depends_on_the_locale_or_zone_of_the_server(string locale, string zone)
    {
        await using var site = await TestSite.CreateAsync();
        site.Page("de/info", 1, changefreq: "DAILY", rank: -1);
        site.Page("de/old", 2, template: "old.TMPL");
        site.Sql("UPDATE cgiapp_structure SET lastmod = '2027-03-01 23:30'");
        site.Template(
            "{{ page.lastmod }} {{ page.rank }} {{ 1234.5 }} {{ 1234.5 | local_number 2 }} {{ page.lastmod "
                + "| local_date }} {{ 'i' | string.upcase }} {{ page.lastmod | date.to_string '%Y-%m-%d' }}"
        );
        site.Write("templates/old.TMPL", "<tmpl_if TITLE><tmpl_var TITLE></tmpl_if>");
        var (visitor, _) = await site.ServeInProcessAsync(("LC_ALL", locale), ("TZ", zone));

        Assert.Equal(
            "2027-03-01 23:30:00 -1 1234.5 1.234,50 1. März 2027 I 2027-03-01",
            await visitor.TextAsync("/de/info")
        );
        Assert.Equal("de/old", await visitor.TextAsync("/de/old"));
        Assert.Equal((301, "/de/info"), (await visitor.GetAsync("/DE/INFO")).Redirect);
        Assert.Contains(
            "<lastmod>2027-03-01</lastmod><changefreq>daily</changefreq><priority>0.5</priority>",
            await visitor.TextAsync("/sitemap.xml")
        );
    }
}

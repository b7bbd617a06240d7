using Microsoft.Extensions.Time.Testing;

namespace PageLookup.Tests.Pages;

public class LookupTests
{
    [Theory, OnEachSchema]
    public async Task Ids_match_exactly_and_may_hold_anything(string database)
    {
        await using var site = await TestSite.CreateAsync(database);
        string[] ids = ["en/côte", "en/v1.2/notes.html", "en/it's a page", "ja/日本語", "en/100%", "en/a?b#c", "en/😀"];
        foreach (var (i, id) in ids.Index())
        {
            site.Page(id, i + 1, title: $"{i}");
        }

        var visitor = await site.ServeAsync();
        foreach (var (i, id) in ids.Index())
        {
            Assert.Equal($"{i}", await visitor.TextAsync("/" + Visitor.Encode(id)));
        }

        Assert.Equal(404, await visitor.StatusAsync("/en/cote"));
        Assert.Equal(404, await visitor.StatusAsync("/en/c%C3%B4te%20"));
        Assert.Equal(404, await visitor.StatusAsync("/en/%F0%9F%98%81"));
    }

    [Theory, OnEachSchema]
    public async Task No_url_gives_a_server_error(string database)
    {
        await using var site = await TestSite.CreateAsync(database);
        site.Page("en/home", 1);
        var visitor = await site.ServeAsync();
        string[] paths =
        [
            "/%00",
            "/en/%FF%FE",
            "/%ED%A0%80",
            "/../site.db",
            "/assets/../page.sbnhtml",
            "/assets/..%2Fpage.sbnhtml",
            "/page.sbnhtml",
            "/'%20OR%201=1--",
            "/%22;%5C",
            "/%EF%BF%BE",
            "//",
            "/%0D%0A",
            "/" + new string('a', 8000),
            "/sitemap-9-1.xml",
        ];
        foreach (var path in paths)
        {
            Assert.Contains(await visitor.StatusAsync(path), new[] { 400, 404 });
        }

        var post = await visitor.PostAsync("/en/home");
        Assert.Equal((405, "GET, HEAD"), (post.Status, post["Allow"]));
    }

    [Theory, OnEachSchema]
    public async Task A_new_column_shows_with_no_restart_and_prints_alike_everywhere(string database)
    {
        await using var site = await TestSite.CreateAsync(database);
        site.Page("en/a", 1);
        site.Template(
            "{{ heroText }}|{{ price }}|{{ day }}|{{ page.priority "
                + "}}|{{ if stock }}some{{ else }}none{{ end }}|{{ pageId }}"
        );
        var visitor = await site.ServeAsync();
        Assert.Equal("|||0.5|none|", await visitor.TextAsync("/en/a"));

        site.Sql(
            """
            ALTER TABLE cgiapp_pages ADD COLUMN heroText TEXT; ALTER TABLE cgiapp_pages ADD COLUMN price DECIMAL(8,2);
            ALTER TABLE cgiapp_pages ADD COLUMN day DATE; ALTER TABLE cgiapp_lang ADD COLUMN stock INTEGER;
            UPDATE cgiapp_pages SET heroText = 'Hi', price = 4.50, day = '2027-03-01'; UPDATE cgiapp_lang SET stock = 0
            """
        );
        await visitor.UntilAsync("/en/a", "Hi|4.5|2027-03-01|0.5|none|");
    }

    [Theory, OnEachSchema]
    public async Task A_miss_gets_the_not_found_page_of_its_language(string database)
    {
        await using var site = await TestSite.CreateAsync(database);
        site.Page("en/missing", 404, priority: null, changefreq: "never");
        site.Page("de/fehlt", 404);
        site.Page("fr/a", 1);
        site.Template("{{ title }} {{ pagelookup_message | raw }}");
        var visitor = await site.ServeAsync();

        var reply = await visitor.GetAsync("/de/%3Cb%3E");
        Assert.Equal(
            (404, "de/fehlt de/%3Cb%3E", "no-cache", null),
            (reply.Status, reply.Text, reply["Cache-Control"], reply["Expires"])
        );
        Assert.Equal("en/missing fr/x", (await visitor.GetAsync("/fr/x")).Text);
        Assert.Equal("en/missing ", await visitor.TextAsync("/en/missing"));

        site.Sql("DELETE FROM cgiapp_pages WHERE internalId = 404");
        Assert.Equal(
            404,
            (await visitor.UntilAsync("/de/x", plain => plain.Text.Contains("<h1>Not found</h1>"))).Status
        );
    }

    [Theory, OnEachSchema]
    public async Task Changefreq_sets_the_expiry(string database)
    {
        await using var site = await TestSite.CreateAsync(database);
        var now = new DateTimeOffset(2027, 3, 1, 0, 0, 0, TimeSpan.Zero);
        site.Clock = new FakeTimeProvider(now);
        (string Word, int Hours)[] lifetimes =
        [
            ("hourly", 1),
            ("Daily", 24),
            (" daily", 24),
            ("weekly", 168),
            ("monthly", 720),
            ("yearly", 8760),
            ("never", 26280),
        ];
        foreach (var (i, lifetime) in lifetimes.Index())
        {
            site.Page($"p{i}", i + 1, changefreq: lifetime.Word);
        }

        site.Page("always", 20, changefreq: "always");
        site.Page("none", 21);
        var visitor = await site.ServeAsync();
        foreach (var (i, (_, hours)) in lifetimes.Index())
        {
            var reply = await visitor.GetAsync($"/p{i}");
            Assert.Equal(
                ($"max-age={hours * 3600}", now.AddHours(hours).ToString("R")),
                (reply["Cache-Control"], reply["Expires"])
            );
        }

        var (always, none) = (await visitor.GetAsync("/always"), await visitor.GetAsync("/none"));
        Assert.Equal(("max-age=0", "Thu, 01 Jan 1970 00:00:00 GMT"), (always["Cache-Control"], always["Expires"]));
        Assert.Equal(("no-cache", null), (none["Cache-Control"], none["Expires"]));

        site.Settings["Expiry"] = "false";
        Assert.Equal("no-cache", (await (await site.ServeAsync()).GetAsync("/p0"))["Cache-Control"]);
    }

    [Theory, OnEachSchema]
    public async Task An_id_with_leading_slashes_is_reachable_and_never_names_another_host(string database)
    {
        await using var site = await TestSite.CreateAsync(database);
        site.Page("//example.org", 1, "first");
        site.Page("/en/typed", 2, "second");
        site.Template("{{ for item in menu.structure }}/{{ item.pageId }} {{ item.url }} {{ end }}{{ title }}");
        var visitor = await site.ServeAsync();

        Assert.Equal("/example.org /example.org /en/typed /en/typed second", await visitor.TextAsync("/en/typed"));
        Assert.Equal((302, "/example.org"), (await visitor.GetAsync("/")).Redirect);
        Assert.Equal(404, await visitor.StatusAsync("//example.org/"));
    }

    [Theory, OnEachSchema]
    public async Task A_near_miss_gets_one_redirect_and_accents_count(string database)
    {
        await using var site = await TestSite.CreateAsync(database);
        site.Page("en/résumé", 1);
        site.Page("en/cafe\u0301", 2);
        site.Page("en/folder/", 3);
        site.Page("", 4, "root");
        var visitor = await site.ServeAsync();

        Assert.Equal(
            (301, "/en/r%C3%A9sum%C3%A9?a=%C3%BC&b"),
            (await visitor.GetAsync("/EN/R%C3%89SUM%C3%89/?a=%C3%BC&b")).Redirect
        );
        Assert.Equal((301, "/en/r%C3%A9sum%C3%A9"), (await visitor.GetAsync("/en/re%CC%81sume%CC%81")).Redirect);
        Assert.Equal((301, "/en/cafe%CC%81"), (await visitor.GetAsync("/en/caf%C3%A9")).Redirect);
        Assert.Equal((301, "/en/folder/"), (await visitor.GetAsync("/en/folder")).Redirect);
        Assert.Equal("no-cache", (await visitor.GetAsync("/en/folder"))["Cache-Control"]);
        Assert.Equal(404, await visitor.StatusAsync("/en/resume"));
        Assert.Equal("root", await visitor.TextAsync("/"));
    }

    [Theory, OnEachDatabase]
    public async Task Ids_that_differ_only_in_case_or_accent_are_separate_pages(string database)
    {
        await using var site = await TestSite.CreateAsync(database);
        string[] ids = ["cote", "côte", "COTE", "cote ", "cote/"];
        foreach (var (i, id) in ids.Index())
        {
            site.Page(id, i + 1);
        }

        var visitor = await site.ServeAsync();
        Assert.Equal(ids, await Task.WhenAll(ids.Select(id => visitor.TextAsync("/" + Visitor.Encode(id)))));
    }

    [Theory, OnEachDatabase]
    public async Task An_old_database_with_no_keys_and_few_columns_is_served(string database)
    {
        await using var site = await TestSite.CreateAsync(database + " empty");
        site.Sql(
            """
            CREATE TABLE old_structure (internalId INTEGER, template TEXT);
            CREATE TABLE old_lang (lang TEXT);
            CREATE TABLE old_pages (pageId TEXT, lang TEXT, internalId INTEGER, title TEXT);
            INSERT INTO old_structure VALUES (1, 't/templ/old.html'); INSERT INTO old_lang VALUES ('en');
            INSERT INTO old_pages VALUES ('hello', 'en', 1, 'Hi')
            """
        );
        site.Write(
            "templates/t/templ/old.html",
            "<TMPL_VAR title><TMPL_VAR value.none><TMPL_LOOP NAME=\"menu.structure('title')\">x</TMPL_LOOP>"
        );
        site.Settings["Prefix"] = "old_";
        var visitor = await site.ServeAsync();

        Assert.Equal("Hi", await visitor.TextAsync("/hello"));
        Assert.Empty(await visitor.SitemapAsync());
        Assert.Contains("is ready", (await site.RunAsync("init")).Ok);
        Assert.Contains("up to date", (await site.RunAsync("init")).Ok);
        site.Sql("UPDATE old_pages SET pageId = 'moved'");
        Assert.Equal((301, "/moved"), (await visitor.UntilAsync("/hello", 301)).Redirect);
    }
}

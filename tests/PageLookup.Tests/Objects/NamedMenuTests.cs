namespace PageLookup.Tests.Objects;

public class NamedMenuTests
{
    private const string Template =
        "{{ for a in menu.named 'footer' }}[{{ a.title }} {{ a.url }}{{ if a.current }} here{{ end }}"
        + "{{ if a.ancestor }} above{{ end }}"
        + "{{ for b in a.children }}({{ b.title }}{{ b.children.size }}){{ end }}]{{ end }}";

    [Theory, OnEachDatabase(nameof(Databases.Engines))]
    public async Task A_link_follows_its_page_in_the_readers_language(string database)
    {
        await using var site = await CreateAsync(database);
        site.Sql(
            """
            INSERT INTO cgiapp_menus (menu, position, link) VALUES ('footer', 1, 'page:en/about');
            INSERT INTO cgiapp_menus (menu, lang, position, link, title) VALUES
              ('footer', NULL, 2, 'https://example.org/a b', 'Shop & co'), ('footer', 'de', 2, '/x.pdf', 'Laden')
            """
        );
        var visitor = await site.ServeAsync();
        const string Shop = "[Shop &amp; co https://example.org/a%20b]";

        Assert.Equal("[About /en/about]" + Shop, await visitor.TextAsync("/en/home"));
        Assert.Equal("[About /en/about here]" + Shop, await visitor.TextAsync("/en/about"));
        Assert.Equal("[About /en/about above]" + Shop, await visitor.TextAsync("/en/team"));
        Assert.Equal("[Über /de/ueber here][Laden /x.pdf]", await visitor.TextAsync("/de/ueber"));

        site.Sql("UPDATE cgiapp_pages SET pageId = 'en/us', title = 'Us' WHERE pageId = 'en/about'");
        await visitor.UntilAsync("/en/home", "[Us /en/us]" + Shop);
        site.Sql("UPDATE cgiapp_pages SET isDraft = true WHERE internalId = 2");
        await visitor.UntilAsync("/en/home", Shop);
    }

    [Theory]
    [InlineData("javascript:alert(1)")]
    [InlineData(" JavaScript:alert(1)")]
    [InlineData("java\tscript:alert(1)")]
    [InlineData("data:text/html,x")]
    [InlineData("page:en/nowhere")]
    public async Task A_link_that_leads_to_a_script_or_to_no_page_is_left_out_and_found(string link)
    {
        await using var site = await CreateAsync("sqlite");
        site.Sql("INSERT INTO cgiapp_menus VALUES ('footer', NULL, 1, @link, 'Bad', NULL)", new { link });

        Assert.Equal("", await (await site.ServeAsync()).TextAsync("/en/home"));
        Assert.Contains("menu-link-dead", (await site.RunAsync("check")).Out);
    }

    [Theory, OnEachDatabase]
    public async Task A_cycle_is_cut_short_and_its_repair_works(string database)
    {
        await using var site = await CreateAsync(database);
        site.Sql(
            """
            INSERT INTO cgiapp_menus VALUES
              ('footer', NULL, 1, NULL, 'More', 'more'), ('more', NULL, 1, 'page:en/team', NULL, 'footer')
            """
        );
        var visitor = await site.ServeAsync();

        Assert.Equal("[More (Team0)]", await visitor.TextAsync("/en/home"));
        Assert.Equal("[More  above(Team0)]", await visitor.TextAsync("/en/team"));
        var cycle = (await site.JsonAsync("check")).Last(one => one.GetProperty("id").GetString() == "menu-cycle");
        site.Sql(cycle.GetProperty("repair").GetString());
        Assert.DoesNotContain("menu-", (await site.RunAsync("check")).Out);
    }

    [Fact]
    public async Task The_starter_shows_the_menu_main_in_place_of_the_tree()
    {
        await using var site = await TestSite.CreateAsync("sqlite starter");
        var visitor = await site.ServeAsync();
        Assert.Contains("href=\"/de/saatgut\"", await visitor.TextAsync("/de/besuch"));

        site.Sql("INSERT INTO cgiapp_menus VALUES ('main', NULL, 1, 'https://example.org/', 'Outside', NULL)");
        var page = await visitor.UntilAsync("/de/besuch", reply => reply.Text.Contains("Outside"));

        Assert.DoesNotContain("href=\"/de/saatgut\"", page.Text);
        Assert.Contains("href=\"/de/kontakt\"", page.Text);
    }

    [Fact]
    public async Task A_classic_database_has_no_entries()
    {
        await using var site = await CreateAsync("sqlite classic");
        Assert.Equal("", await (await site.ServeAsync()).TextAsync("/en/home"));
    }

    private static async Task<TestSite> CreateAsync(string database)
    {
        var site = await TestSite.CreateAsync(database);
        site.Template(Template);
        site.Page("en/home", 1, "Home");
        site.Page("en/about", 2, "About");
        site.Page("de/ueber", 2, "Über");
        site.Page("en/team", 3, "Team", lineage: "2");
        return site;
    }
}

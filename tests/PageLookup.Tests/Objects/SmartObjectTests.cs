namespace PageLookup.Tests.Objects;

public class SmartObjectTests
{
    [Theory, OnEachSchema]
    public async Task Values_and_loops_of_a_page_replace_the_site_wide_ones(string database)
    {
        await using var site = await TestSite.CreateAsync(database);
        site.Page("en/a", 1);
        site.Page("en/b", 2);
        site.Page("de/a", 1);
        site.Sql(
            """
            INSERT INTO cgiapp_values VALUES ('en', NULL, 'note', 'all'), ('en', 2, 'note', ''),
              ('en', NULL, 'other', '<b>');
            INSERT INTO cgiapp_loops VALUES ('en', NULL, 'list', '', 10, 'name', 'ten'),
              ('en', NULL, 'list', '', 2, 'name', 'two'), ('en', 2, 'list', '', 2, 'name', 'own'),
              ('en', NULL, 'sub', '2', 0, 'name', 'child'), ('en', NULL, 'sub', '2, 0', 0, 'name', 'grandchild')
            """
        );
        site.Template(
            "{{ value.note }}{{ values.other }}|{{ for row in loop.list }}{{ row.name }}({{ for a in row.sub "
                + "}}{{ a.name }}{{ for b in a.sub }} {{ b.name }}{{ end }}{{ end "
                + "}}){{ end }}|{{ href.translate 'de' }}|{{ href.refer 2 | url }}"
        );
        var visitor = await site.ServeAsync();

        Assert.Equal("all&lt;b&gt;|two(child grandchild)ten()|de/a|/en/b", await visitor.TextAsync("/en/a"));
        Assert.Equal("&lt;b&gt;|own(child grandchild)||/en/b", await visitor.TextAsync("/en/b"));
        Assert.StartsWith("||de/a|", await visitor.TextAsync("/de/a"));
    }

    [Theory, OnEachSchema]
    public async Task Menus_follow_lineage_and_rank(string database)
    {
        await using var site = await TestSite.CreateAsync(database);
        site.Page("en/z", 1, "Z", rank: 10);
        site.Page("en/a", 2, "A", rank: 2, priority: 0);
        site.Page("en/hidden", 3, rank: 3, priority: null);
        site.Page("en/a/b", 4, "B", lineage: "2", rank: 0);
        site.Page("en/a/b/c", 5, "C", lineage: "2, 0", rank: 1);
        site.Page("en/a/b/d", 6, "D", lineage: "2,0", rank: 2);
        site.Page("en/a/b/e", 7, "E", lineage: "2,0", rank: 3);
        site.Template(
            """
            {{ for a in menu.structure 'title' }}{{ a.title }}{{ if a.ancestor }}^{{ end -}}
            ({{ for b in a.structure }}{{ b.title }}{{ end }}){{ end }}
            {{ for a in menu.slice '2,0' 'title' }}{{ a.title }}{{ if a.current }}*{{ end }}{{ end }}
            {{ for a in (menu.slice '2,0' 'title' limit: 2 offset: 1 reverse: true) }}{{ a.title }}{{ end }}
            {{ for a in menu.slice page.lineage 'title' limit: 1 }}{{ a.title }}{{ end -}}
            {{ for a in menu.structure 'title' reversed; a.title; end }}
            {{ for a in menu.breadcrumbs 'title' }}{{ a.title }}={{ a.url }} {{ end }}
            """
        );
        Assert.Equal(
            "A^(B)Z()\nC*DE\nDC\nCZA\nA=/en/a B=/en/a/b C=/en/a/b/c ",
            await (await site.ServeAsync()).TextAsync("/en/a/b/c")
        );
    }

    [Theory]
    [InlineData(
        "a.sbnhtml",
        "{{ for a in menu.structure 'title' }}{{ a.url }}{{ a.title }}{{ end "
            + "}}|{{ for a in menu.structure }}{{ a.current }}{{ page.url }}{{ end }}",
        "true",
        "false"
    )]
    [InlineData(
        "a.tmpl",
        "<TMPL_LOOP menu.structure('title')><TMPL_VAR this.url><TMPL_VAR this.title></TMPL_LOOP>|<TMPL_LOOP "
            + "menu.structure()><TMPL_VAR this.Current><TMPL_VAR page.url></TMPL_LOOP>",
        "1",
        ""
    )]
    public async Task A_menu_that_pages_share_still_follows_the_language_the_page_and_edits(
        string name,
        string template,
        string yes,
        string no
    )
    {
        await using var site = await TestSite.CreateAsync();
        site.Page("en/a", 1, "A", template: name);
        site.Page("de/a", 1, "Ä");
        site.Page("en/b", 2, "B", template: name, priority: null);
        site.Write("templates/" + name, template);
        site.Settings["HtmlTemplate:GlobalVars"] = "true";
        var visitor = await site.ServeAsync();

        Assert.Equal(
            ($"/en/aA|{yes}/en/a", $"/de/aÄ|{yes}/de/a", $"/en/aA|{no}/en/b"),
            (await visitor.TextAsync("/en/a"), await visitor.TextAsync("/de/a"), await visitor.TextAsync("/en/b"))
        );
        site.Write("templates/" + name, template.Replace("a.url", "a.pageId").Replace("this.url", "this.pageId"));
        Assert.StartsWith("en/aA|", await visitor.TextAsync("/en/b"));
        site.Sql("UPDATE cgiapp_pages SET title = 'New'");
        await visitor.UntilAsync("/en/b", $"en/aNew|{no}/en/b");
    }

    [Theory, OnEachDatabase]
    public async Task A_column_name_from_a_template_is_never_pasted_into_sql(string database)
    {
        await using var site = await TestSite.CreateAsync(database);
        site.Page("a", 1);
        site.Template("{{ for a in menu.structure 'title FROM x; --' }}{{ end }}");
        Assert.Equal(500, await (await site.ServeAsync()).StatusAsync("/a"));
        Assert.Contains("line 1: A menu asks for the column 'title FROM x; --'", site.Log.ToString());
    }

    [Fact]
    public async Task An_object_that_is_not_used_runs_no_query()
    {
        await using var site = await TestSite.CreateAsync();
        site.Page("a", 1);
        site.Page("b", 2);
        site.Template("{{ title }}{{ if false }}{{ value.x }}{{ menu.structure }}{{ end }}");
        var visitor = await site.ServeAsync();
        await visitor.TextAsync("/a");
        var queries = visitor.Count("pagelookup.query.duration");
        await visitor.TextAsync("/b");
        Assert.Equal(1, queries());
    }

    [Theory, OnEachDatabase]
    public async Task A_long_loop_and_a_large_body_render_whole(string database)
    {
        await using var site = await TestSite.CreateAsync(database);
        site.Page("a", 1);
        site.Sql(
            $"""
            INSERT INTO cgiapp_loops (lang, loopName, "rank", param, value) SELECT 'en', 'rows', n, 'x', 'y'
              FROM ({TestSite.Numbers(20_000)}) numbers
            """
        );
        site.Sql("UPDATE cgiapp_pages SET body = @body", new { body = new string('b', 5 << 20) });
        site.Template("{{ for row in loop.rows }}{{ row.x }}{{ end }}{{ body }}");
        Assert.Equal(
            new string('y', 20_000) + new string('b', 5 << 20),
            await (await site.ServeAsync()).TextAsync("/a")
        );
    }
}

namespace PageLookup.Tests.Lists;

public class ListTests
{
    [Theory, OnEachDatabase]
    public async Task Entries_and_neighbours_are_live_pages_in_the_readers_language(string database)
    {
        await using var site = await Blog.CreateAsync(database);
        site.Template(
            """
            {{ page.parent.title }} {{ page.previous.title }} {{ page.next.url }} {{ page.parent.children.size }}
            {{ for tag in page.tags }}{{ tag }} {{ tag.url }}{{ end }}
            {{ (pages.find 'en/home').url }} {{ (pages.find 107).body }} [
            {{- (pages.find 108).url }}{{ pages.find 'x' }}]
            {{ for item in menu.slice '20' }}{{ item.url }}{{ end }}{{ (menu.breadcrumbs).size }}
            {{ (pages.list under: '/' deep: true limit: 4).items | array.map 'title' | array.join ',' }}
            {{ (pages.list under: 999).total }} {{ page.modified | date.to_string '%Y' | string.size }}
            """
        );
        var visitor = await site.ServeAsync();
        Assert.Equal(
            """
            Neues Zwei /de/news/post-4 7
            beans /de/neues/tag/beans
            /de/start Text **7** []
            2
            Start,Neues,Eins,Zwei
            0 4
            """,
            await visitor.TextAsync("/de/news/post-3")
        );
        Assert.Contains("/en/news/post-3", await visitor.SitemapPathsAsync());
    }

    [Theory, OnEachDatabase(nameof(Databases.Engines))]
    public async Task The_order_is_total_and_a_list_takes_the_same_statements_whatever_its_length(string database)
    {
        await using var site = await TestSite.CreateAsync(database);
        site.Page("en/news", 1, template: "news");
        site.Page("de/news", 1);
        site.Pages(450);
        site.Sql(
            """
            UPDATE cgiapp_lang SET fallbackLang = 'en' WHERE lang = 'de';
            UPDATE cgiapp_pages SET publishAt = '2020-01-01 10:00:00' WHERE internalId % 3 = 1;
            UPDATE cgiapp_pages SET publishAt = '2020-01-01T09:00:00' WHERE internalId % 3 = 2;
            INSERT INTO cgiapp_pages (pageId, lang, internalId, publishAt)
            SELECT concat('de/p', internalId), 'de', internalId, publishAt FROM cgiapp_pages WHERE internalId % 10 = 7;
            INSERT INTO cgiapp_tags (internalId, tag) SELECT internalId, 'all' FROM cgiapp_structure;
            """
        );
        site.Settings["RequestInTemplates"] = "true";
        site.Write(
            "templates/news.sbnhtml",
            """
            {{- for post in (pages.list order: request.order per_page: request.size).items -}}
            {{ post.internalId }} {{ unused = [post.url, post.body, post.modified, post.tags[0].url] }}
            {{- end -}}
            """
        );
        var visitor = await site.ServeAsync();
        var ids = Enumerable.Range(1000, 450).ToList();
        var oldestFirst = ids.OrderBy(id => "021"[id % 3]).ToList();

        foreach (var (lang, order) in new[] { ("en", "asc"), ("en", "desc"), ("de", "desc") })
        {
            var pages = Enumerable.Range(1, 5).Select(number => number == 1 ? "" : $"/page/{number}");
            var texts = await Task.WhenAll(
                pages.Select(page => visitor.TextAsync($"/{lang}/news{page}?size=90&order=publishAt+{order}"))
            );
            var listed = string.Concat(texts).Split(' ', StringSplitOptions.RemoveEmptyEntries).Select(int.Parse);
            Assert.Equal(order == "asc" ? oldestFirst : Enumerable.Reverse(oldestFirst), listed);
        }

        await visitor.UntilQuietAsync();
        await visitor.TextAsync("/de/news?size=1&order=internalId");
        var queries = visitor.Count("pagelookup.query.duration");
        await visitor.TextAsync("/de/news?size=5&order=internalId");
        var forFew = queries();
        await visitor.TextAsync("/de/news?size=400&order=internalId");
        Assert.Equal(forFew, queries() - forFew);
    }

    [Theory, OnEachSchema]
    public async Task Text_is_sorted_by_the_readers_alphabet(string database)
    {
        await using var site = await TestSite.CreateAsync(database);
        foreach (var (index, title) in "Zebra äpfel Birne apfel".Split(' ').Index())
        {
            site.Page($"de/{index}", index + 1, title);
            site.Page($"sv/{index}", index + 1, title);
        }

        site.Template(
            "{{ for one in (pages.list under: '/' order: 'title').items }}{{ one.title }}{{ one.tags.size }} {{ end }}"
        );
        var visitor = await site.ServeAsync();
        Assert.Equal("apfel0 äpfel0 Birne0 Zebra0 ", await visitor.TextAsync("/de/0"));
        Assert.Equal("apfel0 Birne0 Zebra0 äpfel0 ", await visitor.TextAsync("/sv/0"));
    }

    [Fact]
    public async Task A_sites_own_names_and_tags_table_are_left_alone_and_HTML_Template_reaches_lists()
    {
        await using var site = await TestSite.CreateAsync("sqlite classic");
        site.Page("a", 1, template: "old.tmpl");
        site.Page("b", 2, lineage: "1");
        site.Sql(
            """
            ALTER TABLE cgiapp_pages ADD tags TEXT DEFAULT 'own';
            ALTER TABLE cgiapp_pages ADD "query" TEXT DEFAULT 'abc';
            CREATE TABLE cgiapp_tags (name TEXT);
            """
        );
        site.Template("{{ page.tags }} {{ query.size }} {{ page.parent.tags }}{{ if pages }}!{{ end }}");
        site.Write(
            "templates/old.tmpl",
            "<TMPL_IF pages>!</TMPL_IF>"
                + """<TMPL_LOOP NAME="pages.list('limit', 5).items"><TMPL_VAR this.url></TMPL_LOOP>"""
        );
        _ = (await site.RunAsync("init")).Ok;
        Assert.Contains("up to date", (await site.RunAsync("init")).Ok);

        var visitor = await site.ServeAsync();
        Assert.Equal("own 3 own", await visitor.TextAsync("/b"));
        Assert.Equal("/b", await visitor.TextAsync("/a"));
    }

    [Fact]
    public async Task A_flood_of_numbers_and_tags_evicts_nothing_and_a_wrong_column_fails_only_its_page()
    {
        await using var site = await Blog.CreateAsync("sqlite");
        site.Settings["Cache:PageMegabytes"] = "1";
        site.Page("en/bad", 60, template: "bad");
        site.Write("templates/bad.sbnhtml", "\n{{ pages.list order: 'colour' }}");
        var visitor = await site.ServeAsync();
        await visitor.UntilQuietAsync();
        await visitor.TextAsync("/en/news");

        Assert.Equal(500, await visitor.StatusAsync("/en/bad"));
        Assert.Contains("bad.sbnhtml, line 2: A list's order asks for the column 'colour'", site.Log.ToString());
        foreach (var number in Enumerable.Range(10, 600))
        {
            Assert.Equal(404, await visitor.StatusAsync($"/en/news/page/{number}"));
            Assert.Equal(404, await visitor.StatusAsync($"/en/news/tag/t{number}"));
        }

        var renders = visitor.Count("pagelookup.render.duration");
        await visitor.TextAsync("/en/news");
        Assert.Equal(0, renders());
    }
}

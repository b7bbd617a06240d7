using System.Text;

namespace PageLookup.Tests.Rendering;

public class ScribanTests
{
    [Theory]
    [InlineData("{{ title }}", "&lt;i&gt;&quot;Ü&quot; &amp; &#39;")]
    [InlineData("{{ title | raw }}", "<i>\"Ü\" & '")]
    [InlineData("{{ title | html.escape }}", "&lt;i&gt;&quot;Ü&quot; &amp; &#39;")]
    [InlineData("{{ capture x }}<b>{{ '<' }}</b>{{ end }}{{ x }}", "<b>&lt;</b>")]
    [InlineData("{{ func f }}<b>{{ $0 }}</b>{{ end }}{{ f '<' }}", "<b>&lt;</b>")]
    [InlineData("{{ ['<'] }}{{ $\"{'<'}\" }}", "[&quot;&lt;&quot;]&lt;")]
    [InlineData(
        "{{ '**a** [x](javascript:alert(1)) <script>1</script><img src=x onerror=y>' | markdown }}",
        "<p><strong>a</strong> <a>x</a> <img src=\"x\"></p>\n"
    )]
    [InlineData(
        "{{ '//example.org/ü ?' | url }} {{ 'javascript:x' | link }}",
        "/example.org/%C3%BC%20%3F /javascript:x"
    )]
    [InlineData(
        "{{ for v in [body, '', 0, 0.0, [], loop.none, '0', ' ', 1] }}{{ if v }}T{{ else }}F{{ end }}{{ end }}",
        "FFFFFFTTT"
    )]
    [InlineData("{{ include 'parts/a' }}", "<a><b>en</b></a>")]
    [InlineData("{{ layout 'frame' }}<p>{{ lang }}</p>", "<main><p>en</p></main>")]
    [InlineData("{{ menu.structure 'title' | array.map 'url' | array.join ',' }} {{ menu.structure.size }}", "/a 1")]
    [InlineData(
        "{{ value.none ?? 'default' }} {{ value['x'] }} {{ value.x | string.upcase "
            + "}} {{ value.x + '!' }} {{ value.x == 'y' }} {{ value.x.size }}",
        "default y Y y! true 1"
    )]
    [InlineData(
        "{{ x = {rows: [{n: '<', sub: [{n: 1}, {n: 2}]}, {n: "
            + "'b'}]} }}{{ for r in x.rows }}{{ r.n }}{{ for r in r.sub }}{{ r.n }}{{ end }}{{ r.n.size }}{{ end }}",
        "&lt;121b1"
    )]
    [InlineData(
        "{{ capture c }}{{ for a in menu.structure }}<{{ a.url }}>{{ end }}{{ "
            + "end }}[{{ c }}]{{ for a in menu.structure }}{{ for.index }}{{ end }}",
        "[</a>]0"
    )]
    [InlineData("{{ func f }}called{{ end }}{{ if true }}{{ f }} {{ lang }} {{ none }}{{ end }}", "called en ")]
    [InlineData("{{ x = {rows: ['<', 2]} }}{{ if true }}{{ for lang in x.rows }}{{ lang }}{{ end }}{{ end }}", "&lt;2")]
    [InlineData("  {{ 'a\\nb' }}", "  a\nb")]
    [InlineData("{{ nothing.at.all }}|{{ page.GetType }}", "|")]
    public async Task A_template_gives(string template, string expected)
    {
        await using var site = await SiteWith(template);
        Assert.Equal(expected, await (await site.ServeAsync()).TextAsync("/a"));
    }

    [Theory]
    [InlineData("\n{{ if }}", "page.sbnhtml, line 2")]
    [InlineData("{{ while true }}{{ end }}", "page.sbnhtml, line 1")]
    [InlineData("{{ func f }}{{ f }}{{ end }}{{ f }}", "recurs")]
    [InlineData("{{ include 'page' }}", "page.sbnhtml")]
    [InlineData("{{ layout 'page' }}", "nested")]
    [InlineData("{{ s = 'x'; for i in 1..40; s = s + s; end; s }}", "page.sbnhtml, line 1")]
    [InlineData("{{ s = 'x' | string.pad_left 1000000; for i in 1..100; s; end }}", "page.sbnhtml, line 1")]
    [InlineData("{{ include '../secret.txt' }}", "no such file")]
    [InlineData("{{ object.eval '1' }}", "eval")]
    [InlineData("{{ string.upcase = 1 }}", "page.sbnhtml, line 1")]
    public async Task A_broken_template_fails_only_its_own_pages_and_is_logged(string template, string logged)
    {
        await using var site = await SiteWith(template);
        site.Page("b", 2, template: "frame.sbnhtml");
        var visitor = await site.ServeAsync();

        var reply = await visitor.GetAsync("/a");
        Assert.Equal(500, reply.Status);
        Assert.DoesNotContain("sbnhtml", reply.Text);
        Assert.Contains(logged, site.Log.ToString());
        Assert.Equal(200, await visitor.StatusAsync("/b"));
    }

    [Theory]
    [InlineData("../secret.txt")]
    [InlineData("..\\secret.txt")]
    [InlineData("missing.sbnhtml")]
    public async Task A_template_cell_cannot_leave_the_folder_and_development_shows_why(string name)
    {
        await using var site = await SiteWith("");
        site.Page("b", 2, template: name);
        site.Page("c", 3, template: site.PathOf("secret.txt"));
        site.Variables["ASPNETCORE_ENVIRONMENT"] = "Development";
        var visitor = await site.ServeAsync();

        Assert.Contains($"{name}: There is no such file", (await visitor.GetAsync("/b")).Text);
        Assert.Equal(500, await visitor.StatusAsync("/c"));
    }

    [Fact]
    public async Task An_edited_template_or_include_shows_on_the_next_request_however_it_was_saved()
    {
        await using var site = await SiteWith("{{ include 'part' }}");
        var visitor = await site.ServeAsync();
        foreach (
            var (i, encoding) in new[]
            {
                new UTF8Encoding(false),
                Encoding.UTF8,
                Encoding.Unicode,
                Encoding.Latin1,
            }.Index()
        )
        {
            site.Write(
                "templates/part.sbnhtml",
                [.. encoding.GetPreamble(), .. encoding.GetBytes($"é{i}\r\n{{{{ if true\r\n lang\r\n end }}}}")]
            );
            Assert.Equal($"é{i}\r\nen", await visitor.TextAsync("/a"));
        }
    }

    [Fact]
    public async Task One_render_cannot_change_what_the_next_sees()
    {
        await using var site = await SiteWith(
            "{{ seen }}{{ seen = 1; items = menu.structure; items.size; items[5] = 'x' }}"
        );
        site.Settings["Cache:PageMegabytes"] = "0";
        var visitor = await site.ServeAsync();
        Assert.Equal(("1", "1"), (await visitor.TextAsync("/a"), await visitor.TextAsync("/a")));
    }

    private static async Task<TestSite> SiteWith(string template)
    {
        var site = await TestSite.CreateAsync();
        site.Page("a", 1, "<i>\"Ü\" & '");
        site.Sql("INSERT INTO cgiapp_values (lang, param, value) VALUES ('en', 'x', 'y')");
        site.Template(template);
        site.Write("templates/parts/a.sbnhtml", "<a>{{ include 'b' }}</a>");
        site.Write("templates/parts/b.sbnhtml", "<b>{{ page.lang }}</b>");
        site.Write("templates/frame.sbnhtml", "<main>{{ content }}</main>");
        site.Write("secret.txt", "secret");
        return site;
    }
}

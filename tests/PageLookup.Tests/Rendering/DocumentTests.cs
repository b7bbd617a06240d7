namespace PageLookup.Tests.Rendering;

public class DocumentTests
{
    [Theory]
    [InlineData(
        "{{< note kind=\"a\\\"<b>\" >}}Mind **this**{{< /note >}}",
        "<aside title=\"a&quot;&lt;b&gt;\">Mind <strong>this</strong></aside>\n"
    )]
    [InlineData(
        "{{< note >}}\nA\n\n{{< note >}}B{{< /note >}}\n{{< /note >}}",
        "<aside title=\"\"><p>A</p>\n<aside title=\"\">B</aside>\n</aside>\n"
    )]
    [InlineData("a {{< video *x* />}} b", "<p>a <iframe src=\"/v/*x*\"></iframe> b</p>\n")]
    [InlineData(
        "`{{< video x >}}`\n\n    {{< video x >}}",
        "<p><code>{{&lt; video x &gt;}}</code></p>\n<pre><code>{{&lt; video x &gt;}}\n</code></pre>\n"
    )]
    [InlineData("{{<nope *a*>}}*b*{{</nope>}}", "<p>{{&lt;nope *a*&gt;}}<em>b</em>{{&lt;/nope&gt;}}</p>\n")]
    [InlineData("[a]({{< same /x >}}) [b]({{< same javascript:x >}})", "<p><a href=\"/x\">a</a> <a>b</a></p>\n")]
    public async Task A_shortcode_is_rendered_by_its_template(string body, string expected)
    {
        await using var site = await CreateAsync("{{ body | markdown }}", body);
        site.Write("templates/shortcodes/note.sbnhtml", "<aside title=\"{{ args.kind }}\">{{ inner }}</aside>\n");
        site.Write("templates/shortcodes/video.sbnhtml", "<iframe src=\"/v/{{ args[0] }}\"></iframe>");
        site.Write("templates/shortcodes/same.sbnhtml", "{{ args[0] }}");
        Assert.Equal(expected, await (await site.ServeAsync()).TextAsync("/tr/a"));
    }

    [Fact]
    public async Task A_shortcode_that_includes_itself_fails_with_its_file_and_line()
    {
        await using var site = await CreateAsync("{{ body | markdown }}", "{{< again >}}");
        site.Write("templates/shortcodes/again.sbnhtml", "\n{{ body | markdown }}");
        Assert.Equal(500, await (await site.ServeAsync()).StatusAsync("/tr/a"));
        Assert.Contains(
            "shortcodes/again.sbnhtml, line 2: Shortcodes are nested more than 20 deep",
            site.Log.ToString()
        );
    }

    [Theory]
    [InlineData(
        "{{ for h in (body | headings) }}{{ h.level }}{{ h.id }} {{ h.text }};{{ end }}",
        "1a--b A &amp; b;3own c;"
    )]
    [InlineData(
        "{{ body | summary 16 }}|{{ body | markdown | summary }}",
        "A &amp; b Some long…|A &amp; b Some long words c"
    )]
    [InlineData(
        "{{ 'istanbul ılık' | string.upcase }} {{ 'IŞIK' | string.downcase }} {{ 'il' | string.capitalize }}",
        "İSTANBUL ILIK ışık İl"
    )]
    [InlineData("{{ ['d', 'ç', 'cz', 'B'] | array.sort | array.join ' ' }}", "B cz ç d")]
    [InlineData("{{ '😀😀😀😀😀' | string.truncate 4 }} {{ 'abcdef' | string.truncate 3 '' }}", "😀... abc")]
    [InlineData(
        "{{ '2027-03-01 09:00' | rfc3339 }} {{ '2027-03-01' | rfc822 }}",
        "2027-03-01T09:00:00Z Mon, 01 Mar 2027 00:00:00 +0000"
    )]
    public async Task Filters_follow_the_text_and_its_language(string template, string expected)
    {
        await using var site = await CreateAsync(
            template,
            "# A & *b*\nSome long[^1] words\n### c {#own}\n\n[^1]: Note"
        );
        Assert.Equal(expected, await (await site.ServeAsync()).TextAsync("/tr/a"));
    }

    [Fact]
    public async Task A_message_takes_the_plural_of_the_pages_language()
    {
        await using var site = await CreateAsync(
            "{{ for n in [1, 3, 5, 21] }}{{ value.posts | message count: n who: '<' }};{{ end }}",
            ""
        );
        site.Page("ru/a", 1);
        site.Sql(
            "INSERT INTO cgiapp_values (lang, param, value) VALUES ('ru', 'posts', @ru), ('tr', 'posts', @tr)",
            new
            {
                ru = "{count, plural, one {# пост} few {# поста} other {# постов}}{who}",
                tr = "{count, plural, one {#}",
            }
        );
        var visitor = await site.ServeAsync();
        Assert.Equal("1 пост&lt;;3 поста&lt;;5 постов&lt;;21 пост&lt;;", await visitor.TextAsync("/ru/a"));
        Assert.Equal(500, await visitor.StatusAsync("/tr/a"));
        Assert.Matches("message-broken +cgiapp_values: lang = 'tr'", (await site.RunAsync("check")).Out);
    }

    [Theory, OnEachDatabase]
    public async Task Links_survive_renames_and_follow_the_reader_and_check_finds_the_dead_ones(string database)
    {
        await using var site = await TestSite.CreateAsync(database);
        site.Settings["BaseUrl"] = "https://example.org/site";
        site.Template("{{ body | markdown }}");
        site.Page("en/a", 1);
        site.Page("en/visit", 2);
        site.Page("zh-cn/lai", 2, lang: "zh-CN");
        site.Sql(
            """
            UPDATE cgiapp_lang SET fallbackLang = 'en' WHERE lang = 'zh-CN';
            UPDATE cgiapp_pages SET body = '# Hours' WHERE internalId = 2;
            UPDATE cgiapp_pages SET pageId = 'en/come' WHERE pageId = 'en/visit';
            UPDATE cgiapp_pages
            SET body = '[a](page:en/visit#hours) [b](page:2#gone) [c](/en/come) [d](page:9) {{< x >}}'
            WHERE internalId = 1;
            """
        );
        var visitor = await site.ServeAsync();
        string Expected(string path) =>
            $"<p><a href=\"{path}#hours\">a</a> <a href=\"{path}#gone\">b</a> "
            + $"<a href=\"{path}\">c</a> <a>d</a> {{{{&lt; x &gt;}}}}</p>\n";

        Assert.Equal(Expected("/site/en/come"), await visitor.TextAsync("/en/a"));
        Assert.Equal(Expected("/site/zh-cn/lai"), await visitor.TextAsync("/zh-cn/a"));
        Assert.Equal((301, "/site/zh-cn/a"), (await visitor.GetAsync("/zh-CN/a")).Redirect);
        var findings = (await site.JsonAsync("check")).Select(one => one.GetProperty("id").GetString());
        Assert.Equal(
            ["shortcode-unknown", "page-link-dead", "fragment-dead"],
            findings.Where(id => id != "not-found-missing")
        );
    }

    [Theory]
    [InlineData(
        "json",
        "application/json",
        "{\"a\": \"{{ body }}\", \"b\": {{ body | object.to_json }}, \"c\": \"{{ body | markdown }}\"}"
    )]
    [InlineData(
        "xml",
        "application/xml",
        "<a b='{{ body }}'>{{ include 'part' }}{{ body | markdown | html.escape }}</a>"
    )]
    [InlineData("txt", "text/plain", "{{ include 'part' }}")]
    public async Task A_template_has_the_type_and_the_escaping_of_its_name(
        string extension,
        string type,
        string template
    )
    {
        const string Body = "\"a\" & 'b' \\ <c>\n\u0002é";
        await using var site = await CreateAsync("", Body);
        site.Settings["Charset"] = "iso-8859-1";
        site.Write($"templates/own.{extension}.sbnhtml", template);
        site.Write("templates/part.sbnhtml", "{{ body }}");
        site.Sql($"UPDATE cgiapp_structure SET template = 'own.{extension}.sbnhtml'");

        var reply = await (await site.ServeAsync()).GetAsync("/tr/a");

        Assert.Equal(type + "; charset=utf-8", reply["Content-Type"]);
        switch (extension)
        {
            case "json":
                var members = System.Text.Json.JsonSerializer.Deserialize<Dictionary<string, string>>(reply.Text);
                Assert.Equal([Body, Body], [members["a"], members["b"]]);
                Assert.StartsWith("<p>", members["c"]);
                break;
            case "xml":
                Assert.StartsWith(Body.Replace("\u0002", "") + "<p>", System.Xml.Linq.XElement.Parse(reply.Text).Value);
                break;
            default:
                Assert.Equal(Body, reply.Text);
                break;
        }
    }

    private static async Task<TestSite> CreateAsync(string template, string body)
    {
        var site = await TestSite.CreateAsync();
        site.Page("tr/a", 1);
        site.Sql("UPDATE cgiapp_pages SET body = @body", new { body });
        site.Template(template);
        return site;
    }
}

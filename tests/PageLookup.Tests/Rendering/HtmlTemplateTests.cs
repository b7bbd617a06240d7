using System.Text;
using CsCheck;
using Microsoft.AspNetCore.Builder;
using PageLookup.Rendering.HtmlTemplate;

namespace PageLookup.Tests.Rendering;

public class HtmlTemplateTests
{
    [Theory]
    [InlineData(
        "<TMPL_LOOP NAME=\"menu.structure('title', 'body') : m\"><TMPL_VAR m.pageId>=<TMPL_VAR M.TITLE></TMPL_LOOP>",
        "a=A"
    )]
    [InlineData("<TMPL_LOOP menu.structure()><TMPL_VAR this.url></TMPL_LOOP>", "/a")]
    [InlineData("<TMPL_LOOP loop.list><TMPL_LOOP submenu><TMPL_VAR name></TMPL_LOOP></TMPL_LOOP>", "child")]
    [InlineData(
        "<TMPL_LOOP NAME='loop.list : row'><TMPL_LOOP row.submenu><TMPL_VAR this.name></TMPL_LOOP></TMPL_LOOP>",
        "child"
    )]
    [InlineData("<TMPL_IF loop.list>yes</TMPL_IF><TMPL_UNLESS loop.none>no</TMPL_UNLESS>", "yesno")]
    [InlineData("<!--TMPL_VAR title--><TMPL_VAR title/>", "AA")]
    [InlineData("<TMPL_VAR value.siteName><TMPL_VAR value.new>", "SN")]
    public async Task Where_the_original_fails_by_accident_a_template_gives(string template, string expected)
    {
        await using var site = await TestSite.CreateAsync();
        site.Page("a", 1, "A", template: "old.tmpl");
        site.Sql(
            """
            INSERT INTO cgiapp_values (lang, param, value) VALUES ('en', 'siteName', 'S'), ('en', 'new', 'N');
            INSERT INTO cgiapp_loops VALUES ('en', NULL, 'list', '', 3, 'name', 'parent'),
              ('en', NULL, 'submenu', '3', 0, 'name', 'child')
            """
        );
        site.Write("templates/old.tmpl", template);
        Assert.Equal(expected, await (await site.ServeAsync()).TextAsync("/a"));
    }

    [Theory]
    [InlineData("\n\n<TMPL_IF a>", "old.tmpl, line 3: TMPL_IF is never closed.")]
    [InlineData("<TMPL_IF a><TMPL_LOOP b>\n</TMPL_IF></TMPL_LOOP>", "old.tmpl, line 2: /TMPL_IF crosses the TMPL_LOOP")]
    [InlineData("<TMPL_VAR a COLOUR=red>", "line 1: TMPL_VAR has no attribute COLOUR.")]
    [InlineData("<TMPL_INCLUDE none.tmpl>", "line 1: The included file 'none.tmpl' is not in the template folder.")]
    [InlineData("<TMPL_INCLUDE ../site.db>", "is not in the template folder.")]
    [InlineData("<TMPL_INCLUDE old.tmpl>", "The includes are circular: old.tmpl > old.tmpl.")]
    public async Task A_malformed_template_gives_file_line_and_cause(string template, string logged)
    {
        await using var site = await TestSite.CreateAsync();
        site.Page("a", 1, template: "old.tmpl");
        site.Write("templates/old.tmpl", template);
        Assert.Equal(500, await (await site.ServeAsync()).StatusAsync("/a"));
        Assert.Contains(logged, site.Log.ToString());
    }

    [Fact]
    public void Nesting_past_the_limit_is_refused()
    {
        Assert.Contains(
            "more than 100 deep",
            Assert
                .Throws<TemplateException>(() => Compile(string.Concat(Enumerable.Repeat("<TMPL_IF a>", 100_000))))
                .Message
        );
        Assert.Contains(
            "more than 20 deep",
            Assert
                .Throws<TemplateException>(() =>
                    Compile($"<TMPL_VAR NAME='{string.Concat(Enumerable.Repeat("a(", 100_000))}'>")
                )
                .Message
        );
    }

    [Fact]
    public void The_parser_throws_nothing_but_template_errors()
    {
        var piece = Samples.AnyOf(
            "<TMPL_",
            "</TMPL_",
            "<!-- TMPL_",
            "VAR ",
            "IF ",
            "LOOP ",
            "ELSE",
            "INCLUDE ",
            "NAME=",
            "ESCAPE=",
            "DEFAULT=",
            "a",
            ".",
            "(",
            ")",
            ",",
            ":",
            "'",
            "\"",
            "\\",
            ">",
            "-->",
            "/",
            " ",
            "\n",
            "-",
            "1",
            "\0",
            "<TMPL_IF a>",
            "</TMPL_IF>"
        );
        var errors = piece
            .Array[0, 20]
            .Select(string.Concat)
            .Seeded(20_000)
            .Select(text => Record.Exception(() => Compile(text)))
            .ToList();
        Assert.All(errors.OfType<Exception>(), error =>
            Assert.True(error is TemplateException { Line: > 0 }, error.ToString())
        );
        Assert.Contains(null, errors);
    }

    [Fact]
    public async Task Text_without_tags_comes_back_unchanged()
    {
        await using var site = await TestSite.CreateAsync();
        var texts = Gen.OneOf(Gen.String, Gen.Char["<>!-/ TMPL\r\n{}"].Array.Select(letters => new string(letters)))
            .Seeded(2000);
        var visitor = await site.EmbedAsync(map: app =>
            app.MapGet("/changed", async (SiteTemplates templates) =>
                await texts
                    .ToAsyncEnumerable()
                    .CountAsync(async (text, _) => await templates.FromString(text, ".tmpl").RenderAsync() != text)
            )
        );
        Assert.Equal("0", await visitor.TextAsync("/changed"));
    }

    [Fact]
    public async Task Dots_reach_dictionaries_and_plain_objects_but_never_the_runtime()
    {
        await using var site = await TestSite.CreateAsync();
        const string Template = """
            <TMPL_VAR shop.name> <TMPL_VAR NAME="shop.find('tea', n).name"> <TMPL_VAR map.key><TMPL_LOOP
              NAME="shop.all : s"> <TMPL_VAR s.name></TMPL_LOOP>[<TMPL_VAR shop.GetType><TMPL_VAR
              NAME="shop.GetType().Name"><TMPL_VAR shop.kind.Assembly>]
            """;
        var visitor = await site.EmbedAsync(map: app =>
            app.MapGet("/x", (SiteTemplates templates) =>
                templates
                    .FromString(Template)
                    .With("shop", new Shop("main"))
                    .With("n", "2")
                    .With("map", new Dictionary<string, string> { ["key"] = "v" })
            )
        );
        Assert.Equal("main tea2 v main1 main2[]", await visitor.TextAsync("/x"));
    }

    [Theory, OnEachDatabase]
    public async Task A_latin1_site_is_read_and_sent_in_its_charset(string database)
    {
        await using var site = await TestSite.CreateAsync(database + " classic");
        site.Page("bücher", 1, "Größe", template: "alt.html");
        site.Sql(
            database switch
            {
                "sqlite" => "UPDATE cgiapp_pages SET title = CAST(x'4772f6df65' AS TEXT), "
                    + "pageId = CAST(x'62fc63686572' AS TEXT)",
                "mysql" => "ALTER TABLE cgiapp_pages CONVERT TO CHARACTER SET latin1",
                _ => "SELECT 1",
            }
        );
        site.Write("templates/alt.html", Encoding.Latin1.GetBytes("für <TMPL_VAR title>"));
        site.Settings["Charset"] = "iso-8859-1";
        var visitor = await site.ServeAsync();

        var reply = await visitor.GetAsync("/b%C3%BCcher");
        Assert.Equal(
            ("text/html; charset=iso-8859-1", "für Größe"),
            (reply["Content-Type"], Encoding.Latin1.GetString(reply.Bytes))
        );
        Assert.Equal(200, await visitor.StatusAsync("/b%FCcher"));
        Assert.Equal(404, await visitor.StatusAsync("/%E6%97%A5"));
    }

    private static ICompiledTemplate Compile(string text) =>
        new HtmlTemplateEngine(new()).Compile(new TemplateSource("t", text));

    public sealed record Shop(string Name)
    {
        public Type Kind => GetType();

        public IEnumerable<Shop> All => [new(Name + "1"), new(Name + "2")];

        public Task<Shop> Find(string word, int number) => Task.FromResult(this with { Name = word + number });
    }
}

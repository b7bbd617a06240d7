using Microsoft.AspNetCore.Builder;

namespace PageLookup.Tests.Rendering;

public class FilePageTests
{
    [Fact]
    public async Task A_path_finds_its_template_and_data_and_nothing_else()
    {
        await using var site = await TestSite.CreateAsync();
        site.Page("row.html", 1, "the row");
        site.Write("templates/pages/row.html", "the file");
        site.Write("templates/pages/notes.txt", "text");
        site.Write("templates/outside.html", "outside");
        site.Write(
            "templates/pages/bbs/index.html",
            "<TMPL_VAR /page_title> <TMPL_VAR /nested/a><TMPL_LOOP /categories> "
                + "<TMPL_VAR __counter__><TMPL_VAR name><TMPL_VAR /page_title></TMPL_LOOP>"
        );
        site.Write(
            "templates/pages/bbs/index.html.json",
            "\uFEFF{ \"page_title\": \"T\", \"nested\": { \"a\": 1.5 }, \"categories\": [{ \"name\": \"x\" }, "
                + "{ \"name\": \"y\" }] }"
        );
        var visitor = await site.ServeAsync();

        Assert.Equal("T 1.5 1xT 2yT", await visitor.TextAsync("/bbs/"));
        Assert.Equal("the row", await visitor.TextAsync("/row.html"));
        foreach (
            var path in new[]
            {
                "/bbs/index.html.json",
                "/notes.txt",
                "/..%2Foutside.html",
                "/..%5Coutside.html",
                "/bbs/none.html",
            }
        )
        {
            Assert.Equal(404, await visitor.StatusAsync(path));
        }

        site.Write("templates/pages/bbs/index.html.json", "{\n \"page_title\": oops }");
        Assert.Equal(500, await visitor.StatusAsync("/bbs/"));
        Assert.Contains("bbs/index.html.json, line 2", site.Log.ToString());
    }

    [Fact]
    public async Task Defaults_match_any_name_and_what_a_visitor_sent_is_escaped_and_private()
    {
        await using var site = await TestSite.CreateAsync();
        site.Write(
            "templates/pages/_default/_default.html",
            "<TMPL_VAR _defaults/1>,<TMPL_VAR _defaults/2>,<TMPL_VAR /request/q>,<TMPL_VAR "
                + "/request/q ESCAPE=0>,<TMPL_VAR /cookie/c>,<TMPL_VAR /app/brand>,<TMPL_VAR /more>"
        );
        site.Write(
            "templates/pages/_default/new.html",
            "{{ defaults[0] }},{{ request.q }},{{ cookie.c }},{{ cookie.pagelookup_session "
                + "}}{{ cookie['.AspNetCore.Cookies'] }},{{ app.brand }}"
        );
        site.Settings["Parameters:brand"] = "Acme";
        var visitor = await site.EmbedAsync(
            builder =>
                builder
                    .AddSessions()
                    .AddFilePageData("_default/_default.html", page =>
                    {
                        page.Parameters["more"] = page.Defaults[1].Length;
                        return default;
                    }),
            app =>
                app.MapGet("/action", async (SitePages pages) =>
                    (await pages.FindFilePageAsync("a/b.html")).With("/more", "mine")
                )
        );
        var cookies = ("Cookie", "c=%3E; pagelookup_session=secret; .AspNetCore.Cookies=secret");

        var reply = await visitor.GetAsync("/%3Cx/yy.html?q=%3C", cookies);
        Assert.Equal(("&lt;x,yy,&lt;,<,&gt;,Acme,2", "private, no-store"), (reply.Text, reply["Cache-Control"]));
        Assert.Equal("x,&lt;,&gt;,,Acme", await visitor.TextAsync("/x/new.html?q=%3C", cookies));
        Assert.Equal("x,,,,Acme", await visitor.TextAsync("/x/new.html"));
        Assert.Equal("a,b,,,,Acme,mine", await visitor.TextAsync("/action"));
    }
}

using Microsoft.AspNetCore.Builder;

namespace PageLookup.Tests.Visitors;

public class MessageTests
{
    [Fact]
    public async Task Filters_by_scope_include_the_unscoped_and_those_by_classification_do_not()
    {
        await using var site = await TestSite.CreateAsync();
        var visitor = await site.EmbedAsync(
            builder => builder.AddMessages(),
            app => app.MapGet("/x", async (SiteMessages messages) =>
                {
                    async Task<string> ListAsync(string scope = null, string kind = null) =>
                        string.Concat((await messages.ListAsync(scope, kind)).Select(message => message.Text));
                    await messages.PushAsync("1");
                    await messages.PushAsync("2", "error", "a", "b");
                    await messages.PushAsync("3", "error", "c");
                    await messages.PushAsync("4", "info");
                    var lists =
                        $"{await ListAsync()} {await ListAsync("b")} {await ListAsync(kind: "error")} "
                        + $"{(await messages.PopAsync("a", "error")).Text} "
                        + $"{await messages.PopAsync(classification: "none") is null}";
                    await messages.ClearAsync("a");
                    return $"{lists} {await ListAsync()}";
                })
        );
        Assert.Equal("1234 124 23 2 True 3", await visitor.TextAsync("/x"));
    }

    [Theory]
    [InlineData("page.sbnhtml", "{{ for m in CAP_Messages }}[{{ m.classification }}:{{ m.message }}]{{ end }}", false)]
    [InlineData(
        "page.tmpl",
        "<TMPL_LOOP CAP_Messages>[<TMPL_VAR classification>:<TMPL_VAR message>]</TMPL_LOOP>",
        true
    )]
    public async Task A_template_shows_those_in_scope_escaped_and_only_to_their_visitor(
        string name,
        string template,
        bool clears
    )
    {
        await using var site = await TestSite.CreateAsync();
        site.Page("en/a", 1, template: name, changefreq: "daily");
        site.Page("plain", 2, template: "plain.tmpl");
        site.Write("templates/" + name, template);
        site.Write("templates/plain.tmpl", "plain");
        site.Settings["Messages:AutoClear"] = $"{clears}";
        var visitor = await site.EmbedAsync(
            builder => builder.AddMessages(),
            app => app.MapGet("/push", async (SiteMessages messages) =>
                {
                    await messages.PushAsync("<b>", "info", "en/a");
                    await messages.PushAsync("elsewhere", null, "en/b");
                    await messages.PushAsync(new SiteMessage { Text = "<i>", IsHtml = true });
                })
        );
        using var other = visitor.Another();
        Assert.Equal("", await other.TextAsync("/en/a"));
        await visitor.TextAsync("/push");
        await visitor.TextAsync("/plain");

        var shown = await visitor.GetAsync("/en/a");
        Assert.Equal(("[info:&lt;b&gt;][:<i>]", "private, no-store"), (shown.Text, shown["Cache-Control"]));
        Assert.Equal(("", 0), (await other.TextAsync("/en/a"), other.Cookies.Count));
        Assert.Equal(clears ? "" : shown.Text, await visitor.TextAsync("/en/a"));
    }

    [Fact]
    public async Task They_can_have_other_names_and_last_for_one_request_with_no_session()
    {
        await using var site = await TestSite.CreateAsync();
        foreach (
            var (name, value) in new[]
            {
                ("RequestOnly", "true"),
                ("LoopName", "notes"),
                ("MessageName", "text"),
                ("ClassificationName", "kind"),
            }
        )
        {
            site.Settings["Messages:" + name] = value;
        }

        var visitor = await site.EmbedAsync(
            builder => builder.AddMessages(),
            app => app.MapGet("/x", async (SiteMessages messages, SiteTemplates templates) =>
                {
                    await messages.PushAsync("hi", "info");
                    return templates.FromString("{{ for n in notes }}{{ n.kind }} {{ n.text }}{{ end }}");
                })
        );
        Assert.Equal(
            ("info hi", "info hi", 0),
            (await visitor.TextAsync("/x"), await visitor.TextAsync("/x"), visitor.Cookies.Count)
        );
    }
}

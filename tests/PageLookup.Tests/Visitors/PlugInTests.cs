using System.Text.RegularExpressions;
using Microsoft.AspNetCore.Builder;
using Microsoft.Extensions.Time.Testing;

namespace PageLookup.Tests.Visitors;

/// <summary>The equals of the Perl plug-ins' less common features.</summary>
public class PlugInTests
{
    [Fact]
    public async Task The_cookie_can_outlive_the_browser_and_be_sent_again_or_only_on_demand()
    {
        await using var site = await TestSite.CreateAsync();
        site.Settings["Session:CookieLifetime"] = "1.00:00:00";
        site.Settings["Session:CookiePath"] = "/shop";
        Task<Visitor> StartAsync() =>
            site.EmbedAsync(
                builder => builder.AddSessions(),
                app =>
                {
                    app.MapGet("/shop/set", (VisitorSession session) => session.SetAsync("a", 1));
                    app.MapGet("/shop/renew", (VisitorSession session) =>
                        session.SendCookieAsync(TimeSpan.FromDays(2))
                    );
                }
            );

        var visitor = await StartAsync();
        var cookie = (await visitor.GetAsync("/shop/set"))["Set-Cookie"];
        Assert.Contains("; max-age=86400; path=/shop;", cookie);
        Assert.Equal(cookie.Replace("=86400", "=172800"), (await visitor.GetAsync("/shop/renew"))["Set-Cookie"]);

        site.Settings["Session:SendCookie"] = "false";
        visitor = await StartAsync();
        Assert.Null((await visitor.GetAsync("/shop/set"))["Set-Cookie"]);
        Assert.Contains("max-age=172800", (await visitor.GetAsync("/shop/renew"))["Set-Cookie"]);
    }

    [Fact]
    public async Task A_form_state_with_a_lifetime_of_0_lasts_as_long_as_its_session()
    {
        await using var site = await TestSite.CreateAsync();
        var clock = new FakeTimeProvider(DateTimeOffset.UtcNow);
        site.Clock = clock;
        site.Settings["FormState:Lifetime"] = "0";
        var sessions = site.Address(site.PathOf("sessions.db")).Connector(PageLookup.Editing.Dialects.Access.Create);
        var visitor = await site.EmbedAsync(
            builder => builder.AddSqlSessions(sessions).AddFormState(),
            app =>
            {
                app.MapGet("/start", async (FormState form) =>
                {
                    await form.StartAsync();
                    await form.SetAsync("a", 1);
                    await form.SetAsync("b", 2);
                    return "/names?cap_form_state=" + form.Id;
                });
                app.MapGet("/names", [RequireFormState] (FormState form) => string.Join(' ', form.Names));
                app.MapGet("/touch", (VisitorSession session) => session.GetAsync<int>("a"));
            }
        );

        var url = await visitor.TextAsync("/start");
        for (var day = 0; day < 5; day++)
        {
            clock.Advance(TimeSpan.FromDays(1.5));
            await visitor.TextAsync("/touch");
        }

        Assert.Equal("a b", await visitor.TextAsync(url));
        clock.Advance(TimeSpan.FromDays(3));
        Assert.Equal(400, await visitor.StatusAsync(url));
    }

    [Fact]
    public async Task The_newest_message_in_the_current_scope_is_popped()
    {
        await using var site = await TestSite.CreateAsync();
        var visitor = await site.EmbedAsync(
            builder => builder.AddMessages(),
            app => app.MapGet("/here", async (SiteMessages messages) =>
                {
                    await messages.PushAsync("all");
                    await messages.PushAsync("here", null, "here");
                    await messages.PushAsync("there", null, "there");
                    SiteMessage[] popped =
                    [
                        await messages.PopHereAsync(),
                        await messages.PopHereAsync(),
                        await messages.PopHereAsync(),
                    ];
                    return string.Join(',', popped.Select(message => message?.Text));
                })
        );
        Assert.Equal("here,all,", await visitor.TextAsync("/here"));
    }

    [Fact]
    public async Task A_link_to_the_current_page_keeps_only_parameters_that_were_signed()
    {
        await using var site = await TestSite.CreateAsync();
        site.Write("templates/next.sbnhtml", "{{ signed.current 60 'page' 2 | raw }}");
        var visitor = await site.EmbedAsync(
            builder => builder.AddSignedLinks(),
            app =>
            {
                app.MapGet("/first", (SignedLinks links) => links.Sign("/list?user=7&Page=1"));
                app.MapGet("/open", (SiteTemplates templates) => templates.Load("next"));
                app.MapGet("/list", [RequireSignedLink(Template = "next")] (SiteTemplates templates) =>
                    templates.Load("next")
                );
            }
        );

        var next = await visitor.TextAsync(await visitor.TextAsync("/first"));
        Assert.StartsWith("/list?user=7&page=2&_signature=", next);
        Assert.Equal(200, await visitor.StatusAsync(next));
        Assert.StartsWith("/open?page=2&_signature=", await visitor.TextAsync("/open?user=8"));
        Assert.Equal("/list?page=2", (await visitor.GetAsync("/list?user=8")).Text);
    }

    [Theory]
    [InlineData("{{ name }} {{ own }} {{ page.lang }}", ".sbnhtml")]
    [InlineData("<TMPL_VAR name> <TMPL_VAR own> <TMPL_VAR page.lang>", ".tmpl")]
    public async Task The_query_fills_a_template_only_when_asked_and_replaces_nothing(string text, string extension)
    {
        await using var site = await TestSite.CreateAsync();
        var visitor = await site.EmbedAsync(map: app =>
        {
            app.MapGet("/off", (SiteTemplates templates) => templates.FromString(text, extension).With("own", 1));
            app.MapGet("/on", (SiteTemplates templates) =>
                templates.FromString(text, extension).With("own", 1).WithQuery()
            );
        });
        Assert.Equal(" 1 en", await visitor.TextAsync("/off?name=%3Cb%3E"));
        Assert.Equal("&lt;b&gt; 1 en", await visitor.TextAsync("/on?name=%3Cb%3E&OWN=2&page=3"));
    }

    [Fact]
    public async Task Sources_can_be_filtered_and_the_embed_tag_renamed()
    {
        await using var site = await TestSite.CreateAsync();
        site.Settings["HtmlTemplate:EmbedTag"] = "dispatch";
        site.Page("a", 1, template: "a.tmpl");
        site.Write("templates/a.tmpl", "%%title%% <TMPL_INCLUDE b.tmpl>");
        site.Write("templates/b.tmpl", "%%dispatch('part')%%");
        var visitor = await site.EmbedAsync(builder =>
            builder
                .AddComponent("part", _ => new("embedded"))
                .BeforeParse(source => Regex.Replace(source.Text, "%%(.+?)%%", "<TMPL_VAR NAME=\"$1\">"))
        );
        Assert.Equal("a embedded", await visitor.TextAsync("/a"));
    }

    [Fact]
    public async Task An_application_has_its_own_rule_for_the_names_of_templates()
    {
        await using var site = await TestSite.CreateAsync();
        site.Write("templates/named_show.sbnhtml", "found");
        var visitor = await site.EmbedAsync(builder =>
            builder.UseTemplateNames(action => $"{action.ControllerName}_{action.ActionName}".ToLowerInvariant())
        );
        Assert.Equal("found", await visitor.TextAsync("/named-by-rule"));
    }
}

public class NamedController(SiteTemplates templates) : Microsoft.AspNetCore.Mvc.ControllerBase
{
    [Microsoft.AspNetCore.Mvc.HttpGet("/named-by-rule")]
    public TemplateView Show() => templates.Load();
}

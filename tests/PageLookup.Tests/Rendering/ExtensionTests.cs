using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Mvc;

namespace PageLookup.Tests.Rendering;

public class ExtensionTests
{
    [Fact]
    public async Task An_action_loads_templates_by_name_by_default_and_from_several_folders()
    {
        await using var site = await TestSite.CreateAsync();
        site.Write("templates/Greeting/Hello.tmpl", "<TMPL_VAR who> <TMPL_VAR brand> <TMPL_VAR request.q>");
        site.Write("templates/both.sbnhtml", "first");
        site.Write("more/both.sbnhtml", "second");
        site.Write("more/only.sbnhtml", "{{ a }}{{ b }}{{ brand }}");
        (site.Settings["TemplateFolders:0"], site.Settings["Parameters:brand"], site.Settings["RequestInTemplates"]) = (
            "more",
            "Acme",
            "true"
        );
        var visitor = await site.EmbedAsync(map: app => app.MapGet("/api", async (SiteTemplates templates) =>
            {
                var view = templates.Load("only").With("a", 1);
                var before =
                    $"{string.Join(',', view.Parameters.Names)} {view.Parameters["a"]} {await view.RenderAsync()}";
                view.Parameters.Clear();
                return $"{before} {await view.With("b", 2).RenderAsync()} "
                    + $"{await templates.Load("both.sbnhtml").RenderAsync()}";
            }));

        Assert.Equal("you Acme &lt;", await visitor.TextAsync("/greeting?q=%3C"));
        Assert.Equal("brand,a 1 1Acme 2 first", await visitor.TextAsync("/api"));
    }

    [Fact]
    public async Task Compiling_at_start_up_shows_errors_then()
    {
        await using var site = await TestSite.CreateAsync();
        site.Write("templates/deep/unused.tmpl", "\n<TMPL_IF a>");
        site.Settings["CompileOnStart"] = "true";
        Assert.StartsWith(
            "deep/unused.tmpl, line 2",
            (await Assert.ThrowsAsync<TemplateException>(() => site.EmbedAsync())).Message
        );
    }

    [Fact]
    public async Task Hooks_run_in_order_for_every_engine()
    {
        await using var site = await TestSite.CreateAsync();
        site.Page("a", 1);
        site.Page("b", 2, template: "b.tmpl");
        site.Page("c", 3, template: "c.name");
        site.Template("{{ trail | twice }} {{ loud }}");
        site.Write("templates/b.tmpl", "<TMPL_VAR trail> <TMPL_VAR title.upper>");
        site.Write("templates/c.name", "page.url");
        var visitor = await site.EmbedAsync(builder =>
            builder
                .AddEngine("name", new NameEngine())
                .AddFilter("twice", (string text) => $"<{text}{text}", cacheable: true)
                .OnParameterSet(
                    set =>
                        set.Parameters[set.Name + ".upper"] = set.Parameters["loud"] =
                            set.Name == "title" ? ((string)set.Value).ToUpperInvariant() : set.Parameters["loud"],
                    cacheable: true
                )
                .BeforeRender(render => Done(render.Parameters["trail"] = "1"), cacheable: true)
                .BeforeRender(render => Done(render.Parameters["trail"] += "2"), cacheable: true)
                .AfterRender(render => Done(render.Output += "3"), cacheable: true)
                .AfterRender(render => Done(render.Output += "4"), cacheable: true)
        );

        Assert.Equal(
            ("&lt;1212 A34", "12 B34", "/c34"),
            (await visitor.TextAsync("/a"), await visitor.TextAsync("/b"), await visitor.TextAsync("/c"))
        );
        Assert.NotNull((await visitor.GetAsync("/a"))["ETag"]);
    }

    [Fact]
    public async Task A_hook_that_is_not_cacheable_runs_for_every_request()
    {
        await using var site = await TestSite.CreateAsync();
        site.Page("a", 1);
        var count = 0;
        var visitor = await site.EmbedAsync(builder => builder.AfterRender(render => Done(render.Output += ++count)));
        Assert.Equal(("a1", "a2"), (await visitor.TextAsync("/a"), await visitor.TextAsync("/a")));
    }

    [Fact]
    public async Task Both_engines_embed_components_and_endless_nesting_is_an_error()
    {
        await using var site = await TestSite.CreateAsync();
        site.Page("a", 1, "<A>");
        site.Page("b", 2, "B", template: "b.tmpl");
        site.Page("c", 3, template: "c.sbnhtml");
        site.Template("{{ embed 'weather' title 'metric' }}{{ embed 'Badge' 2 }}");
        site.Write("templates/b.tmpl", "<TMPL_VAR NAME=\"CGIAPP_Embed('weather', title, 'metric')\">");
        site.Write("templates/c.sbnhtml", "{{ embed 'again' }}");
        site.Write("templates/weather.tmpl", "<b><TMPL_VAR text></b>");
        site.Settings["HtmlTemplate:DefaultEscape"] = "html";
        var visitor = await site.EmbedAsync(builder =>
            builder
                .AddComponent("weather", call =>
                    call.RenderAsync("weather", inner =>
                        inner["text"] = $"{call.Arguments[0]} {call.Arguments[1]} {call.Parameters["lang"]}"
                    )
                )
                .AddComponent("again", call => call.RenderAsync("c"))
        );

        Assert.Equal("<b>&lt;A&gt; metric en</b>3 &lt;A&gt;", await visitor.TextAsync("/a"));
        Assert.Equal("<b>B metric en</b>", await visitor.TextAsync("/b"));
        Assert.Equal(500, await visitor.StatusAsync("/c"));
        Assert.Contains("nested more than 20 deep, at 'again'", site.Log.ToString());
    }

    private static ValueTask Done(object _) => default;

    private sealed class NameEngine(string name = null) : ITemplateEngine, ICompiledTemplate
    {
        public ICompiledTemplate Compile(TemplateSource source) => new NameEngine(source.Text);

        public async ValueTask<string> RenderAsync(TemplateScope scope) => $"{await scope.GetAsync(name)}";
    }
}

public class GreetingController(SiteTemplates templates) : ControllerBase
{
    [HttpGet("/greeting")]
    public IActionResult Hello() => templates.Load().With("who", "you");
}

public class BadgeViewComponent : ViewComponent
{
    public IViewComponentResult Invoke(int number) => Content($"{number + 1} {ViewData["title"]}");
}

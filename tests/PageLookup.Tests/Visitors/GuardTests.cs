using System.ComponentModel.DataAnnotations;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.DataProtection;
using Microsoft.AspNetCore.Mvc;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Logging;
using Microsoft.Extensions.Time.Testing;

namespace PageLookup.Tests.Visitors;

public class GuardTests
{
    [Fact]
    public async Task Each_tab_has_its_own_form_state_bound_to_its_session()
    {
        await using var site = await TestSite.CreateAsync();
        var clock = new FakeTimeProvider(DateTimeOffset.UtcNow);
        (site.Clock, site.Settings["FormState:FieldName"]) = (clock, "state");
        var visitor = await site.EmbedAsync(
            builder => builder.AddFormState(),
            app =>
            {
                app.MapGet("/recreate", (VisitorSession session) => session.RecreateAsync());
                app.MapGet("/start", async (FormState form, SiteTemplates templates) =>
                {
                    await form.StartAsync();
                    return templates.FromString("<TMPL_VAR state>");
                });
            }
        );
        using var stranger = visitor.Another();
        await stranger.TextAsync("/start");
        var (one, two, three) = (
            await visitor.TextAsync("/start"),
            await visitor.TextAsync("/start"),
            await visitor.TextAsync("/start")
        );
        async Task ExpectStartAgain(Visitor who, string id) =>
            Assert.Contains("Please start again", (await who.PostAsync("/guarded/form", ("state", id))).Text);

        await Task.WhenAll(
            new[] { one, two, three }.Select(id => visitor.PostAsync("/guarded/form", ("state", id), ("set", id)))
        );
        await visitor.TextAsync("/recreate");
        Assert.Equal(
            (one, two),
            (
                await visitor.TextAsync($"/guarded/form?state={one}"),
                await visitor.TextAsync($"/guarded/form?state={two}")
            )
        );
        Assert.Equal("none", await visitor.TextAsync($"/guarded/form?state={three}&set=clear"));
        await ExpectStartAgain(stranger, one);
        await ExpectStartAgain(visitor, new string('0', 32));
        await visitor.TextAsync($"/guarded/form?state={two}&set=delete");
        await ExpectStartAgain(visitor, two);
        clock.Advance(TimeSpan.FromDays(2));
        await ExpectStartAgain(visitor, one);
    }

    [Fact]
    public async Task A_query_is_checked_before_the_action_runs()
    {
        await using var site = await TestSite.CreateAsync();
        site.Page("en/bad", 400);
        site.Page("de/falsch", 400);
        site.Template("{{ title }}{{ for problem in problems }} {{ problem.message }}{{ end }}");
        site.Settings["QueryValidation:LogLevel"] = "Warning";
        var visitor = await site.EmbedAsync();

        Assert.Equal(
            ("1 10 ", "1 10 x"),
            (
                await visitor.TextAsync("/guarded/query?id=1"),
                await visitor.TextAsync("/guarded/query?id=1&size=&word=x")
            )
        );
        foreach (var query in new[] { "", "?id=", "?id=%3Cb%3E", "?id=1&size=0", "?id=99999999999" })
        {
            var refused = await visitor.GetAsync("/guarded/query" + query);
            Assert.Equal(
                (400, true, false),
                (refused.Status, refused.Text.Contains("is not valid"), refused.Text.Contains("<b>"))
            );
        }

        var own = await visitor.GetAsync("/guarded/own", ("Accept-Language", "de"));
        Assert.Equal((400, "de/falsch day: The day field is required."), (own.Status, own.Text));
        Assert.Contains((LogLevel.Warning, "/guarded/query has missing or invalid parameters: size"), site.Log.Entries);
        Assert.Contains((LogLevel.Error, "/guarded/own has missing or invalid parameters: day"), site.Log.Entries);
    }

    [Theory]
    [InlineData("")]
    [InlineData("/base")]
    public async Task A_signed_link_survives_reordering_and_nothing_else(string folder)
    {
        await using var site = await TestSite.CreateAsync();
        var clock = new FakeTimeProvider(DateTimeOffset.UtcNow);
        site.Clock = clock;
        site.Write("templates/refused.sbnhtml", "{{ reason }}");
        var visitor = await site.EmbedAsync(
            builder => builder.AddSignedLinks().Services.AddDataProtection().UseEphemeralDataProtectionProvider(),
            app =>
            {
                app.UsePathBase(folder).UseRouting();
                app.MapGet("/link", (SignedLinks links) =>
                    links.Sign("/guarded/signed/ü?a=x y&b=2", TimeSpan.FromHours(1))
                );
                app.MapGet("/template", (SiteTemplates templates) =>
                    templates
                        .FromString("<TMPL_VAR NAME=\"signed.link('guarded/signed/t', 0, 'a', a)\">")
                        .With("a", "&=+")
                );
            }
        );
        var (link, lasting) = (
            await visitor.TextAsync(folder + "/link"),
            await visitor.TextAsync(folder + "/template")
        );
        var signature = link[link.IndexOf("_signature", StringComparison.Ordinal)..];
        async Task<string> VisitAsync(string url) => (await visitor.GetAsync(url)).Text;

        Assert.Equal(
            ("ü x y", "ü x y"),
            (await VisitAsync(link), await VisitAsync($"{folder}/guarded/signed/%c3%bc?{signature}&b=%32&a=x+y"))
        );
        foreach (
            var changed in new[]
            {
                link.Replace("b=2", "b=3"),
                link.Replace("&b=2", ""),
                link + "&c",
                link.Replace("?", "?a=z&"),
                link.Replace("%C3%BC", "u"),
                link[..^2],
                link + "&" + signature,
            }
        )
        {
            Assert.Equal("tampered", await VisitAsync(changed));
        }

        Assert.Equal("unsigned", await VisitAsync(link.Replace(signature, "")));
        clock.Advance(TimeSpan.FromHours(1));
        Assert.Equal(
            (403, "expired", "t &=+"),
            (await visitor.StatusAsync(link), await VisitAsync(link), await VisitAsync(lasting))
        );
    }
}

[Route("guarded/[action]")]
public class GuardedController : ControllerBase
{
    internal static async Task DeleteSlowlyAsync(FormState form)
    {
        await Task.Delay(200);
        await form.DeleteAsync();
    }

    [RequireFormState]
    public async Task<IActionResult> Form([FromServices] FormState form, string set)
    {
        await (
            set switch
            {
                null => Task.CompletedTask,
                "clear" => form.ClearAsync(),
                "delete" => form.DeleteAsync(),
                "delete-slowly" => DeleteSlowlyAsync(form),
                _ => form.SetAsync("value", set),
            }
        );
        return Content(form.Id is null ? "deleted" : form.Get<string>("value") ?? "none");
    }

    [ValidateQuery]
    public IActionResult Query(int id, [Range(1, 100)] int size = 10, string word = null) =>
        Content($"{id} {size} {word}");

    [ValidateQuery(InternalId = 400, LogLevel = LogLevel.Error)]
    public IActionResult Own(DateOnly day) => Ok(day);

    [HttpGet("~/guarded/signed/{name}"), RequireSignedLink(Template = "refused")]
    public IActionResult Checked(string name, string a) => Content($"{name} {a}");
}

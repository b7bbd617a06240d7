using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.Mvc.Filters;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Time.Testing;

namespace PageLookup.Tests.Caching;

public class ResponseRuleTests
{
    [Fact]
    public async Task A_hosts_filters_apply_to_every_controller_and_to_cached_pages()
    {
        await using var site = await TestSite.CreateAsync();
        site.Page("en/a", 1, changefreq: "hourly");
        var visitor = await site.EmbedAsync(builder =>
            builder.Services.Configure<MvcOptions>(mvc => mvc.Filters.Add<Doorman>())
        );
        var renders = visitor.Count("pagelookup.render.duration");

        foreach (var (path, status) in new[] { ("/en/a", 200), ("/en/a", 200), ("/sitemap.xml", 200), ("/none", 404) })
        {
            var admitted = await visitor.GetAsync(path, ("Ticket", "yes"));
            Assert.Equal(status, admitted.Status);
            Assert.StartsWith("private, ", admitted["Cache-Control"]);
            Assert.Equal(403, await visitor.StatusAsync(path));
        }

        Assert.Equal(2, renders());
        Assert.Equal(200, await visitor.StatusAsync("/_pagelookup/health"));
    }

    [Fact]
    public async Task A_host_can_send_its_own_misses_to_the_not_found_page_and_check_the_sites_health()
    {
        await using var site = await TestSite.CreateAsync();
        site.Page("de/fehlt", 404, title: "Fehlt");
        site.Template("{{ title }} {{ pagelookup_message }}");
        var visitor = await site.EmbedAsync(
            builder => builder.Services.AddHealthChecks().AddPageLookupCheck(),
            app =>
            {
                app.UseStatusCodePagesWithReExecute("/_pagelookup/not-found");
                app.MapGet("/de/shop", () => Results.NotFound());
                app.MapHealthChecks("/health");
                app.MapDefaultControllerRoute();
            }
        );

        var reply = await visitor.GetAsync("/de/shop");
        Assert.Equal(404, reply.Status);
        Assert.Equal("Fehlt de/shop", reply.Text);
        Assert.Equal(404, await visitor.StatusAsync("/Sitemap/Sitemap"));
        Assert.Equal("Healthy", await visitor.TextAsync("/health"));
        site.Sql("ALTER TABLE cgiapp_lang RENAME TO gone");
        await visitor.UntilAsync("/health", "Unhealthy");
    }

    [Fact]
    public async Task An_action_that_hides_a_parameter_or_negotiates_says_so()
    {
        await using var site = await TestSite.CreateAsync();
        site.Page("en/a", 1, changefreq: "hourly");
        site.Page("de/a", 1);
        var visitor = await site.EmbedAsync(map: app =>
        {
            app.MapGet("/negotiated", async (SitePages pages) => await pages.FindAsync(await pages.LanguageAsync(), 1));
            app.MapGet("/hidden/{all}", async (SitePages pages, bool all) =>
            {
                var view = await pages.FindAsync("en/a");
                if (all)
                {
                    view.Parameters.Clear();
                }
                else
                {
                    view.Parameters.Remove("body");
                }

                return view;
            });
        });

        Assert.Equal("private, no-store", (await visitor.GetAsync("/hidden/true"))["Cache-Control"]);
        Assert.Equal("private, no-store", (await visitor.GetAsync("/hidden/false"))["Cache-Control"]);
        var negotiated = await visitor.GetAsync("/negotiated", ("Accept-Language", "de"));
        Assert.Equal("de/a", negotiated.Text);
        Assert.Equal("Accept-Language, Accept-Encoding", negotiated["Vary"]);
    }

    [Fact]
    public async Task A_cached_page_gives_way_to_a_scheduled_page_and_to_a_new_file()
    {
        await using var site = await TestSite.CreateAsync();
        var clock = new FakeTimeProvider(new DateTimeOffset(2027, 3, 1, 0, 0, 0, TimeSpan.Zero));
        site.Clock = clock;
        site.Write("templates/pages/a.html", "file page");
        File.SetLastWriteTimeUtc(site.PathOf("templates/pages/a.html"), DateTime.UtcNow.AddHours(-1));
        site.Page("a.html", 1, title: "row");
        site.Sql("UPDATE cgiapp_pages SET publishAt = '2027-03-02'");
        var visitor = await site.ServeAsync();
        Assert.Equal("file page", await visitor.TextAsync("/a.html"));

        clock.Advance(TimeSpan.FromDays(2));
        Assert.Equal("row", await visitor.TextAsync("/a.html"));

        site.Write("public/a.html", "static");
        await visitor.UntilAsync("/a.html", "static");
    }

    [Fact]
    public async Task A_page_with_no_changefreq_is_revalidated_and_a_failed_condition_is_412()
    {
        await using var site = await TestSite.CreateAsync();
        site.Page("en/a", 1);
        var visitor = await site.ServeAsync();

        var reply = await visitor.GetAsync("/en/a");
        Assert.Equal("no-cache", reply["Cache-Control"]);
        Assert.Equal(412, (await visitor.GetAsync("/en/a", ("If-Match", "\"nope\""))).Status);
        Assert.Equal(412, (await visitor.GetAsync("/en/a", ("If-Match", "W/" + reply["ETag"]))).Status);
        Assert.Equal(200, (await visitor.GetAsync("/en/a", ("If-Match", "\"nope\", " + reply["ETag"]))).Status);
    }

    private sealed class Doorman : IAuthorizationFilter
    {
        public void OnAuthorization(AuthorizationFilterContext context) =>
            context.Result = context.HttpContext.Request.Headers.ContainsKey("Ticket")
                ? null
                : new StatusCodeResult(403);
    }
}

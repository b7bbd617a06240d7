using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Options;

namespace PageLookup.Tests.Hosting;

public class EmbeddingTests
{
    [Fact]
    public async Task The_routes_files_and_middleware_of_the_application_come_first()
    {
        await using var site = await TestSite.CreateAsync();
        site.Page("route", 1);
        site.Page("file.txt", 2);
        site.Page("page.html", 3);
        site.Write("wwwroot/file.txt", "the file");
        site.Write("templates/assets/a.css", "a{}");
        var count = 0;
        var visitor = await site.EmbedAsync(map: app =>
        {
            app.UseStaticFiles();
            app.Use(
                (http, next) =>
                {
                    http.Response.Headers["X-Count"] = $"{++count}";
                    return next(http);
                }
            );
            app.MapGet("/route", () => "the route");
        });

        Assert.Equal(
            ("the route", "the file", "page.html", "a{}"),
            (
                await visitor.TextAsync("/route"),
                await visitor.TextAsync("/file.txt"),
                await visitor.TextAsync("/page.html"),
                await visitor.TextAsync("/assets/a.css")
            )
        );
        Assert.Equal("4", (await visitor.GetAsync("/page.html"))["X-Count"]);
    }

    [Fact]
    public async Task Authorization_guards_cached_pages()
    {
        await using var site = await TestSite.CreateAsync();
        site.Page("a", 1, changefreq: "daily");
        var visitor = await site.EmbedAsync(
            builder => HeaderUser.Add(builder.Services),
            app => app.MapPageLookup().RequireAuthorization(),
            mapsSite: false
        );

        Assert.Equal("private, max-age=86400", (await visitor.GetAsync("/a", HeaderUser.Editor))["Cache-Control"]);
        Assert.Equal(401, await visitor.StatusAsync("/a"));
        Assert.Equal(200, await visitor.StatusAsync("/_pagelookup/health"));
    }

    [Fact]
    public async Task A_miss_can_be_left_to_the_application()
    {
        await using var site = await TestSite.CreateAsync();
        site.Page("a", 1);
        site.Settings["HandleNotFound"] = "false";
        var visitor = await site.EmbedAsync(map: app => app.MapFallback(() => "the fallback"));
        Assert.Equal(("a", "the fallback"), (await visitor.TextAsync("/a"), await visitor.TextAsync("/b")));
    }

    [Theory, OnEachDatabase]
    public async Task An_action_looks_pages_up_and_adds_to_them(string database)
    {
        await using var site = await TestSite.CreateAsync(database);
        site.Page("de/a", 1);
        site.Page("en/missing", 404);
        site.Template("{{ title }} {{ extra }} {{ internalId }}");
        var visitor = await site.EmbedAsync(map: app =>
        {
            app.MapGet("/by-id", async (SitePages pages, string id) =>
                (await pages.FindAsync(id)).With("extra", "<x>")
            );
            app.MapGet("/by-key", (SitePages pages) =>
                pages.FindAsync("de", 1, settings => settings.Remove = ["title"])
            );
            app.MapGet("/or-nothing", async (SitePages pages) =>
                await pages.FindAsync("none", settings => settings.HandleNotFound = false) is null
            );
        });

        var (found, missing) = (await visitor.GetAsync("/by-id?id=de/a"), await visitor.GetAsync("/by-id?id=none"));
        Assert.Equal(("de/a &lt;x&gt; ", "private, no-store"), (found.Text, found["Cache-Control"]));
        Assert.Equal((404, "en/missing &lt;x&gt; "), (missing.Status, missing.Text));
        Assert.Equal(
            ("  1", "true", "de/a  "),
            (
                await visitor.TextAsync("/by-key"),
                await visitor.TextAsync("/or-nothing"),
                await visitor.TextAsync("/de/a")
            )
        );
    }

    [Fact]
    public async Task Own_objects_are_made_only_when_used_and_are_private_unless_declared_cacheable()
    {
        await using var site = await TestSite.CreateAsync();
        site.Page("shared", 1);
        site.Page("personal", 2, template: "personal.tmpl", changefreq: "daily");
        site.Template("{{ alias.where }}");
        site.Write("templates/personal.tmpl", "<TMPL_VAR ticket>");
        site.Settings["Objects:alias"] = "place";
        var tickets = 0;
        var visitor = await site.EmbedAsync(builder =>
            builder.AddObjectFromServices<Place>("place", cacheable: true).AddObject("ticket", _ => ++tickets)
        );

        Assert.Equal(("alias on shared", 0), (await visitor.TextAsync("/shared"), tickets));
        var (first, second) = (await visitor.GetAsync("/personal"), await visitor.GetAsync("/personal"));
        Assert.Equal(("1", "2", "private, no-store"), (first.Text, second.Text, second["Cache-Control"]));
    }

    [Theory, OnEachDatabase]
    public async Task The_page_and_sitemap_queries_can_be_replaced(string database)
    {
        await using var site = await TestSite.CreateAsync(database);
        site.Sql("CREATE TABLE products (slug varchar(20), name text); INSERT INTO products VALUES ('tea', 'Green')");
        var visitor = await site.EmbedAsync(builder =>
            builder
                .UsePageQuery("SELECT 'page' AS template, name AS title FROM products WHERE slug = @pageId")
                .UseSitemapQuery("SELECT slug AS pageId, 0.7 AS priority FROM products")
        );

        Assert.Equal("Green", await visitor.TextAsync("/tea"));
        Assert.Equal(["/tea"], await visitor.SitemapPathsAsync());
        site.Sql("UPDATE products SET name = 'Black'");
        await visitor.UntilAsync("/tea", "Black");
    }

    [Fact]
    public async Task The_path_base_of_the_application_is_in_every_url()
    {
        await using var site = await TestSite.CreateAsync();
        site.Page("en/a", 1);
        site.Template("{{ page.url }} {{ page.canonical }}");
        var visitor = await site.EmbedAsync(
            builder => HeaderUser.Add(builder.Services),
            app =>
            {
                app.UsePathBase("/base");
                app.MapGet("/route", () => "the route").RequireAuthorization();
            }
        );

        Assert.Equal(
            (401, "the route"),
            (await visitor.StatusAsync("/base/route"), await visitor.TextAsync("/base/route", HeaderUser.Editor))
        );
        Assert.Equal($"/base/en/a {visitor.Origin}/base/en/a", await visitor.TextAsync("/base/en/a"));
        Assert.Equal((302, "/base/en/a"), (await visitor.GetAsync("/base")).Redirect);
        Assert.Contains($"<loc>{visitor.Origin}/base/en/a</loc>", await visitor.TextAsync("/base/sitemap.xml"));
    }

    [Fact]
    public async Task A_wrong_setting_stops_the_application()
    {
        await using var site = await TestSite.CreateAsync();
        site.Settings["Cache:Megabytes"] = "1";
        Assert.Contains(
            "Did you mean Cache:PageMegabytes?",
            (await Assert.ThrowsAsync<OptionsValidationException>(() => site.EmbedAsync())).Message
        );
    }

    public sealed class Place(IHttpContextAccessor accessor) : ISmartObject
    {
        public async ValueTask<object> LoadAsync(SmartObjectContext context)
        {
            await Task.Yield();
            Assert.Same(accessor.HttpContext.RequestServices, context.Services.GetRequiredService<IServiceProvider>());
            return new { Where = $"{context.Name} on {context.Page.PageId}" };
        }
    }
}

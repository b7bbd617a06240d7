using Microsoft.AspNetCore.Builder;
using Microsoft.Extensions.Time.Testing;

namespace PageLookup.Tests.Visitors;

public class SessionTests
{
    [Theory, OnEachDatabase]
    public async Task A_session_in_sql_is_lazy_survives_a_restart_slides_and_is_swept(string database)
    {
        await using var site = await TestSite.CreateAsync();
        await using var store = await TestSite.CreateAsync(database + " empty");
        var clock = new FakeTimeProvider(DateTimeOffset.UtcNow);
        (site.Clock, site.Settings["Session:IdleTimeout"]) = (clock, "00:20:00");
        site.Page("a", 1);
        var connections = 0;
        Task<Visitor> StartAsync() =>
            site.EmbedAsync(builder => builder.AddSqlSessions(() => ++connections > 0 ? store.Connect() : null), Map);
        var visitor = await StartAsync();
        var renders = visitor.Count("pagelookup.render.duration");
        Assert.Equal((null, 0), ((await visitor.GetAsync("/a"))["Set-Cookie"], connections));
        Assert.Equal(("False 0 False", 0), (await visitor.TextAsync("/get"), visitor.Cookies.Count));

        var set = await visitor.GetAsync("/set?n=7");
        Assert.Matches("^pagelookup_session=[0-9a-f]{32}; path=/; samesite=lax; httponly$", set["Set-Cookie"]);
        Assert.Equal("private, no-store", set["Cache-Control"]);
        await visitor.TextAsync("/a");
        Assert.Equal(1, renders());

        using var later = new Visitor((await StartAsync()).Origin, null, visitor.Cookies);
        foreach (var (minutes, expected) in new[] { (15, "False 7 True"), (15, "False 7 True"), (21, "False 0 False") })
        {
            clock.Advance(TimeSpan.FromMinutes(minutes));
            Assert.Equal(expected, await later.TextAsync("/get"));
        }

        Assert.NotEqual(set["Set-Cookie"], (await later.GetAsync("/set?n=8"))["Set-Cookie"]);
        Assert.Equal([1], store.Query<long>("SELECT count(*) FROM pagelookup_cache"));
    }

    [Fact]
    public async Task An_old_or_unknown_id_is_dead()
    {
        await using var site = await TestSite.CreateAsync();
        var visitor = await site.EmbedAsync(builder => builder.AddSessions(), Map);
        async Task<string> WithCookieAsync(string setCookie, string path)
        {
            using var other = visitor.Another();
            var reply = await other.GetAsync(path, ("Cookie", setCookie.Split(';')[0]));
            return reply["Set-Cookie"] ?? reply.Text;
        }

        var first = (await visitor.GetAsync("/set?n=7"))["Set-Cookie"];
        var second = (await visitor.GetAsync("/recreate"))["Set-Cookie"];
        Assert.Equal(
            ("False 7 True", "False 0 False"),
            (await visitor.TextAsync("/get"), await WithCookieAsync(first, "/get"))
        );
        Assert.Contains("expires=Thu, 01 Jan 1970", (await visitor.GetAsync("/delete"))["Set-Cookie"]);
        Assert.Equal("False 0 False", await WithCookieAsync(second, "/get"));
        Assert.DoesNotContain(
            new string('a', 32),
            await WithCookieAsync("pagelookup_session=" + new string('a', 32), "/set?n=1")
        );
    }

    [Fact]
    public async Task The_cookie_is_secure_on_https_and_requests_at_once_lose_nothing()
    {
        await using var site = await TestSite.CreateAsync();
        await using var store = await TestSite.CreateAsync("sqlite empty");
        var visitor = await site.EmbedAsync(
            builder => builder.AddSqlSessions(store.Connect),
            app =>
            {
                app.UseForwardedHeaders(
                    new() { ForwardedHeaders = Microsoft.AspNetCore.HttpOverrides.ForwardedHeaders.XForwardedProto }
                );
                Map(app);
                app.MapGet("/put/{n}", (VisitorSession session, int n) => session.SetAsync($"k{n}", "<"));
                app.MapGet("/all", (SiteTemplates templates) =>
                    templates.FromString(string.Concat(Enumerable.Range(0, 20).Select(n => $"<TMPL_VAR session.k{n}>")))
                );
            }
        );
        using var secure = visitor.Another();
        Assert.Contains("; secure", (await secure.GetAsync("/set?n=1", ("X-Forwarded-Proto", "https")))["Set-Cookie"]);

        await visitor.TextAsync("/set?n=1");
        await Task.WhenAll(Enumerable.Range(0, 20).Select(n => visitor.TextAsync($"/put/{n}")));
        Assert.Equal(string.Concat(Enumerable.Repeat("&lt;", 20)), await visitor.TextAsync("/all"));
    }

    private static void Map(WebApplication app)
    {
        app.MapGet("/get", async (VisitorSession session) =>
            $"{session.IsLoaded} {(await session.GetAsync<int[]>("n"))?[0] ?? 0} {session.IsLoaded}"
        );
        app.MapGet("/set", (VisitorSession session, int n) => session.SetAsync("n", new[] { n }));
        app.MapGet("/recreate", (VisitorSession session) => session.RecreateAsync());
        app.MapGet("/delete", (VisitorSession session) => session.DeleteAsync());
    }
}

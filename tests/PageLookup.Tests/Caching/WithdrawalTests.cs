using Dapper;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Time.Testing;
using PageLookup.Data.Changes;
using PageLookup.Data.Connections;

namespace PageLookup.Tests.Caching;

/// <summary>An outage is answered with old copies, and none of them may bring back what has been withdrawn.</summary>
public class WithdrawalTests
{
    private static readonly string[] Showing = ["/en/news", "/en/feed.xml", "/sitemap.xml", "/en/news/post-7"];

    [Theory]
    [InlineData("mysql", "UPDATE cgiapp_pages SET isDraft = true WHERE internalId = 107")]
    [InlineData("postgresql", "DELETE FROM cgiapp_pages WHERE internalId = 107")]
    [InlineData("mysql", "DELETE FROM cgiapp_structure WHERE internalId = 107")]
    [InlineData("mysql", "UPDATE cgiapp_pages SET publishAt = '2999-01-01' WHERE internalId = 107")]
    [Trait(Needs.Trait, Needs.Server)]
    public async Task A_post_that_an_edit_withdrew_stays_out_of_lists_feeds_and_the_sitemap(
        string database,
        string edit
    )
    {
        await using var site = await Blog.CreateAsync(database);
        var visitor = await WarmAsync(site);
        var log = visitor.Services.GetRequiredService<ChangeLog>();

        var change = log.FollowAsync(log.Generation, TestContext.Current.CancellationToken).FirstAsync();
        site.Sql($"BEGIN; UPDATE cgiapp_pages SET body = 'Edited' WHERE internalId = 1; {edit}; COMMIT");
        await change;

        await ExpectWithdrawnAsync(site, visitor);
    }

    [Theory, OnEachDatabase(nameof(Databases.Servers))]
    public async Task So_does_one_that_has_passed_its_end(string database)
    {
        await using var site = await Blog.CreateAsync(database);
        var clock = new FakeTimeProvider(new DateTimeOffset(2030, 1, 1, 0, 0, 0, TimeSpan.Zero));
        site.Clock = clock;
        site.Sql("UPDATE cgiapp_pages SET unpublishAt = '2030-01-02' WHERE internalId = 107");
        var visitor = await WarmAsync(site);

        clock.Advance(TimeSpan.FromDays(2));

        await ExpectWithdrawnAsync(site, visitor);
    }

    [Fact]
    [Trait(Needs.Trait, Needs.Server)]
    public async Task So_does_its_title_in_a_menu()
    {
        await using var site = await TestSite.CreateAsync("postgresql");
        site.Template("{{ for item in menu.structure 'title' }}{{ item.title }};{{ end }}");
        site.Page("a", 1);
        site.Page("b", 2, "Secret");
        var visitor = await site.ServeAsync();
        Assert.Equal("a;Secret;", await visitor.TextAsync("/a"));
        var log = visitor.Services.GetRequiredService<ChangeLog>();

        var change = log.FollowAsync(log.Generation, TestContext.Current.CancellationToken).FirstAsync();
        site.Sql("UPDATE cgiapp_pages SET isDraft = true WHERE pageId = 'b'");
        await change;
        using var editor = EvictionTests.Begin(site, "LOCK TABLE cgiapp_pages");

        Assert.Equal(503, await visitor.StatusAsync("/a"));
    }

    [Fact]
    public async Task A_failed_poll_is_no_outage_for_a_healthy_sqlite_file()
    {
        await using var site = await TestSite.CreateAsync();
        site.Page("a", 1);
        var visitor = await site.ServeAsync();
        await visitor.Services.GetRequiredService<ChangeWatcher>().StopAsync(TestContext.Current.CancellationToken);
        var health = visitor.Services.GetRequiredService<SiteDatabase>().Health;

        for (var request = 0; request < 20; request++)
        {
            health.Answered(success: false, lastingCause: null);
            Assert.Equal(404, await visitor.StatusAsync($"/missing-{request}"));
        }
    }

    private static async Task<Visitor> WarmAsync(TestSite site)
    {
        var visitor = await site.ServeAsync();
        await visitor.TextAsync("/en/home");
        foreach (var path in Showing)
        {
            Assert.Matches("(?i)post.7", await visitor.TextAsync(path));
        }

        return visitor;
    }

    private static async Task ExpectWithdrawnAsync(TestSite site, Visitor visitor)
    {
        using var editor = site.Connect();
        editor.Open();
        editor.Execute(site.Kind == "mysql" ? "LOCK TABLES cgiapp_pages WRITE" : "BEGIN; LOCK TABLE cgiapp_pages");

        Assert.All(await Task.WhenAll(Showing.Select(visitor.StatusAsync)), status => Assert.Equal(503, status));
        Assert.Equal("Home", await visitor.TextAsync("/en/home"));
    }
}

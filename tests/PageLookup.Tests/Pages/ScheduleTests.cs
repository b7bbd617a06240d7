using Microsoft.Extensions.Time.Testing;

namespace PageLookup.Tests.Pages;

public class ScheduleTests
{
    private static readonly DateTimeOffset Eight = new(2027, 3, 1, 8, 0, 0, TimeSpan.Zero);

    [Theory, OnEachDatabase]
    public async Task A_page_comes_and_goes_at_its_instant_with_a_warm_cache_and_no_write(string database)
    {
        await using var site = await TestSite.CreateAsync(database);
        var clock = new FakeTimeProvider(Eight);
        site.Clock = clock;
        site.Page("en/home", 1, changefreq: "yearly");
        site.Page("en/sale", 2, changefreq: "yearly");
        site.Page("en/draft", 3);
        site.Sql(
            database switch
            {
                "postgresql" =>
                    $"ALTER DATABASE {site.Name} SET timezone = 'Asia/Tokyo'; SET timezone = 'America/Lima'",
                "mysql" => "SET time_zone = '-05:00'",
                _ => "SELECT 1",
            }
        );
        site.Sql(
            "UPDATE cgiapp_pages SET publishAt = '2027-03-01 09:00', unpublishAt = '2027-03-01 10:00' "
                + "WHERE internalId = 2; UPDATE cgiapp_pages SET isDraft = true WHERE internalId = 3"
        );
        site.Template(
            "{{ for item in menu.structure }}{{ item.pageId }} {{ end }}[{{ href.refer 2 }}{{ href.refer 3 }}]"
        );
        var visitor = await site.ServeAsync();
        async Task Expect(string home, int sale, string expiry)
        {
            var reply = await visitor.GetAsync("/en/home");
            Assert.Equal(
                (home, sale, expiry, 404),
                (
                    reply.Text,
                    await visitor.StatusAsync("/en/sale"),
                    reply["Cache-Control"],
                    await visitor.StatusAsync("/en/draft")
                )
            );
            Assert.Equal(sale == 200 ? 2 : 1, (await visitor.SitemapAsync()).Count);
        }

        await Expect("en/home []", 404, "max-age=3600");
        clock.Advance(TimeSpan.FromSeconds(3599));
        await Expect("en/home []", 404, "max-age=1");
        clock.Advance(TimeSpan.FromSeconds(1));
        await Expect("en/home en/sale [en/sale]", 200, "max-age=3600");
        clock.Advance(TimeSpan.FromHours(1));
        await Expect("en/home []", 404, "max-age=31536000");
    }

    [Theory]
    [InlineData("2027-03-01", 200)]
    [InlineData("2027-03-01 08:00", 200)]
    [InlineData("2027-03-01 09:00", 404)]
    [InlineData("2027-03-01T09:00:00+01:00", 200)]
    [InlineData("2027-03-01T07:30:00-01:00", 404)]
    [InlineData("", 200)]
    [InlineData("01.02.2020", 404)]
    [InlineData("2020", 404)]
    [InlineData("2021-02-30", 404)]
    public async Task Sqlite_reads_dates_as_people_type_them_and_hides_a_page_for_any_other(
        string publishAt,
        int status
    )
    {
        await using var site = await TestSite.CreateAsync();
        site.Clock = new FakeTimeProvider(Eight);
        site.Page("a", 1);
        site.Sql("UPDATE cgiapp_pages SET publishAt = @publishAt", new { publishAt });
        Assert.Equal(status, await (await site.ServeAsync()).StatusAsync("/a"));
    }

    [Theory, OnEachDatabase]
    public async Task A_preview_link_shows_a_draft_until_it_expires(string database)
    {
        await using var site = await TestSite.CreateAsync(database);
        var clock = new FakeTimeProvider(Eight);
        site.Clock = clock;
        site.Page("de/entwürfe", 1);
        site.Page("de/geheim", 2);
        site.Sql("UPDATE cgiapp_pages SET isDraft = true");
        Assert.Contains("Preview:Key", (await site.RunAsync("preview", "de/entwürfe")).Refusal);
        site.Settings["Preview:Key"] = "a long random text";
        var visitor = await site.ServeAsync();
        var link = (await site.RunAsync("preview", "de/entwürfe", "--base-url", visitor.Origin)).Ok.Trim();

        var reply = await visitor.GetAsync(link);
        Assert.Equal(
            ("de/entwürfe", "noindex", "private, no-store"),
            (reply.Text, reply["X-Robots-Tag"], reply["Cache-Control"])
        );
        Assert.Equal(404, await visitor.StatusAsync("/de/entw%C3%BCrfe"));
        Assert.Equal(403, await visitor.StatusAsync(link.Replace("entw%C3%BCrfe", "geheim")));
        Assert.Contains("no page 'nothing'", (await site.RunAsync("preview", "nothing")).Refusal);
        clock.Advance(TimeSpan.FromHours(24));
        Assert.Contains("expired", (await visitor.GetAsync(link)).Text);
    }
}

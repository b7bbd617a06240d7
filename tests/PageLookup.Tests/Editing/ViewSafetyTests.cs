using System.Data.Common;
using Dapper;
using PageLookup.Tests.Caching;

namespace PageLookup.Tests.Editing;

/// <summary>The view must publish and delete nothing that the same statement on the table would not.</summary>
public class ViewSafetyTests
{
    [Theory, OnEachDatabase(nameof(Databases.Engines))]
    public async Task A_translation_is_as_hidden_as_its_source_unless_the_statement_says_otherwise(string database)
    {
        await using var site = await ViewTests.CreateAsync(database);
        site.Language("fr");
        site.Sql(
            """
            INSERT INTO cgiapp_site (pageId, lang, isDraft, inMenu) VALUES ('draft', 'en', true, false);
            INSERT INTO cgiapp_site (pageId, lang, publishAt, unpublishAt)
              VALUES ('due', 'en', '2099-01-01', '2099-02-01');
            INSERT INTO cgiapp_site (pageId, lang) VALUES ('live', 'en');
            INSERT INTO cgiapp_site (pageId, lang, translates)
              VALUES ('de/draft', 'de', 'draft'), ('de/due', 'de', 'due'), ('de/live', 'de', 'live');
            INSERT INTO cgiapp_site (pageId, lang, translates, isDraft, inMenu)
              VALUES ('fr/draft', 'fr', 'draft', false, true);
            INSERT INTO cgiapp_site (pageId, lang, translates, publishAt) VALUES ('fr/due', 'fr', 'due', '2020-01-01');
            INSERT INTO cgiapp_pages (pageId, lang, internalId) VALUES ('plain', 'en', 77)
            """
        );
        List<string> Where(string test) =>
            site.Query<string>($"SELECT pageId FROM cgiapp_pages WHERE {test} ORDER BY 1");

        Assert.Equal(["de/draft", "draft"], Where("isDraft"));
        Assert.Equal(["de/draft", "draft"], Where("NOT inMenu"));
        Assert.Equal(["de/due", "due"], Where("publishAt > '2098-01-01'"));
        Assert.Equal(["de/due", "due", "fr/due"], Where("unpublishAt > '2098-01-01'"));
        Assert.Empty(Where("isDraft IS NULL OR inMenu IS NULL"));
        var visitor = await site.ServeAsync();
        Assert.Equal(404, await visitor.StatusAsync("/de/draft"));
        Assert.Equal(404, await visitor.StatusAsync("/de/due"));
    }

    [Theory]
    [InlineData(
        "UPDATE cgiapp_site SET description = 'hold'",
        "UPDATE cgiapp_site SET isDraft = false WHERE description = 'ready'"
    )]
    [InlineData(
        "UPDATE cgiapp_site SET description = 'hold', position = 1",
        "UPDATE cgiapp_site SET template = 'x' WHERE description = 'ready'"
    )]
    [InlineData("UPDATE cgiapp_site SET isDraft = false", "DELETE FROM cgiapp_site WHERE isDraft")]
    [InlineData("UPDATE cgiapp_site SET parent = '/'", "DELETE FROM cgiapp_site WHERE parent = 'bin'")]
    [InlineData("UPDATE cgiapp_site SET template = 'kept'", "DELETE FROM cgiapp_site WHERE template = 'old'")]
    [InlineData("UPDATE cgiapp_site SET pageId = 'renamed'", "DELETE FROM cgiapp_site WHERE isDraft")]
    [Trait(Needs.Trait, Needs.Server)]
    public async Task A_statement_that_waited_for_another_editor_is_told_to_try_again(string first, string second)
    {
        await using var site = await ViewTests.CreateAsync("postgresql");
        ViewTests.Add(site, "bin", "bin/u");
        site.Sql(
            "UPDATE cgiapp_site SET isDraft = true, description = 'ready', template = 'old' WHERE pageId = 'bin/u'"
        );
        using var one = EvictionTests.Begin(site, $"{first} WHERE pageId = 'bin/u'");
        using var other = site.Connect();

        var waiting = other.ExecuteAsync(second);
        await Wait.UntilAsync(() =>
            site.Query<long>(
                "SELECT count(*) FROM pg_stat_activity WHERE datname = current_database() AND wait_event_type = 'Lock'"
            )[0] > 0
        );
        one.Execute("COMMIT");

        Assert.Equal("40001", (await Assert.ThrowsAnyAsync<DbException>(() => waiting)).SqlState);
        Assert.Equal(2, site.Query<string>("SELECT pageId FROM cgiapp_pages").Count);
    }

    [Fact]
    [Trait(Needs.Trait, Needs.Server)]
    public async Task A_statement_may_reach_a_row_twice_and_rename_its_parent()
    {
        await using var site = await ViewTests.CreateAsync("postgresql");
        ViewTests.Add(site, "a", "a/x");

        site.Sql("UPDATE cgiapp_site SET title = 'Twice' FROM generate_series(1, 2)");
        site.Sql("UPDATE cgiapp_site SET pageId = 'new/' || pageId");

        Assert.Equal("new/a:/:1:0 new/a/x:new/a:1:1", ViewTests.Tree(site));
    }

    [Fact]
    [Trait(Needs.Trait, Needs.Server)]
    public async Task The_views_of_a_schema_read_that_schema_whatever_the_search_path()
    {
        await using var site = await ViewTests.CreateAsync("postgresql");
        site.Sql($"CREATE SCHEMA staging; ALTER DATABASE {site.Name} SET search_path = staging");
        _ = (await Processes.RunAsync(site.Folder, "dotnet", Processes.ToolPath, "init", "--db", site.Url)).Ok;
        site.Sql(
            """
            INSERT INTO staging.cgiapp_lang (lang) VALUES ('en');
            INSERT INTO public.cgiapp_site (pageId, lang, isDraft) VALUES ('a', 'en', true);
            INSERT INTO staging.cgiapp_site (pageId, lang, isDraft) VALUES ('a', 'en', false), ('b', 'en', true);
            DELETE FROM staging.cgiapp_site WHERE isDraft
            """
        );

        Assert.Equal(["a"], site.Query<string>("SELECT pageId FROM staging.cgiapp_pages"));
        Assert.Equal([false], site.Query<bool>("SELECT isDraft FROM staging.cgiapp_site"));
        site.Sql("INSERT INTO staging.cgiapp_site (pageId, lang) VALUES ('c', 'en')");
        Assert.Equal(["a", "c"], site.Query<string>("SELECT pageId FROM staging.cgiapp_tree ORDER BY 1"));
    }

    [Theory]
    [InlineData("postgresql", "SET timezone = 'Asia/Tokyo'", "current_timestamp(0)")]
    [InlineData("postgresql", "SET timezone = 'Asia/Tokyo'", "clock_timestamp()")]
    [InlineData("postgresql", "SET timezone = 'Asia/Tokyo'", "date_trunc('second', now())")]
    [InlineData("managed", "SET time_zone = '+09:00', timestamp = floor(unix_timestamp()) + 0.9", "now(6)")]
    [Trait(Needs.Trait, Needs.Server)]
    public async Task Every_spelling_of_now_means_now(string database, string zone, string now)
    {
        await using var site = await TestSite.CreateAsync(database);
        site.Page("a", 1);

        site.Sql($"{zone}; UPDATE cgiapp_pages SET publishAt = {now}");

        Assert.Equal(200, await (await site.ServeAsync()).StatusAsync("/a"));
    }
}

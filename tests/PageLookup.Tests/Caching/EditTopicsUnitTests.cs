using Microsoft.Extensions.DependencyInjection;
using PageLookup.Data.Changes;
using PageLookup.Data.Connections;
using PageLookup.Data.Reads;
using PageLookup.Data.Schema;
using PageLookup.Data.Sqlite;

namespace PageLookup.Tests.Caching;

public class EditTopicsUnitTests
{
    [Fact]
    public void A_new_body_leaves_the_other_cells_and_languages()
    {
        var topics = Of(Edit("pages", "body")).Topics;
        Assert.Contains(Topic.Body(7, "en"), topics);
        Assert.DoesNotContain(Topic.Body(7, "de"), topics);
        Assert.DoesNotContain(Topic.Cells(7, "en"), topics);
        Assert.DoesNotContain(Topic.Page(7), topics);
    }

    [Fact]
    public void A_move_touches_both_levels_and_all_that_is_above_them()
    {
        var move = Edit("structure", "lineage") with
        {
            OldRow = """{"lineage":"1, 2"}""",
            NewRow = """{"lineage":"3"}""",
        };
        var topics = Of(move).Topics;
        Assert.Contains(Topic.Level("1,2", isDeep: false), topics);
        Assert.Contains(Topic.Level("3", isDeep: false), topics);
        Assert.Contains(Topic.Level("1", isDeep: true), topics);
        Assert.DoesNotContain(Topic.Level("1", isDeep: false), topics);
    }

    [Fact]
    public void Drafting_a_page_withdraws_it() =>
        Assert.Equal([new ShownPage(7, "en")], Of(Edit("pages", "isdraft")).Withdrawn);

    [Theory]
    [InlineData("pages", "lang")]
    [InlineData("pages", "")]
    [InlineData("values", "internalId")]
    [InlineData("redirects", "pageId")]
    [InlineData("lang", "collation")]
    [InlineData("structure", "rank")]
    [InlineData("", "body")]
    public void An_edit_whose_reach_is_not_known_resets_everything(string table, string changed) =>
        Assert.True(Of(Edit(table, changed)).IsReset);

    [Fact]
    public async Task A_query_that_declares_nothing_depends_on_every_edit()
    {
        await using var site = await TestSite.CreateAsync();
        await using var services = site.ServicesWithoutServer();
        var reads = new ReadSet();
        reads.Record();
        await services.GetRequiredService<SiteDatabase>().QueryAsync($"SELECT 1");
        reads.Close(0);
        Assert.NotEmpty(Of(Edit("tags", "tag")).Topics.Intersect(reads.Topics));
    }

    private static HistoryRow Edit(string table, string changed) =>
        new(1, "", table, "UPDATE", "en", 7, "en/a", changed, "", "");

    private static ChangeSet Of(HistoryRow edit) =>
        new EditTopics(new SiteSchema(SqliteDialect.Instance, "cgiapp_", []), _ => []).Of([edit]);
}

using System.Text.Json;
using Microsoft.Extensions.DependencyInjection;
using PageLookup.Data.Changes;

namespace PageLookup.Tests.Search;

public class ForgivingSearchTests
{
    [Fact]
    public async Task A_mistyped_word_or_a_part_of_a_compound_finds_its_page()
    {
        (string Lang, string Text, string Query, string Correction)[] cases =
        [
            ("en", "The sowing calendar", "calender", "calendar"),
            ("en", "You may borrow seeds", "borow seeds", "borrow seeds"),
            ("en", "A greenhouse", "grenehouse", "greenhouse"),
            ("de", "Unser Saatgut", "Satgut", "Saatgut"),
            ("de", "Bücher ausleihen", "ausleien", "ausleihen"),
            ("de", "Die Tauschbörse", "Börse", null),
            ("de", "Ein Gemüsegartenbuch", "Garten ", null),
            ("vi", "Hãy mượn hạt", "mượm", "mượn"),
            ("ar", "مكتبة البذور", "البزور", "البذور"),
            ("ar", "زراعة الفاصوليا", "فاصوليا", null),
            ("pt", "Mais informações", "informacao", null),
        ];
        await using var site = await TestSite.CreateAsync();
        foreach (var (index, one) in cases.Index())
        {
            Add(site, $"{one.Lang}/{index}", index + 1, one.Text);
        }

        var visitor = await site.ServeAsync();
        foreach (var (index, (lang, _, query, correction)) in cases.Index())
        {
            var found = await FindAsync(visitor, lang, query);
            Assert.Equal(
                $"{query}: {lang}/{index}",
                $"{query}: {string.Join(' ', found.Items.Select(item => item.PageId))}"
            );
            Assert.Equal(correction, found.Correction);
            Assert.Contains("<mark>", found.Items[0].Excerpt);
        }
    }

    [Fact]
    public async Task An_exact_word_wins_over_a_near_one_and_over_other_accents()
    {
        await using var site = await TestSite.CreateAsync();
        Add(site, "vi/often", 1, "đọc đọc dọc đọc sâu sâu", title: "Đọc sâu");
        Add(site, "vi/once", 2, "Hạt này có chất độc, và sau đó còn nhiều điều khác nữa");
        Add(site, "en/bear", 3, "bear");
        Add(site, "en/bean", 4, "bean bean", title: "Bean");
        var visitor = await site.ServeAsync();
        Assert.Equal(
            ["vi/once", "vi/often"],
            (await FindAsync(visitor, "vi", "độc")).Items.Select(item => item.PageId)
        );
        Assert.Equal("vi/once", (await FindAsync(visitor, "vi", "sau")).Items[0].PageId);
        Assert.Equal("en/bear", Assert.Single((await FindAsync(visitor, "en", "bear")).Items).PageId);
    }

    [Fact]
    public async Task No_correction_comes_from_a_draft_even_while_the_index_is_behind()
    {
        await using var site = await TestSite.CreateAsync();
        Add(site, "en/a", 1, "The merger is signed");
        Add(site, "en/b", 2, "Nothing is signed");
        var visitor = await site.ServeAsync();
        Assert.Equal("merger signed", (await FindAsync(visitor, "en", "mergor signed")).Correction);

        await visitor.Services.GetRequiredService<ChangeWatcher>().StopAsync(TestContext.Current.CancellationToken);
        site.Sql("UPDATE cgiapp_pages SET isDraft = true WHERE internalId = 1");
        Assert.DoesNotContain("merger", (await visitor.GetAsync("/_pagelookup/search?q=mergor+signed")).Text);
    }

    [Theory, OnEachDatabase]
    public async Task Tags_and_the_values_and_loops_that_are_named_are_searched(string database)
    {
        await using var site = await TestSite.CreateAsync(database);
        site.Settings["Search:Columns"] = "title, body, value.author, loop.faq";
        Add(site, "en/a", 1, string.Concat(Enumerable.Repeat("Many words come first. ", 5000)) + "The needle is last.");
        site.Sql(
            """
INSERT INTO cgiapp_tags VALUES (1, NULL, 'Termine');
INSERT INTO cgiapp_values VALUES ('en', 1, 'author', 'Gardener'), ('en', 1, 'other', 'Hidden');
INSERT INTO cgiapp_loops VALUES ('en', 1, 'faq', '', 0, 'answer', 'Water weekly')
"""
        );
        var visitor = await site.ServeAsync();
        foreach (var word in new[] { "Termine", "Gardener", "weekly", "needle" })
        {
            Assert.Contains(
                $"<mark>{word}</mark>",
                Assert.Single((await FindAsync(visitor, "en", word)).Items).Excerpt
            );
        }

        Assert.Empty((await FindAsync(visitor, "en", "Hidden")).Items);
        site.Sql("UPDATE cgiapp_values SET value = 'Beekeeper' WHERE param = 'author'");
        await visitor.UntilAsync("/_pagelookup/search?q=Beekeeper", reply => reply.Text.Contains("en/a"));
    }

    [Fact]
    public async Task The_starter_says_what_was_searched_for_and_has_no_page_past_the_last()
    {
        await using var site = await TestSite.CreateAsync("sqlite starter");
        var visitor = await site.ServeAsync();
        await FindAsync(visitor, "en", "seed");
        Assert.Contains("Showing results for calendar.", await visitor.TextAsync("/en/search?q=calender"));
        Assert.Contains("<mark>", await visitor.TextAsync("/en/search?q=seed&page=99"));
    }

    private static void Add(TestSite site, string pageId, int id, string body, string title = "x")
    {
        site.Page(pageId, id, title);
        site.Sql("UPDATE cgiapp_pages SET body = @body WHERE pageId = @pageId", new { pageId, body });
    }

    private static async Task<Results> FindAsync(Visitor visitor, string lang, string query)
    {
        var reply = await visitor.UntilAsync($"/_pagelookup/search?lang={lang}&q={Uri.EscapeDataString(query)}", 200);
        return JsonSerializer.Deserialize<Results>(reply.Text, JsonSerializerOptions.Web);
    }

    private sealed record Results(List<Item> Items, string Correction);

    private sealed record Item(string PageId, string Excerpt);
}

using Microsoft.Extensions.DependencyInjection;
using PageLookup.Editing;

namespace PageLookup.Tests.Caching;

/// <summary>The work that a starter page takes, so that no feature adds to it unseen.</summary>
public class ColdPageTests
{
    [Theory, OnEachDatabase(nameof(Databases.Hosts))]
    public async Task A_cold_page_takes_three_round_trips_one_parse_and_one_render(string database)
    {
        await using var site = await CreateAsync(database);
        var visitor = await site.ServeAsync();
        await visitor.UntilQuietAsync();
        await visitor.TextAsync("/en/1020");
        var queries = visitor.Count("pagelookup.query.duration");
        var parses = visitor.Count("pagelookup.markdown.parses");
        var renders = visitor.Count("pagelookup.render.duration");

        var page = await visitor.TextAsync("/en/1021");
        Assert.Contains("Text 1021", page);
        Assert.Contains("/tag/red", page);
        Assert.InRange(queries(), 1, 3);
        Assert.Equal(1, parses());
        Assert.Equal(1, renders());
    }

    [Theory, InlineData(1), InlineData(2)]
    public async Task An_export_renders_a_page_with_no_children_once_for_each_type(int types)
    {
        async Task<int> RendersAsync(int pages)
        {
            await using var site = await CreateAsync("sqlite", pages);
            site.Sql("UPDATE cgiapp_lang SET fallbackLang = NULL");
            if (types == 1)
            {
                File.Delete(site.PathOf("templates/page.md.sbnhtml"));
            }

            var visitor = await site.ServeAsync();
            var renders = visitor.Count("pagelookup.render.duration");
            await visitor.Services.GetRequiredService<SiteEditor>().ExportAsync(site.PathOf("out"));
            return renders();
        }

        // The lists of the new pages add a few renders of their own.
        Assert.InRange(await RendersAsync(90) - await RendersAsync(30), 60 * types, (60 * types) + 12);
    }

    private static async Task<TestSite> CreateAsync(string database, int pages = 30)
    {
        var site = await TestSite.CreateAsync(database + " starter");
        site.Pages(pages);
        site.Sql(
            """
UPDATE cgiapp_pages SET body = concat('## Text ', internalId, @paragraphs) WHERE internalId >= 1000;
INSERT INTO cgiapp_tags SELECT internalId, NULL, 'red' FROM cgiapp_pages WHERE internalId >= 1000;
INSERT INTO cgiapp_values VALUES ('en', 1021, 'author', 'us')
""",
            new { paragraphs = string.Concat(Enumerable.Repeat("\n\nA paragraph of some length.", 100)) }
        );
        return site;
    }
}

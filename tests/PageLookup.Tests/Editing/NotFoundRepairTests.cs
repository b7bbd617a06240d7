using System.Text.Json;

namespace PageLookup.Tests.Editing;

public class NotFoundRepairTests
{
    [Fact]
    public async Task A_language_that_falls_back_to_a_not_found_page_needs_none()
    {
        await using var site = await TestSite.CreateAsync();
        site.Page("en/404", 404, priority: null);
        site.Sql("INSERT INTO cgiapp_lang (lang, fallbackLang) VALUES ('de', 'en')");

        Assert.Empty(await site.JsonAsync("check"));
    }

    [Theory, OnEachDatabase(nameof(Databases.Engines))]
    public async Task The_printed_repairs_leave_nothing_to_find(string database)
    {
        await using var site = await TestSite.CreateAsync(database);
        File.Move(site.PathOf("templates/page.sbnhtml"), site.PathOf("templates/own.sbnhtml"));
        site.Page("en/not-found", 1, template: "own.sbnhtml");
        site.Language("de");
        site.Sql("INSERT INTO cgiapp_pages (pageId, lang, internalId) VALUES ('a', 'en', 7), ('b', 'de', 7)");
        await RepairAsync(site, expected: 4);

        site.Sql("UPDATE cgiapp_pages SET isDraft = true WHERE lang = 'de' AND internalId = 404");
        await RepairAsync(site, expected: 1);
    }

    private static async Task RepairAsync(TestSite site, int expected)
    {
        List<JsonElement> findings = await site.JsonAsync("check");
        Assert.Equal(expected, findings.Count);
        findings.ForEach(finding => site.Sql(finding.GetProperty("repair").GetString()));
        Assert.Empty(await site.JsonAsync("check"));
    }
}

using System.Text;
using System.Text.RegularExpressions;

namespace PageLookup.Tests.Editing;

public class TranslationSafetyTests
{
    [Theory, OnEachDatabase]
    public async Task A_translation_is_current_only_for_the_source_that_its_translator_saw(string database)
    {
        await using var site = await SiteAsync(database);
        await FillAsync(site, "de", ("page/1/pageId", "de/a"), ("page/1/title", "Montags geöffnet"));
        site.Sql("UPDATE cgiapp_pages SET title = 'CLOSED Monday'");

        Assert.Contains("page/1/title has changed since the export", (await ImportAsync(site)).Ok);
        Assert.Equal(["page/1/title"], await KeysAsync(site, "outdated"));
        site.Sql("UPDATE cgiapp_pages SET title = 'Open Monday' WHERE lang = 'en'");
        Assert.Empty(await KeysAsync(site, "outdated"));
    }

    [Theory, OnEachDatabase]
    public async Task A_source_that_is_changed_back_leaves_its_translation_current_even_after_pruning(string database)
    {
        await using var site = await SiteAsync(database);
        site.Page("de/a", 1);
        site.Sql("UPDATE cgiapp_pages SET title = 'Other' WHERE lang = 'en'");
        Assert.Equal(["page/1/title"], await KeysAsync(site, "outdated"));
        site.Sql("UPDATE cgiapp_pages SET title = 'Open Monday' WHERE lang = 'en'");

        Assert.Empty(await KeysAsync(site, "outdated"));
        _ = (await site.RunAsync("history", "prune", "--older-than", "2999-01-01")).Ok;
        Assert.Empty(await KeysAsync(site, "outdated"));
    }

    [Theory, OnEachDatabase]
    public async Task A_partial_translation_shows_all_that_the_fallback_did(string database)
    {
        await using var site = await SiteAsync(database);
        site.Sql(
            """
            UPDATE cgiapp_lang SET fallbackLang = 'en' WHERE lang = 'de';
            UPDATE cgiapp_pages SET body = 'Text';
            INSERT INTO cgiapp_loops VALUES ('en', NULL, 'l', '', 1, 'name', 'One'),
              ('en', NULL, 'l', '', 1, 'url', '/1'), ('en', NULL, 'l', '', 2, 'name', 'Two')
            """
        );
        site.Template("{{ title }} {{ body }}{{ for row in loop.l }} {{ row.name }}{{ row.url }}{{ end }}");
        await FillAsync(
            site,
            "de",
            ("page/1/pageId", "de/eins"),
            ("page/1/title", "Titel"),
            ("loop/site/l/top/1/name", "Eins")
        );

        _ = (await ImportAsync(site)).Ok;

        Assert.Equal("Titel Text Eins/1 Two", await (await site.ServeAsync()).TextAsync("/de/eins"));
        Assert.Equal(
            ["loop/site/l/top/1/url", "loop/site/l/top/2/name", "page/1/body"],
            await KeysAsync(site, "missing")
        );
        await FillAsync(site, "de", ("loop/site/l/top/1/url", "/1"), ("page/1/body", "Inhalt"));
        _ = (await ImportAsync(site)).Ok;
        Assert.Equal(["loop/site/l/top/2/name"], await KeysAsync(site, "missing"));
    }

    [Fact]
    public async Task Export_replaces_a_file_only_if_the_database_has_all_its_text()
    {
        await using var site = await SiteAsync("sqlite");
        string[] export = ["translations", "export", "--lang", "ru", "sheet.csv"];
        await FillAsync(site, "de", ("page/1/pageId", "/de/a"));
        var filled = File.ReadAllText(site.PathOf("sheet.csv"));

        Assert.Contains("line 2, has a target that the database lacks", (await site.RunAsync(export)).Refusal);
        Assert.Equal(filled, File.ReadAllText(site.PathOf("sheet.csv")));
        _ = (await ImportAsync(site)).Ok;
        _ = (await site.RunAsync(export)).Ok;
        _ = (await site.RunAsync(export)).Ok;
        site.Write("sheet.csv", "My notes");
        Assert.Contains("--force", (await site.RunAsync(export)).Refusal);
        _ = (await site.RunAsync([.. export, "--force"])).Ok;
    }

    [Theory, InlineData(1251), InlineData(1252)]
    public async Task A_sheet_whose_encoding_lost_its_letters_is_refused(int codePage)
    {
        await using var site = await SiteAsync("sqlite");
        await FillAsync(site, "ru", ("page/1/pageId", "ru/a"), ("page/1/title", "Семена"));
        site.Write(
            "sheet.csv",
            CodePagesEncodingProvider
                .Instance.GetEncoding(codePage)
                .GetBytes(File.ReadAllText(site.PathOf("sheet.csv")))
        );

        Assert.Matches("line 3: .*Save it as CSV UTF-8", (await ImportAsync(site)).Refusal);
    }

    [Theory]
    [InlineData("01234", "1234")]
    [InlineData("1.50", "1.5")]
    [InlineData("4943112345678", "4.94311E+12")]
    [InlineData("2027-03-01", "01.03.2027")]
    public async Task A_target_that_a_spreadsheet_rewrote_stays_as_it_is(string target, string rewritten)
    {
        await using var site = await SiteAsync("sqlite");
        site.Page("de/a", 1, target);
        await FillAsync(site, "de", ("page/1/title", rewritten));

        Assert.Contains("as a spreadsheet rewrites it", (await ImportAsync(site)).Ok);
        Assert.Equal([target], site.Query<string>("SELECT title FROM cgiapp_pages WHERE lang = 'de'"));
    }

    private static async Task<TestSite> SiteAsync(string database)
    {
        var site = await TestSite.CreateAsync(database);
        site.Page("en/a", 1, "Open Monday");
        site.Language("de");
        site.Language("ru");
        return site;
    }

    private static async Task FillAsync(TestSite site, string lang, params (string Key, string Target)[] cells)
    {
        _ = (await site.RunAsync("translations", "export", "--lang", lang, "--all", "sheet.csv")).Ok;
        var sheet = File.ReadAllText(site.PathOf("sheet.csv"));
        foreach (var (key, target) in cells)
        {
            sheet = Regex.Replace(sheet, $"(?m)^({key}#.*,).*\r", row => $"{row.Groups[1]}{target}\r");
        }

        site.Write("sheet.csv", sheet);
    }

    private static Task<Outcome> ImportAsync(TestSite site) => site.RunAsync("translations", "import", "sheet.csv");

    private static async Task<List<string>> KeysAsync(TestSite site, string state) =>
        [
            .. (await site.JsonAsync("translations", "status"))
                .Where(text => $"{text.GetProperty("lang")} {text.GetProperty("state")}" == $"de {state}")
                .Select(text => text.GetProperty("key").GetString()),
        ];
}

using System.Text;
using System.Text.RegularExpressions;

namespace PageLookup.Tests.Editing;

public class TranslationTests
{
    [Theory, OnEachDatabase]
    public async Task Status_shows_what_is_missing_or_outdated_even_after_pruning(string database)
    {
        await using var site = await TestSite.CreateAsync(database + " starter");
        site.Sql(
            """
            UPDATE cgiapp_pages SET title = 'Who we are' WHERE pageId = 'en/about';
            UPDATE cgiapp_pages SET title = 'Chúng tôi' WHERE lang = 'vi' AND internalId = 7;
            UPDATE cgiapp_pages SET body = 'Anders' WHERE pageId = 'de/ueber-uns';
            DELETE FROM cgiapp_values WHERE lang = 'de' AND param = 'steps';
            UPDATE cgiapp_values SET value = 'New' WHERE lang = 'en' AND param = 'footer';
            UPDATE cgiapp_loops SET value = 'New' WHERE lang = 'en' AND "rank" = 1 AND param = 'name'
            """
        );
        string[] expected =
        [
            "outdated value/site/footer",
            "missing value/site/steps",
            "outdated loop/1/steps/top/1/name",
            "missing page/5/pageId",
            "missing page/5/title",
            "missing page/5/description",
            "missing page/5/body",
            "outdated page/7/title",
        ];
        async Task<List<string>> WorkAsync(string lang) =>
            [
                .. (await site.JsonAsync("translations", "status"))
                    .Where(text => text.GetProperty("lang").GetString() == lang)
                    .Select(text => $"{text.GetProperty("state")} {text.GetProperty("key")}"),
            ];

        Assert.Equal(expected, await WorkAsync("de"));
        Assert.DoesNotContain("outdated page/7/title", await WorkAsync("vi"));
        Assert.Matches(@"de +1 +5 +3", (await site.RunAsync("translations", "status")).Ok);
        _ = (await site.RunAsync("history", "prune", "--older-than", "2100-01-01")).Ok;
        Assert.Equal(expected, await WorkAsync("de"));
    }

    [Theory, OnEachDatabase]
    public async Task A_confirmed_translation_is_current_until_its_source_changes_again(string database)
    {
        await using var site = await TestSite.CreateAsync(database + " starter");
        async Task<string> OutdatedAsync() =>
            string.Join(
                ' ',
                (await site.JsonAsync("translations", "status"))
                    .Where(text => $"{text.GetProperty("lang")} {text.GetProperty("state")}" == "de outdated")
                    .Select(text => text.GetProperty("key"))
            );
        site.Sql(
            "UPDATE cgiapp_pages SET title = 'About' WHERE pageId = 'en/about'; "
                + "UPDATE cgiapp_values SET value = 'x' WHERE lang = 'en' AND param = 'footer'"
        );
        var before = site.Dump();

        Assert.Contains(
            "page/7/body is not an outdated text",
            (await site.RunAsync("translations", "confirm", "--lang", "de", "page/7/title", "page/7/body")).Refusal
        );
        Assert.Equal("value/site/footer page/7/title", await OutdatedAsync());
        Assert.Contains(
            "Confirmed 2 texts",
            (await site.RunAsync("translations", "confirm", "--lang", "de", "page/7/title", "value/site/footer")).Ok
        );
        Assert.Matches("CONFIRM +de page/7/title", (await site.RunAsync("history")).Ok);
        _ = (await site.RunAsync("history", "prune", "--older-than", "2999-01-01")).Ok;
        Assert.Equal("", await OutdatedAsync());
        Assert.Equal(before, site.Dump());

        site.Sql("UPDATE cgiapp_pages SET title = 'Who we are' WHERE pageId = 'en/about'");
        Assert.Equal("page/7/title", await OutdatedAsync());
    }

    [Theory, OnEachSchema]
    public async Task A_round_trip_changes_only_what_was_translated(string database)
    {
        await using var site = await SiteAsync(database);
        site.Sql(
            "INSERT INTO cgiapp_values VALUES ('en', 1, 'a/b#', 'x'), ('de', 1, 'a/b#', '=1+1'), ('en', NULL, "
                + "'quote', 'y'), ('de', NULL, 'quote', '''@x')"
        );
        var (before, sheet) = (site.Dump(), await ExportAsync(site, "--all"));
        Assert.Contains(",de,x,'=1+1\r\n", sheet);
        Assert.Contains("Wrote 0 texts", (await ImportAsync(site, sheet)).Ok);
        Assert.Equal(before, site.Dump());

        sheet = Translate(
            Translate(
                Translate(Translate(sheet, "page/2/pageId", "/de/über"), "page/2/title", "'-5 %"),
                "value/site/footer",
                "Fuß"
            ),
            "loop/site/list/2.0/3/name",
            "Name"
        );
        Assert.Contains("Would write 4 texts, with 1 new page", (await ImportAsync(site, sheet, "--dry-run")).Ok);
        Assert.Equal(before, site.Dump());
        Assert.Contains("Wrote 4 texts", (await ImportAsync(site, sheet)).Ok);
        Assert.Contains("Wrote 0 texts", (await ImportAsync(site, sheet)).Ok);
        site.Template("{{ title }} {{ value.footer }} {{ value.quote | raw }}");
        Assert.Equal("-5 % Fuß '@x", await (await site.ServeAsync()).TextAsync("/de/%C3%BCber"));
        Assert.Equal(
            ["Name"],
            site.Query<string>("SELECT value FROM cgiapp_loops WHERE lang = 'de' AND lineage = '2,0' AND \"rank\" = 3")
        );
    }

    [Theory]
    [InlineData("utf-8", "key,lang,source,target\n{0},de,x,\"Größe; \"\"a\"\",\nb\"")]
    [InlineData("windows-1252", "key;lang;source;target\r\n{0};de;x;\"Größe; \"\"a\"\",\r\nb\"\r\n;;;\r\n")]
    [InlineData("utf-16", "\uFEFFTarget\tnotes\t KEY \tLang\r\n\r\n\"Größe; \"\"a\"\",\nb\"\tok\t{0}\tDE\r\n")]
    [InlineData(
        "utf-8",
        "\uFEFFTexts for March, draft 2\r\n\r\n\"key\",\"lang\",\"target\",\r\n{0},de,\"Größe; \"\"a\"\",\nb\",\r\n\r\n"
    )]
    [InlineData("utf-8", "key, lang, source, target\n{0}, de, x, \"Größe; \"\"a\"\",\nb\"\n")]
    [InlineData("utf-8", "sep=;\rkey;lang;source;target\r{0};de;x;\"Größe; \"\"a\"\",\rb\"\r")]
    public async Task The_file_as_people_save_it_gives_the_same_result(string charset, string layout)
    {
        await using var site = await SiteAsync("sqlite");
        var key = Regex.Match(await ExportAsync(site), @"value/site/footer#\w+").Value;
        site.Write(
            "de.csv",
            (CodePagesEncodingProvider.Instance.GetEncoding(charset) ?? Encoding.GetEncoding(charset)).GetBytes(
                layout.Replace("{0}", key)
            )
        );
        _ = (await site.RunAsync("translations", "import", "de.csv")).Ok;
        Assert.Equal(["Größe; \"a\",\nb"], site.Query<string>("SELECT value FROM cgiapp_values WHERE lang = 'de'"));
    }

    [Fact]
    public async Task Letters_that_windows_1252_lost_are_not_written_back()
    {
        await using var site = await TestSite.CreateAsync("sqlite starter");
        _ = (await site.RunAsync("translations", "export", "--lang", "ar", "--all", "ar.csv")).Ok;
        site.Write(
            "ar.csv",
            CodePagesEncodingProvider.Instance.GetEncoding(1252).GetBytes(File.ReadAllText(site.PathOf("ar.csv")))
        );
        Assert.Contains("Wrote 0 texts", (await site.RunAsync("translations", "import", "ar.csv")).Ok);
    }

    [Theory, OnEachDatabase]
    public async Task A_problem_names_its_line_and_nothing_is_written(string database)
    {
        await using var site = await SiteAsync(database);
        var sheet = Translate(await ExportAsync(site, "--all"), "value/site/footer", "\"two\nlines\"");
        async Task Expect(string text, string message)
        {
            var before = site.Dump();
            Assert.Contains(message, (await ImportAsync(site, text)).Refusal);
            Assert.Equal(before, site.Dump());
        }

        await Expect(Translate(sheet, "page/2/pageId", "en/a"), "line 7: The URL 'en/a' is already taken");
        await Expect(Translate(sheet, "page/2/title", "Titel"), "line 8: The page is new in 'de', so it needs a URL");
        await Expect(Translate(sheet, "page/2/title", "eins, zwei"), "line 8: The row has more cells");
        await Expect(Translate(sheet, "page/1/title", "\"open"), "line 6: A quoted cell is not closed");
        await Expect(sheet + "nonsense,de,a,b", "line 9: The key 'nonsense'");
        await Expect(sheet + "page/9/title#0,de,a,b", "line 9: The site has no text page/9/title");
        await Expect(sheet + "page/1/title#0,xx,a,b", "line 9: The language 'xx'");
        await Expect("a,b\n1,2", "no header row");
        site.Sql("UPDATE cgiapp_pages SET title = 'Meanwhile' WHERE lang = 'de'");
        await Expect(Translate(sheet, "page/1/title", "Mine"), "line 6: Someone changed the target of page/1/title");
        Assert.Contains("line 6: not edited in the file", (await ImportAsync(site, sheet)).Ok);
    }

    [Theory, OnEachDatabase]
    public async Task Each_of_many_rows_is_imported_and_undone_with_its_own_text(string database)
    {
        await using var site = await SiteAsync(database);
        site.Pages(30);
        var (before, id) = (site.Dump(), await HistoryTests.LatestAsync(site));
        foreach (var word in new[] { "neu", "anders" })
        {
            var sheet = Regex.Replace(
                await ExportAsync(site, "--all"),
                @"^(page/(\d{4})/\w+#.*,).*\r",
                $"$1{word}-$2\r",
                RegexOptions.Multiline
            );
            _ = (await ImportAsync(site, sheet)).Ok;
            Assert.Equal(
                Enumerable.Range(1000, 30).Select(n => $"{word}-{n} {word}-{n}"),
                site.Query<string>(
                    "SELECT concat(pageId, ' ', "
                        + "title) FROM cgiapp_pages WHERE lang = 'de' AND internalId >= 1000 ORDER BY internalId"
                )
            );
        }

        _ = (await site.RunAsync("undo", "--to", id, "--yes")).Ok;
        Assert.Equal(before, site.Dump());
    }

    [Theory, OnEachDatabase]
    [Trait(Needs.Trait, Needs.Process)]
    public async Task An_import_that_is_killed_half_way_leaves_the_database_as_it_was(string database)
    {
        await using var site = await SiteAsync(database);
        site.Pages(3000);
        site.Write(
            "de.csv",
            Regex.Replace(
                await ExportAsync(site),
                @"^(page/(\d+)/(\w+)#.*,)\r",
                $"$1de/$2-$3{new string('x', 500)}\r",
                RegexOptions.Multiline
            )
        );
        site.Sql(database == "sqlite" ? "PRAGMA wal_checkpoint(TRUNCATE)" : "SELECT 1");
        var before = site.Dump();
        using var import = Processes.Start(
            site.Folder,
            "dotnet",
            [Processes.ToolPath, "translations", "import", "de.csv", "--db", site.Url]
        );
        if (database == "mysql")
        {
            site.Sql("SET SESSION TRANSACTION ISOLATION LEVEL READ UNCOMMITTED");
        }

        // Each database shows in its own way that uncommitted rows have been written.
        bool IsWriting() =>
            database switch
            {
                "sqlite" => new FileInfo(site.Url + "-wal").Length > 0,
                "mysql" => site.Query<long>("SELECT count(*) FROM cgiapp_pages WHERE lang = 'de'")[0] > 100,
                _ => site.Query<long>("SELECT last_value FROM cgiapp_history_id_seq")[0] > 6100,
            };
        while (!import.HasExited && !IsWriting())
        {
            await Task.Delay(5);
        }

        import.Kill();
        await import.WaitForExitAsync();
        site.Disconnect();
        Assert.Equal(137, import.ExitCode);
        Assert.Equal(before, site.Dump());
    }

    private static async Task<TestSite> SiteAsync(string database)
    {
        var site = await TestSite.CreateAsync(database);
        site.Page("en/a", 1, "A");
        site.Page("de/a", 1, "Ä");
        site.Page("en/b", 2, "B");
        site.Sql(
            "INSERT INTO cgiapp_values VALUES ('en', NULL, 'footer', 'Foot'); "
                + "INSERT INTO cgiapp_loops VALUES ('en', NULL, 'list', '2, 0', 3, 'name', 'Name')"
        );
        return site;
    }

    private static async Task<string> ExportAsync(TestSite site, params string[] options)
    {
        _ = (await site.RunAsync(["translations", "export", "--lang", "de", "de.csv", .. options])).Ok;
        return File.ReadAllText(site.PathOf("de.csv"));
    }

    private static Task<Outcome> ImportAsync(TestSite site, string sheet, params string[] options)
    {
        site.Write("de.csv", sheet);
        return site.RunAsync(["translations", "import", "de.csv", .. options]);
    }

    private static string Translate(string sheet, string key, string target) =>
        Regex.Replace(
            sheet,
            $"^({key}#.*,).*\r",
            match => match.Groups[1].Value + target + "\r",
            RegexOptions.Multiline
        );
}

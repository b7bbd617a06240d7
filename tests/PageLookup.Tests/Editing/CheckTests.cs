namespace PageLookup.Tests.Editing;

public class CheckTests
{
    private const string Keyless = """
        CREATE TABLE cgiapp_structure (internalId INTEGER, template VARCHAR(40), lastmod VARCHAR(20),
          changefreq VARCHAR(10),
          priority DECIMAL(5,2), lineage VARCHAR(255), "rank" INTEGER);
        CREATE TABLE cgiapp_lang (lang VARCHAR(20), fallbackLang VARCHAR(20));
        CREATE TABLE cgiapp_pages (pageId VARCHAR(255), lang VARCHAR(20), internalId INTEGER, title TEXT, body TEXT);
        CREATE TABLE cgiapp_values (lang VARCHAR(20), internalId INTEGER, param VARCHAR(20), value TEXT);
        CREATE TABLE cgiapp_loops (lang VARCHAR(20), internalId INTEGER, loopName VARCHAR(20), lineage VARCHAR(255),
          "rank" INTEGER,
          param VARCHAR(20), value TEXT);
        CREATE TABLE cgiapp_redirects (pageId VARCHAR(255), lang VARCHAR(20), internalId INTEGER, url TEXT);
        """;

    // Each fault, and whether the repair is SQL.
    private static readonly (string Id, string Fault, bool IsSql)[] Faults =
    [
        ("page-no-structure", "INSERT INTO cgiapp_pages (pageId, lang, internalId) VALUES ('it''s', 'en', 9)", true),
        (
            "page-no-lang",
            "INSERT INTO cgiapp_pages (pageId, lang, internalId) VALUES ('fr/a', 'fr', 1), ('fr/404', 'fr', 404)",
            true
        ),
        ("template-missing", "UPDATE cgiapp_structure SET template = 'gone' WHERE internalId = 2", true),
        ("id-duplicate", "UPDATE cgiapp_pages SET pageId = '/en/a' WHERE internalId = 2", true),
        ("id-unreachable", "UPDATE cgiapp_pages SET pageId = 'en/../b' WHERE internalId = 2", true),
        ("page-duplicate", "INSERT INTO cgiapp_pages (pageId, lang, internalId) VALUES ('twin', 'en', 2)", true),
        ("structure-duplicate", "INSERT INTO cgiapp_structure (internalId, template) VALUES (404, 'page')", true),
        ("lineage-orphan", "UPDATE cgiapp_structure SET lineage = '7, 7' WHERE internalId = 2", true),
        ("rank-duplicate", "UPDATE cgiapp_structure SET \"rank\" = 1 WHERE internalId = 2", true),
        ("values-missing", "INSERT INTO cgiapp_values VALUES ('en', NULL, 'own', '1')", true),
        (
            "value-duplicate",
            "INSERT INTO cgiapp_values VALUES ('en', NULL, 'a', '1'), ('en', NULL, 'a', '2'), ('en', NULL, 'A', '3')",
            true
        ),
        (
            "loop-duplicate",
            "INSERT INTO cgiapp_loops VALUES ('en', NULL, 'l', '', 0, 'a', '1'), ('en', NULL, 'l', '', 0, 'a', '2')",
            true
        ),
        ("changefreq-invalid", "UPDATE cgiapp_structure SET changefreq = 'dayly' WHERE internalId = 2", true),
        ("priority-invalid", "UPDATE cgiapp_structure SET priority = 5 WHERE internalId = 2", true),
        ("date-invalid", "UPDATE cgiapp_structure SET lastmod = 'last week' WHERE internalId = 2", true),
        ("fallback-unknown", "UPDATE cgiapp_lang SET fallbackLang = 'xx' WHERE lang = 'en'", true),
        (
            "not-found-missing",
            "INSERT INTO cgiapp_lang (lang, fallbackLang) VALUES ('de', 'en'); "
                + "DELETE FROM cgiapp_pages WHERE internalId = 404 AND lang = 'en'",
            true
        ),
        (
            "redirect-dead",
            "INSERT INTO cgiapp_redirects VALUES ('x', 'en', 77, NULL), ('y', NULL, NULL, '/nowhere')",
            true
        ),
        ("redirect-loop", "INSERT INTO cgiapp_redirects VALUES ('x', NULL, NULL, '/y'), ('y', NULL, NULL, '/x')", true),
        (
            "link-broken",
            "UPDATE cgiapp_pages SET body = '<a title=''>'' HREF=gone>x</a><!-- <a href=/old> "
                + "--><a href=''/en/a?x#top''></a><a href=https://example.org/x></a>' WHERE pageId = 'en/a'",
            false
        ),
        ("image-broken", "UPDATE cgiapp_pages SET body = '<img src=/assets/gone.png>' WHERE pageId = 'en/a'", false),
        ("page-fails", "UPDATE cgiapp_pages SET body = 'fail' WHERE pageId = 'en/a'", false),
        (
            "lang-invalid",
            "UPDATE cgiapp_pages SET body = ''; UPDATE cgiapp_lang SET lang = 'deutsch!' WHERE lang = 'de'; "
                + "UPDATE cgiapp_pages SET lang = 'deutsch!' WHERE lang = 'de'",
            false
        ),
    ];

    [Theory, OnEachDatabase]
    public async Task The_starter_site_is_clean_and_check_needs_only_to_read(string database)
    {
        await using var site = await TestSite.CreateAsync(database + " starter");
        Assert.Equal(
            "Checked 69 pages: 0 errors, 0 warnings.",
            (
                await site.RunAsync("check", "--db", database == "postgresql" ? site.Account("SELECT") : site.Url)
            ).Ok.Trim()
        );
        Assert.Empty(await site.JsonAsync("check", "--base-url", "https://example.org/folder"));
    }

    [Theory, OnEachDatabase]
    public async Task Each_fault_has_its_finding_and_its_repair_works(string database)
    {
        await using var site = await TestSite.CreateAsync(database + " empty");
        site.Sql(database == "sqlite" ? "PRAGMA journal_mode = WAL" : "SELECT 1");
        site.Sql(Keyless);
        site.Page("en/a", 1);
        site.Page("en/b", 2);
        site.Page("en/404", 404, priority: null);
        site.Template("{{ body | raw }}{{ if body == 'fail' }}{{ 1 // 0 }}{{ end }}");
        foreach (var (id, fault, isSql) in Faults.Prepend(("index-missing", "SELECT 1", true)))
        {
            site.Sql(fault);
            var findings = await site.JsonAsync("check");
            Assert.Equal([id], findings.Select(finding => finding.GetProperty("id").GetString()).Distinct());
            Assert.All(findings, finding => Assert.StartsWith("cgiapp_", finding.GetProperty("row").GetString()));
            Assert.Equal(
                id is "index-missing" or "rank-duplicate" or "not-found-missing" or "values-missing" ? 0 : 1,
                (await site.RunAsync("check")).Code
            );
            if (isSql)
            {
                findings
                    .Select(finding => finding.GetProperty("repair").GetString())
                    .Distinct()
                    .ToList()
                    .ForEach(repair => site.Sql(repair));
                Assert.Empty(await site.JsonAsync("check"));
            }
            else
            {
                Assert.Single(findings);
            }
        }
    }

    [Theory, OnEachDatabase]
    public async Task Broken_templates_and_stale_triggers_are_found(string database)
    {
        await using var site = await TestSite.CreateAsync(database + " starter");
        site.Write("templates/home.sbnhtml", "\n{{ if }}");
        site.Sql(
            database == "postgresql"
                ? "ALTER TABLE cgiapp_pages DISABLE TRIGGER cgiapp_pages_edited"
                : "ALTER TABLE cgiapp_pages ADD COLUMN extra text"
        );
        Assert.Matches(
            @"triggers-stale +cgiapp_pages[\s\S]*template-broken.*\s+home.sbnhtml, line 2[\s\S]*1 error, "
                + (database == "postgresql" ? "1 warning" : "2 warnings"),
            (await site.RunAsync("check")).Out
        );
    }

    [Theory]
    [InlineData("<textarea><a href=/gone></a></textarea><script>'<img src=/gone>'</script>", "")]
    [InlineData("<base href=/en/><a href=a>here</a><a href=b>gone</a>", "/en/b")]
    [InlineData("<img srcset='/assets/a,b.png 1x, /en/a 2x'><video poster=/p.png></video>", "/assets/a,b.png /p.png")]
    public async Task Links_are_read_as_a_browser_reads_them(string template, string broken)
    {
        await using var site = await TestSite.CreateAsync();
        site.Page("en/a", 1);
        site.Page("404", 404, priority: null);
        site.Template(template);
        var messages = (await site.JsonAsync("check")).Select(finding => finding.GetProperty("message").GetString());
        Assert.Equal(
            broken,
            string.Join(
                ' ',
                messages.Select(message =>
                    System.Text.RegularExpressions.Regex.Match(message, "/\\S*(?=, which)").Value
                )
            )
        );
    }

    [Fact]
    public async Task An_unreadable_schedule_is_found()
    {
        await using var site = await TestSite.CreateAsync("sqlite starter");
        site.Sql("UPDATE cgiapp_pages SET unpublishAt = '1.3.2027' WHERE pageId = 'en/about'");
        Assert.Contains(
            "The unpublishAt '1.3.2027' is not a date",
            Assert.Single(await site.JsonAsync("check")).GetProperty("message").GetString()
        );
    }

    [Theory, OnEachDatabase]
    public async Task Check_writes_nothing_even_where_it_knows_a_repair(string database)
    {
        await using var site = await TestSite.CreateAsync(database + " starter");
        site.Sql("UPDATE cgiapp_structure SET changefreq = 'dayly'");
        var rows = site.Dump();
        var latest = site.LatestEdit();

        Assert.Contains("SET changefreq = 'daily'", (await site.RunAsync("check")).Out);
        Assert.Equal(rows, site.Dump());
        Assert.Equal(latest, site.LatestEdit());
    }
}

using System.Data.Common;
using System.Text.RegularExpressions;
using CsCheck;
using Dapper;

namespace PageLookup.Tests.Editing;

public class UndoTests
{
    private const string Titles = "SELECT title FROM cgiapp_pages ORDER BY internalId";

    private static readonly string WithCascades = Databases.Classic.Replace(
        "PRIMARY KEY (lang, internalId)",
        """
        PRIMARY KEY (lang, internalId),
        FOREIGN KEY (internalId) REFERENCES cgiapp_structure (internalId) ON DELETE CASCADE ON UPDATE CASCADE,
        FOREIGN KEY (lang) REFERENCES cgiapp_lang (lang) ON DELETE CASCADE ON UPDATE CASCADE
        """
    );

    private static readonly string[] RandomEdits =
    [
        "UPDATE cgiapp_pages SET title = concat('t', @m) WHERE internalId <= @n",
        "UPDATE cgiapp_pages SET pageId = concat(lang, '/', @m) WHERE internalId = @n",
        "UPDATE cgiapp_structure SET \"rank\" = @m WHERE internalId = @n",
        "UPDATE cgiapp_structure SET \"rank\" = @m + 20 WHERE internalId = @n",
        "INSERT INTO cgiapp_structure (internalId, lineage, \"rank\") VALUES (@n, '', @m + 10)",
        "INSERT INTO cgiapp_pages (pageId, lang, internalId) VALUES (concat('new', @m), 'en', @n)",
        "INSERT INTO cgiapp_values (lang, param, value) VALUES ('en', 'twin', 'x')",
        "DELETE FROM cgiapp_values",
        "DELETE FROM cgiapp_pages WHERE internalId = @n",
        "DELETE FROM cgiapp_structure WHERE internalId = @n AND @m < 4",
        "UPDATE cgiapp_structure SET internalId = @m WHERE internalId = @n AND @m > 5",
        "UPDATE cgiapp_lang SET lang = 'fr' WHERE lang = 'de' AND @m = 1",
    ];

    [Theory, OnEachDatabase(nameof(Databases.Engines))]
    public async Task It_is_exact_or_refuses_and_loses_no_edit_of_a_second_editor(string database)
    {
        await using var site = await CascadingSiteAsync(database);
        var edit = Gen.Select(Samples.AnyOf(RandomEdits), Gen.Int[1, 8], Gen.Int[1, 8]);
        var exactRuns = 0;
        foreach (var (round, run) in edit.Array[1, 8].Seeded(30).Index())
        {
            var before = site.Dump();
            var id = site.LatestEdit();
            foreach (var (sql, n, m) in run)
            {
                // A statement that a key refuses is one more thing that editors do.
                Assert.True(Record.Exception(() => site.Sql(sql, new { n, m })) is null or DbException);
            }

            var edited = site.Dump();
            var meanwhile = Task.Run(() => AddValue(site, $"other{round}", queriesFirst: 10 * round));
            var undo = await site.UndoAsync(id);
            await meanwhile;
            List<string> Others() => site.Dump().FindAll(row => !row.Contains($"\"other{round}\""));
            if (undo.Code != 0)
            {
                Assert.Equal("mysql", site.Kind);
                Assert.Contains("the history did not record", undo.Refusal);
                Assert.Equal(edited, Others());
                _ = (await site.RunAsync("init")).Ok;
                continue;
            }

            Assert.Equal(before, Others());
            exactRuns++;
            if (site.Dump().Count == before.Count)
            {
                _ = (await site.UndoAsync(Regex.Match(undo.Out, @"--to (\d+)").Groups[1].Value)).Ok;
                Assert.Equal(edited, Others());
                Assert.Equal(edited.Count + 1, site.Dump().Count);
            }

            _ = (await site.UndoAsync(id)).Ok;
            Assert.Equal(before, site.Dump());
            Assert.Contains("Nothing has changed", (await site.UndoAsync(id)).Ok);
        }

        Assert.InRange(exactRuns, 15, 30);
    }

    [Theory, OnEachDatabase(nameof(Databases.Engines))]
    public async Task An_edit_that_commits_while_undo_waits_can_be_brought_back_and_meets_no_deadlock(string database)
    {
        await using var site = await SiteAsync(database);
        var id = site.LatestEdit();
        site.Sql("UPDATE cgiapp_pages SET title = 'Oops'");
        site.Sql(
            "BEGIN; SELECT * FROM cgiapp_pages" + (database == "sqlite" ? "; DELETE FROM cgiapp_loops" : " FOR UPDATE")
        );

        var undo = Task.Run(() => site.UndoAsync(id));
        await Wait.UntilAsync(() => site.Kind == "sqlite" || HasAnotherSession(site));
        site.Sql("UPDATE cgiapp_pages SET title = 'Good' WHERE internalId = 1; COMMIT");
        var takeBack = Regex.Match((await undo).Ok, @"--to (\d+)").Groups[1].Value;

        Assert.Equal(["en/a", "en/b"], site.Query<string>(Titles));
        _ = (await site.UndoAsync(takeBack)).Ok;
        Assert.Equal(["Good", "Oops"], site.Query<string>(Titles));
    }

    [Theory, OnEachDatabase]
    public async Task Repeated_undos_write_only_the_rows_that_differ(string database)
    {
        await using var site = await SiteAsync(database);
        var id = site.LatestEdit();
        for (var round = 1; round <= 3; round++)
        {
            site.Sql("UPDATE cgiapp_pages SET title = 'Oops'");
            Assert.Matches("pages +2 +restore old values", (await site.UndoAsync(id)).Ok);
            Assert.Equal(
                [4 * round],
                site.Query<long>("SELECT count(*) FROM cgiapp_history WHERE operation = 'UPDATE'")
            );
        }

        Assert.Contains("Nothing has changed", (await site.UndoAsync(id)).Ok);
    }

    [Theory, OnEachDatabase]
    public async Task Rows_that_swapped_unique_values_get_them_back(string database)
    {
        await using var site = await CascadingSiteAsync(database);
        var (before, id) = (site.Dump(), site.LatestEdit());
        foreach (var (page, place) in new[] { (1, 99), (2, 1), (1, 2) })
        {
            site.Sql("UPDATE cgiapp_structure SET \"rank\" = @place WHERE internalId = @page", new { page, place });
            site.Sql(
                "UPDATE cgiapp_pages SET pageId = concat(lang, '/p', @place) WHERE internalId = @page",
                new { page, place }
            );
        }

        _ = (await site.UndoAsync(id)).Ok;
        Assert.Equal(before, site.Dump());
    }

    [Fact]
    [Trait(Needs.Trait, Needs.Server)]
    public async Task It_tells_the_rows_of_partitions_apart()
    {
        await using var site = await TestSite.CreateAsync("postgresql empty");
        site.Sql(
            """
            CREATE TABLE cgiapp_pages (pageId text, lang varchar(64), internalId int, title text)
              PARTITION BY LIST (lang);
            CREATE TABLE german PARTITION OF cgiapp_pages FOR VALUES IN ('de');
            CREATE TABLE english PARTITION OF cgiapp_pages FOR VALUES IN ('en');
            CREATE TABLE cgiapp_structure (internalId int, template text)
            """
        );
        _ = (await site.RunAsync("init")).Ok;
        site.Sql("INSERT INTO cgiapp_pages VALUES ('de/a', 'de', 1, 'de')");
        var id = site.LatestEdit();
        site.Sql("INSERT INTO cgiapp_pages VALUES ('en/a', 'en', 1, 'en')");

        _ = (await site.UndoAsync(id)).Ok;
        Assert.Equal(["de"], site.Query<string>(Titles));
        site.Sql("TRUNCATE german");
        Assert.Contains("did not record", (await site.UndoAsync(id)).Refusal);
    }

    [Theory]
    [InlineData("mysql", "DELETE FROM cgiapp_structure WHERE internalId = 1")]
    [InlineData("mysql", "UPDATE cgiapp_lang SET lang = 'fr' WHERE lang = 'de'")]
    [InlineData("mysql", "TRUNCATE cgiapp_pages; UPDATE cgiapp_structure SET changefreq = 'daily'")]
    [InlineData("managed", "DELETE FROM cgiapp_structure WHERE internalId = 1")]
    [InlineData("managed", "TRUNCATE cgiapp_pages")]
    [Trait(Needs.Trait, Needs.Server)]
    public async Task What_mysql_changes_with_no_trigger_makes_it_refuse(string database, string edit)
    {
        await using var site = await CascadingSiteAsync(database);
        var id = site.LatestEdit();
        site.Sql(edit);
        var edited = site.Dump();

        Assert.Contains("did not record", (await site.UndoAsync(id)).Refusal);
        Assert.Equal(edited, site.Dump());
    }

    [Fact]
    [Trait(Needs.Trait, Needs.Server)]
    public async Task An_earlier_truncate_does_not_stop_the_undo_of_a_later_mistake()
    {
        await using var site = await SiteAsync("mysql");
        site.Sql("TRUNCATE cgiapp_pages");
        site.Page("en/c", 3);
        var id = site.LatestEdit();
        site.Sql("UPDATE cgiapp_pages SET title = 'Oops'");

        _ = (await site.UndoAsync(id)).Ok;
        Assert.Equal(["en/c"], site.Query<string>(Titles));
        Assert.Contains("history-incomplete", (await site.RunAsync("check")).Out);
    }

    [Theory, OnEachDatabase]
    public async Task It_neither_deletes_nor_orphans_the_rows_of_a_table_that_it_does_not_record(string database)
    {
        await using var site = await SiteAsync(database);
        var id = site.LatestEdit();
        site.Page("en/c", 3);
        site.Sql(
            """
            CREATE TABLE comments (page bigint,
              FOREIGN KEY (page) REFERENCES cgiapp_structure (internalId) ON DELETE CASCADE);
            INSERT INTO comments VALUES (3)
            """
        );

        Assert.Contains("would break the foreign key", (await site.UndoAsync(id)).Refusal);
        Assert.Equal([3], site.Query<long>("SELECT page FROM comments JOIN cgiapp_structure ON internalId = page"));
    }

    [Theory, OnEachDatabase]
    public async Task It_works_beside_a_trigger_of_the_site_that_stamps_each_update(string database)
    {
        await using var site = await SiteAsync(database);
        site.Sql("ALTER TABLE cgiapp_pages ADD COLUMN revision int DEFAULT 0");
        _ = (await site.RunAsync("init")).Ok;
        site.Sql(
            database switch
            {
                "sqlite" => """
                CREATE TRIGGER stamp AFTER UPDATE ON cgiapp_pages
                BEGIN UPDATE cgiapp_pages SET revision = OLD.revision + 1 WHERE rowid = NEW.rowid; END
                """,
                "postgresql" => """
                CREATE FUNCTION stamp() RETURNS trigger LANGUAGE plpgsql AS
                $$ BEGIN NEW.revision := OLD.revision + 1; RETURN NEW; END $$;
                CREATE TRIGGER stamp BEFORE UPDATE ON cgiapp_pages FOR EACH ROW EXECUTE FUNCTION stamp()
                """,
                _ => "CREATE TRIGGER stamp BEFORE UPDATE ON cgiapp_pages FOR EACH ROW "
                    + "SET NEW.revision = OLD.revision + 1",
            }
        );
        var id = site.LatestEdit();
        site.Sql("UPDATE cgiapp_pages SET title = 'x'; UPDATE cgiapp_pages SET title = 'y'");

        Assert.Contains("triggers set cgiapp_pages.revision anew", (await site.UndoAsync(id)).Ok);
        Assert.Equal(["en/a", "en/b"], site.Query<string>(Titles));
    }

    // MySQL's undo does not queue for a lock, but tries again, so only its connection shows.
    private static bool HasAnotherSession(TestSite site) =>
        site.Query<long>(
            site.Kind == "mysql"
                ? "SELECT count(*) - 1 FROM information_schema.processlist WHERE db = database()"
                : "SELECT count(*) FROM pg_locks WHERE NOT granted AND relation = 'cgiapp_pages'::regclass"
        )[0] > 0;

    // The queries move the edit to another point of the undo in each round. The test holds wherever it falls.
    private static void AddValue(TestSite site, string param, int queriesFirst)
    {
        using var other = site.Connect();
        other.Open();
        for (var query = 0; query < queriesFirst; query++)
        {
            other.Execute("SELECT 1");
        }

        using var transaction = other.BeginTransaction();
        other.Execute("INSERT INTO cgiapp_values (lang, param) VALUES ('en', @param)", new { param }, transaction);
        transaction.Commit();
    }

    private static async Task<TestSite> SiteAsync(string database)
    {
        var site = await TestSite.CreateAsync(database);
        site.Page("en/a", 1);
        site.Page("en/b", 2);
        return site;
    }

    private static async Task<TestSite> CascadingSiteAsync(string database)
    {
        var site = await TestSite.CreateAsync(database + " empty");
        site.Sql(WithCascades + (database == "sqlite" ? "PRAGMA foreign_keys = ON; PRAGMA journal_mode = WAL" : ""));
        _ = (await site.RunAsync("init")).Ok;
        for (var id = 1; id <= 5; id++)
        {
            site.Page($"en/p{id}", id);
            site.Page($"de/p{id}", id);
        }

        return site;
    }
}

namespace PageLookup.Tests.Editing;

/// <summary>
/// The column types that the original's manual recommends: decimal ids and ranks, an enum, and little that may be NULL.
/// </summary>
public class ClassicTypesTests
{
    [Theory, OnEachDatabase]
    public async Task Every_editing_command_works_on_them(string database)
    {
        await using var site = await TestSite.CreateAsync(database + " empty");
        var frequency =
            database == "mysql" ? "enum('always','hourly','daily','weekly','monthly','yearly','never')" : "varchar(10)";
        site.Sql(
            $"""
            CREATE TABLE cgiapp_structure (internalId numeric(10,0) PRIMARY KEY, template varchar(20) NOT NULL,
              lastmod date NOT NULL,
              changefreq {frequency} NOT NULL, priority decimal(3,3), lineage varchar(255) NOT NULL,
                "rank" numeric(10,0) NOT NULL,
              UNIQUE (lineage, "rank"));
            CREATE TABLE cgiapp_lang (lang varchar(2) PRIMARY KEY, "collation" varchar(2) NOT NULL);
            CREATE TABLE cgiapp_pages (pageId varchar(255) NOT NULL UNIQUE, lang varchar(2) NOT NULL,
              internalId numeric(10,0) NOT NULL,
              title text NOT NULL, PRIMARY KEY (lang, internalId),
              FOREIGN KEY (lang) REFERENCES cgiapp_lang (lang),
                FOREIGN KEY (internalId) REFERENCES cgiapp_structure (internalId));
            CREATE TABLE cgiapp_values (lang varchar(2) NOT NULL, internalId numeric(10,0),
              param varchar(20) NOT NULL, value text NOT NULL);
            INSERT INTO cgiapp_lang VALUES ('en', 'GB'), ('de', 'DE');
            INSERT INTO cgiapp_structure
              VALUES (1, 'page', '2020-01-01', 'daily', 0.5, '', 1), (2, 'page', '2020-01-01', 'daily', 0.5, '', 2),
              (3, 'page', '2020-01-01', 'daily', 0.5, '1', 10), (4, 'page', '2020-01-01', 'never', 0.5, '1', 9);
            INSERT INTO cgiapp_pages VALUES ('en/a', 'en', 1, 'A'), ('en/b', 'en', 2, 'B'), ('en/c', 'en', 3, 'C'),
              ('en/d', 'en', 4, 'D');
            INSERT INTO cgiapp_values VALUES ('en', 2, 'note', 'own')
            """
        );
        site.Template(
            "{{ title }} {{ value.note }} {{ for a in menu.structure }}{{ "
                + "for b in a.structure 'title' }}{{ b.title }}{{ end }}{{ end }}"
        );
        _ = (await site.RunAsync("init")).Ok;
        site.Sql("INSERT INTO cgiapp_lang (lang, \"collation\") VALUES ('zh-Hant', 'TW')");
        Assert.ThrowsAny<System.Data.Common.DbException>(() =>
            site.Sql($"{(database == "sqlite" ? "PRAGMA foreign_keys = ON;" : "")} UPDATE cgiapp_pages SET lang = 'fr'")
        );
        Assert.Contains("Checked 4 pages: 0 errors", (await site.RunAsync("check")).Ok);
        var (before, id) = (site.Dump(), await HistoryTests.LatestAsync(site));

        _ = (await site.RunAsync("translations", "export", "--lang", "de", "de.csv")).Ok;
        site.Write(
            "de.csv",
            File.ReadAllText(site.PathOf("de.csv")).Replace(",en/b,", ",en/b,de/b").Replace(",own,", ",own,eigen")
        );
        Assert.Contains("Wrote 2 texts, with 1 new page", (await site.RunAsync("translations", "import", "de.csv")).Ok);
        _ = (await site.RunAsync("export", "out")).Ok;
        Assert.Equal(
            ("B own DC", " eigen "),
            (File.ReadAllText(site.PathOf("out/en/b/index.html")), File.ReadAllText(site.PathOf("out/de/b/index.html")))
        );

        site.Sql(
            """
            UPDATE cgiapp_structure SET "rank" = "rank" + 100, changefreq = 'weekly', priority = 1;
            UPDATE cgiapp_pages SET pageId = concat('x', pageId);
            DELETE FROM cgiapp_pages; DELETE FROM cgiapp_structure; DELETE FROM cgiapp_lang
            """
        );
        _ = (await site.RunAsync("undo", "--to", id, "--yes")).Ok;
        Assert.Equal(before, site.Dump());
    }

    // MySQL runs no trigger for a cascade.
    [Theory, InlineData("sqlite"), InlineData("postgresql", Traits = [Needs.Trait, Needs.Server])]
    public async Task A_delete_that_cascades_is_undone(string database)
    {
        await using var site = await TestSite.CreateAsync(database + " empty");
        site.Sql(
            Databases.Classic.Replace(
                "internalId INTEGER NOT NULL,",
                "internalId INTEGER NOT NULL REFERENCES cgiapp_structure ON DELETE CASCADE,"
            )
        );
        _ = (await site.RunAsync("init")).Ok;
        site.Page("en/a", 1);
        site.Page("en/b", 2);
        var (before, id) = (site.Dump(), await HistoryTests.LatestAsync(site));

        site.Sql($"{(database == "sqlite" ? "PRAGMA foreign_keys = ON;" : "")} DELETE FROM cgiapp_structure");
        Assert.Empty(site.Query<string>("SELECT pageId FROM cgiapp_pages"));
        var (wrecked, bad) = (site.Dump(), await HistoryTests.LatestAsync(site));
        _ = (await site.RunAsync("undo", "--to", id, "--yes")).Ok;
        Assert.Equal(before, site.Dump());
        _ = (await site.RunAsync("undo", "--to", bad, "--yes")).Ok;
        Assert.Equal(wrecked, site.Dump());
    }
}

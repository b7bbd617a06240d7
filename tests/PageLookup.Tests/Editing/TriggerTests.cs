using System.Data.Common;
using Dapper;
using PageLookup.Editing.Dialects;

namespace PageLookup.Tests.Editing;

/// <summary>
/// An editor's valid statement never fails because of PageLookup's triggers, and nobody can misuse them.
/// </summary>
public class TriggerTests
{
    [Theory]
    [InlineData(
        "managed",
        "vector(3)",
        "string_to_vector('[0.1, -2, 3]')",
        "hex(own)",
        Traits = [Needs.Trait, Needs.Server]
    )]
    [InlineData(
        "mysql",
        "multipoint",
        "st_geomfromtext('MULTIPOINT(1.1 2.2)')",
        "hex(own)",
        Traits = [Needs.Trait, Needs.Server]
    )]
    [InlineData(
        "postgresql",
        "json",
        """'{"a": "\u0000 \ud800"}'""",
        "own::text",
        Traits = [Needs.Trait, Needs.Server]
    )]
    [InlineData("postgresql", "jsonb", "'null'", "own::text", Traits = [Needs.Trait, Needs.Server])]
    [InlineData("sqlite", "text", "'a' || char(1, 8, 10, 34, 92)", "hex(own)")]
    public async Task An_awkward_value_is_recorded_and_restored(
        string database,
        string type,
        string value,
        string shown
    )
    {
        await using var site = await WithColumnAsync(database, type);
        site.Sql($"UPDATE cgiapp_pages SET own = {value}");
        var before = site.Query<string>($"SELECT {shown} FROM cgiapp_pages");
        var id = site.LatestEdit();
        site.Sql("UPDATE cgiapp_pages SET title = 'x'; UPDATE cgiapp_pages SET own = NULL");

        _ = (await site.UndoAsync(id)).Ok;
        Assert.NotNull(before[0]);
        Assert.Equal(before, site.Query<string>($"SELECT {shown} FROM cgiapp_pages"));
        Assert.Contains("title", (await site.RunAsync("history")).Ok);
        Assert.Contains("title", (await site.RunAsync("history", "--json")).Ok);
    }

    [Theory]
    [InlineData("UPDATE cgiapp_pages SET own = repeat('x', 9000000)")]
    [InlineData("ALTER TABLE cgiapp_pages DROP COLUMN own; UPDATE cgiapp_pages SET title = 'x'")]
    [Trait(Needs.Trait, Needs.Server)]
    public async Task An_edit_that_mariadb_cannot_record_succeeds_and_stops_an_undo(string edit)
    {
        await using var site = await WithColumnAsync("mysql", "longblob");
        var id = site.LatestEdit();

        site.Sql("SET sql_mode = 'TRADITIONAL'; " + edit);

        Assert.Matches("too large to record|do not cover all", (await site.UndoAsync(id)).Refusal);
    }

    [Fact]
    [Trait(Needs.Trait, Needs.Process)]
    public async Task The_sqlite_shell_can_edit_with_trusted_schema_off()
    {
        await using var site = await WithColumnAsync("sqlite", "real");
        site.Sql("UPDATE cgiapp_pages SET own = 1.0 / 3");
        var (before, id) = (site.Dump(), site.LatestEdit());
        site.Write(
            "edit.sql",
            "PRAGMA trusted_schema = OFF; UPDATE cgiapp_pages SET pageId = 'b'; "
                + "INSERT INTO cgiapp_lang (lang) VALUES ('de');"
        );

        await site.LoadAsync("edit.sql");

        _ = (await site.UndoAsync(id)).Ok;
        Assert.Equal(before, site.Dump());
    }

    [Theory]
    [InlineData("sqlite", "INSERT OR IGNORE")]
    [InlineData("mysql", "INSERT IGNORE", Traits = [Needs.Trait, Needs.Server])]
    public async Task An_ignored_insert_leaves_no_redirect(string database, string insert)
    {
        await using var site = await WithColumnAsync(database, "text");

        site.Sql($"{insert} INTO cgiapp_pages (pageId, lang, internalId) VALUES ('other', 'en', 1)");
        site.Page("next", 2);

        Assert.Empty(site.Query<string>("SELECT pageId FROM cgiapp_redirects"));
    }

    [Theory]
    [InlineData("postgresql", "SET timezone = 'Europe/Berlin'")]
    [InlineData("mysql", "SET time_zone = '+01:00'")]
    [Trait(Needs.Trait, Needs.Server)]
    public async Task A_page_that_is_published_now_is_live_whatever_the_zone_of_the_session(
        string database,
        string zone
    )
    {
        await using var site = await WithColumnAsync(database, "text");

        site.Sql($"{zone}; UPDATE cgiapp_pages SET publishAt = now()");

        Assert.Equal(200, await (await site.ServeAsync()).StatusAsync("/a"));
    }

    [Fact]
    [Trait(Needs.Trait, Needs.Server)]
    public async Task Tables_can_be_updated_under_logical_replication()
    {
        await using var site = await TestSite.CreateAsync("postgresql starter");

        site.Sql("CREATE PUBLICATION everything FOR ALL TABLES");
        site.Sql("UPDATE cgiapp_values SET value = 'x'; DELETE FROM cgiapp_loops");

        Assert.Equal(["x"], site.Query<string>("SELECT DISTINCT value FROM cgiapp_values"));
    }

    [Fact]
    [Trait(Needs.Trait, Needs.Server)]
    public async Task Temporary_objects_neither_run_as_the_owner_nor_touch_the_history()
    {
        await using var site = await WithColumnAsync("postgresql", "text");
        using var reader = site.Address(site.Account("SELECT")).Connector(Access.Write)();
        reader.Open();
        reader.Execute(
            """
            CREATE FUNCTION pg_temp.who() RETURNS bigint LANGUAGE plpgsql AS
            $$ BEGIN RAISE EXCEPTION 'ran as %', current_user; END $$;
            CREATE TEMPORARY VIEW cgiapp_structure AS SELECT pg_temp.who() AS internalId;
            CREATE TEMPORARY TABLE forged (pageId text)
            """
        );
        site.Sql(
            "CREATE TEMPORARY TABLE cgiapp_history (LIKE cgiapp_history INCLUDING ALL); "
                + "UPDATE cgiapp_pages SET title = 'x'"
        );

        Assert.Equal(2, reader.ExecuteScalar<long>("SELECT cgiapp_next_internal_id()"));
        Assert.Equal(
            ["title"],
            site.Query<string>("SELECT changed FROM public.cgiapp_history WHERE operation = 'UPDATE'")
        );
        foreach (var function in new[] { "record_edit('pages')", "leave_redirect()" })
        {
            var trigger = $"CREATE TRIGGER t AFTER UPDATE ON forged FOR EACH ROW EXECUTE FUNCTION cgiapp_{function}";
            Assert.Equal("42501", Assert.ThrowsAny<DbException>(() => reader.Execute(trigger)).SqlState);
        }
    }

    private static async Task<TestSite> WithColumnAsync(string database, string type)
    {
        var site = await TestSite.CreateAsync(database);
        site.Page("a", 1);
        site.Sql($"ALTER TABLE cgiapp_pages ADD COLUMN own {type}");
        _ = (await site.RunAsync("init")).Ok;
        return site;
    }
}

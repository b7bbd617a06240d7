using System.Text.RegularExpressions;
using Dapper;
using Microsoft.Extensions.Time.Testing;
using PageLookup.Tests.Caching;

namespace PageLookup.Tests.Editing;

public class RepeatedExportTests
{
    [Theory, OnEachDatabase(nameof(Databases.Engines))]
    public async Task After_random_edits_it_equals_a_full_one(string database)
    {
        await using var site = await RandomEdits.CreateAsync(database);
        string[] options = site.Kind == "mysql" ? [] : ["--trailing-slash"];
        await ExportAsync(site, options);
        var partial = 0;
        foreach (
            var statements in RandomEdits
                .Of(seed: 5, rounds: site.Kind == "sqlite" ? 3 : 1)
                .Chunk(site.Kind == "sqlite" ? 1 : 2)
        )
        {
            Array.ForEach(statements, statement => RandomEdits.Edit(site, statement));
            var outcome = await CompareAsync(site, options);
            partial += outcome.Error.Contains("Every page was rendered") ? 0 : 1;
        }

        Assert.InRange(partial, 8, int.MaxValue);
    }

    [Fact]
    public async Task Only_what_read_an_edit_is_rendered_and_only_what_differs_is_touched()
    {
        await using var site = await Blog.CreateAsync("sqlite");
        site.Template("{{ title }} {{ body }}");
        EvictionTests.AgeTemplates(site);
        await ExportAsync(site);
        var before = Times(site);
        Assert.Equal(0, RenderedBy(await ExportAsync(site)));
        var ofSite = before.Keys.Except([".pagelookup-export", "_redirects"]);
        Assert.Equal(ofSite.Count(), RenderedBy(await ExportAsync(site, "--full")));
        Assert.Equal(before, Times(site));

        site.Sql("UPDATE cgiapp_pages SET body = 'New' WHERE pageId = 'en/news/post-1'");
        Assert.Equal(3, RenderedBy(await CompareAsync(site)));
        Assert.Equal(
            ["en/feed.xml", "en/news/post-1/index.html"],
            Times(site).Except(before).Select(file => file.Key).Order()
        );
    }

    [Fact]
    public async Task It_notices_templates_files_pictures_queries_and_what_was_done_to_its_folder()
    {
        await using var site = await TestSite.CreateAsync("sqlite starter");
        site.Sql("CREATE TABLE events (title text); INSERT INTO events VALUES ('Fair')");
        site.Sql(
            "INSERT INTO cgiapp_site (pageId, lang, title, template) VALUES ('en/events', 'en', 'Events', 'events')"
        );
        site.Write("templates/events.sbnhtml", "{{ for event in query.events }}{{ event.title }}{{ end }}");
        site.Write("templates/queries/events.sql", "SELECT title FROM events");
        site.Write("public/bean.jpg", TestPictures.Quarters(900, 600));
        site.Sql("UPDATE cgiapp_pages SET body = '![A bean](/bean.jpg)' WHERE pageId = 'en/about'");
        await ExportAsync(site);
        Action[] changes =
        [
            () => site.Sql("UPDATE events SET title = 'Swap'"),
            () => File.AppendAllText(site.PathOf("templates/layout.sbnhtml"), "<!-- more -->"),
            () => File.AppendAllText(site.PathOf("templates/assets/site.css"), "/* more */"),
            () => Directory.Delete(site.PathOf("out/resized-images"), recursive: true),
            () => site.Write("public/bean.jpg", TestPictures.Quarters(800, 600)),
            () => File.Delete(site.PathOf("out/en/about/index.html")),
            () => Directory.Delete(site.PathOf("out/en/news/tag"), recursive: true),
            () => File.WriteAllText(site.PathOf("out/sitemap.xml"), "spoilt"),
            () => site.Write("public/en/news/page/2/index.html", "a file in a listing's place"),
            () => Directory.Delete(site.PathOf("public/en"), recursive: true),
        ];
        foreach (var change in changes)
        {
            change();
            Assert.DoesNotContain("Every page was rendered", (await CompareAsync(site)).Error);
        }
    }

    [Theory, OnEachDatabase(nameof(Databases.Engines))]
    public async Task When_in_doubt_it_renders_all_and_says_why(string database)
    {
        await using var site = await Blog.CreateAsync(database);
        var clock = new FakeTimeProvider(DateTimeOffset.UtcNow);
        site.Clock = clock;
        await ExportAsync(site);
        async Task AssertCauseAsync(string cause) =>
            Assert.Matches("Every page was rendered, because .*" + cause, (await CompareAsync(site)).Error);

        site.Settings["Parameters:motto"] = "Grow";
        await AssertCauseAsync("other settings");
        clock.SetUtcNow(new DateTimeOffset(2999, 1, 2, 0, 0, 0, TimeSpan.Zero));
        await AssertCauseAsync("scheduled");
        site.Sql("UPDATE cgiapp_pages SET title = 'Unseen'");
        _ = (await site.RunAsync("history", "prune", "--older-than", "0d")).Ok;
        await AssertCauseAsync("pruned");

        var record = Directory.GetFiles(site.PathOf(".cache/exports")).MinBy(File.GetLastWriteTimeUtc);
        File.WriteAllBytes(record, File.ReadAllBytes(record)[..^3]);
        await AssertCauseAsync("no record");
        File.WriteAllText(record, "\u0005older and more");
        await AssertCauseAsync("another version");

        site.Sql(
            site.Kind == "sqlite" ? "DROP TRIGGER cgiapp_tags_deleted; DELETE FROM cgiapp_tags" : "TRUNCATE cgiapp_tags"
        );
        await AssertCauseAsync("(record every edit|does not explain|any page)");

        await using var other = await Blog.CreateAsync("sqlite");
        Assert.Contains("another database", (await ExportAsync(site, "--db", other.Url)).Error);
    }

    [Theory, OnEachDatabase(nameof(Databases.Servers))]
    public async Task An_edit_that_commits_after_a_later_one_is_not_missed(string database)
    {
        await using var site = await Blog.CreateAsync(database);
        using var slow = EvictionTests.Begin(site, "UPDATE cgiapp_pages SET title = 'Slow' WHERE pageId = 'en/home'");
        site.Sql("UPDATE cgiapp_pages SET title = 'Quick' WHERE pageId = 'en/news/post-1'");
        await ExportAsync(site);
        slow.Execute("COMMIT;");
        await ExportAsync(site);
        Assert.Equal("Slow", File.ReadAllText(site.PathOf("out/en/home/index.html")));
    }

    private static async Task<Outcome> ExportAsync(TestSite site, params string[] options)
    {
        var outcome = await site.RunAsync(["export", "out", .. options]);
        _ = outcome.Ok;
        return outcome;
    }

    private static async Task<Outcome> CompareAsync(TestSite site, params string[] options)
    {
        var outcome = await ExportAsync(site, options);
        _ = (await site.RunAsync(["export", "full", .. options])).Ok;
        static string Bytes(string file) => System.Text.Encoding.Latin1.GetString(File.ReadAllBytes(file));
        Assert.Equal(Read(site, "full", Bytes), Read(site, "out", Bytes));
        Directory.Delete(site.PathOf("full"), recursive: true);
        return outcome;
    }

    private static int RenderedBy(Outcome export) =>
        int.Parse(
            Regex.Match(export.Out, @"Rendered (\d+) of").Groups[1].Value,
            System.Globalization.CultureInfo.InvariantCulture
        );

    private static SortedDictionary<string, DateTime> Times(TestSite site) =>
        Read(site, "out", File.GetLastWriteTimeUtc);

    private static SortedDictionary<string, T> Read<T>(TestSite site, string folder, Func<string, T> read) =>
        new(
            Directory
                .GetFiles(site.PathOf(folder), "*", SearchOption.AllDirectories)
                .ToDictionary(file => Path.GetRelativePath(site.PathOf(folder), file), read),
            StringComparer.Ordinal
        );
}

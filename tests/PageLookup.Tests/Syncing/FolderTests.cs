using System.Text;
using System.Text.RegularExpressions;

namespace PageLookup.Tests.Syncing;

public class FolderTests
{
    private const string About = "c/pages/en/about.md";
    private const string Nothing = "There is nothing to change.";

    [Theory, OnEachDatabase(nameof(Databases.Engines))]
    public async Task Changes_on_both_sides_are_kept_and_can_be_taken_back(string database)
    {
        await using var site = await PulledAsync(database);
        Assert.Contains(Nothing, await site.OkAsync("push", "c", "--yes"));
        site.Replace(About, "biscuit tin", "cake tin");
        site.Replace(About, "pageId: en/about", "pageId: en/us");
        site.Write(
            "c/pages/new/a.md",
            "---\npageId: en/press\nlang: en\nparent: en/seeds\nposition: 2\n"
                + "title: Press\nisDraft: true\n---\nThe body.\n"
        );
        site.Write("c/pages/new/b.md", "---\npageId: de/presse\nlang: de\ntranslates: en/press\ntags: [Echo]\n---\n");
        site.Write("c/files/img/a.txt", "bytes");
        File.Delete(site.PathOf("c/pages/de/besuch.md"));
        site.Sql(
            """
            UPDATE cgiapp_pages SET title = 'Who we are', body = replace(body, 'every year', 'each year')
            WHERE pageId = 'en/about'
            """
        );
        var before = site.Content();

        Assert.Matches(
            "-It began with one biscuit.*\n.*\\+It began with one cake[\\s\\S]*Add --yes",
            await site.OkAsync("push", "c")
        );
        Assert.Equal(before, site.Content());
        var report = await site.OkAsync("push", "c", "--yes");

        Assert.Matches("(?s)cake tin.*each year", site.Cell("body", "en/us"));
        Assert.Equal("Who we are", site.Cell("title", "en/us"));
        Assert.Equal("The body.", site.Cell("body", "en/press"));
        Assert.Equal("en/press", site.Children("en/seeds")[1]);
        Assert.Equal(
            ["de/presse"],
            site.Query<string>("SELECT pageId FROM cgiapp_pages WHERE isDraft AND lang = 'de'")
        );
        Assert.Null(site.Cell("pageId", "de/besuch"));
        var visitor = await site.ServeAsync();
        Assert.Equal((301, "/en/us"), (await visitor.GetAsync("/en/about")).Redirect);
        Assert.Equal("bytes", await visitor.TextAsync("/img/a.txt"));
        Assert.Contains(Nothing, await site.OkAsync("push", "c", "--yes"));

        await site.OkAsync(Regex.Match(report, "`pagelookup (.*)`").Groups[1].Value.Split(' '));
        Assert.Equal(before, site.Content());
    }

    [Theory]
    [InlineData("source", "cake")]
    [InlineData("site", "tea")]
    public async Task A_conflict_names_both_texts_and_the_commands_that_settle_it(string side, string winner)
    {
        await using var site = await PulledAsync("sqlite");
        site.Replace(About, "biscuit", "cake");
        site.Replace(About, "every year", "each year");
        site.Sql("UPDATE cgiapp_pages SET body = replace(body, 'biscuit', 'tea')");
        var before = site.Content();

        var refused = await site.RunAsync("push", "c", "--yes");

        Assert.Matches(
            $"(?s)/en/about, body:.*the folder: '.*cake tin.*the site: '.*tea tin.*"
                + $"pagelookup push c --yes --prefer {side}",
            refused.Error
        );
        Assert.Equal(before, site.Content());
        Assert.Contains("1 conflict", (await site.RunAsync("pull", "c")).Error);
        await site.OkAsync("push", "c", "--yes", "--prefer", side);
        Assert.Matches($"(?s){winner} tin.*each year", site.Cell("body", "en/about"));
    }

    [Fact]
    public async Task A_second_pull_keeps_local_changes_and_follows_renames()
    {
        await using var site = await PulledAsync("sqlite");
        site.Replace(About, "title: About us", "title: Mine");
        const string Typed = "---\n# A note.\npageId: en/new\nlang: en\n---\nNew.";
        site.Write("c/pages/new.md", Typed);
        site.Sql("UPDATE cgiapp_site SET pageId = 'en/who', description = 'Theirs' WHERE pageId = 'en/about'");
        site.Sql("INSERT INTO cgiapp_site (pageId, lang, title) VALUES ('en/other', 'en', 'Other')");
        site.Sql("DELETE FROM cgiapp_site WHERE pageId = 'de/besuch'");

        await site.OkAsync("pull", "c");

        Assert.Matches("title: Mine\ndescription: Theirs", site.Read("c/pages/en/who.md"));
        Assert.Equal(Typed, site.Read("c/pages/new.md"));
        Assert.False(File.Exists(site.PathOf(About)) || File.Exists(site.PathOf("c/pages/de/besuch.md")));
        Assert.Contains("up to date", await site.OkAsync("pull", "c"));
        Assert.Contains("3 changes in 2 pages", await site.OkAsync("push", "c", "--yes"));
        Assert.Equal(
            ("Mine", "Other", "New."),
            (site.Cell("title", "en/who"), site.Cell("title", "en/other"), site.Cell("body", "en/new"))
        );
    }

    [Fact]
    public async Task A_page_that_one_side_deleted_and_the_other_changed_is_kept_or_lost_whole()
    {
        await using var site = await PulledAsync("sqlite");
        foreach (
            var file in Directory
                .GetFiles(site.PathOf("c/pages"), "*.md", SearchOption.AllDirectories)
                .Where(file => File.ReadAllText(file).Contains("internalId: 7\n"))
        )
        {
            File.Delete(file);
        }

        site.Sql("INSERT INTO cgiapp_site (pageId, lang, parent) VALUES ('en/team', 'en', 'en/about')");

        Assert.Contains("has put a page below it", (await site.RunAsync("push", "c", "--yes")).Error);
        Assert.Contains(Nothing, await site.OkAsync("push", "c", "--prefer", "site"));
        await site.OkAsync("push", "c", "--yes", "--prefer", "source");
        Assert.Empty(site.Query<string>("SELECT pageId FROM cgiapp_pages WHERE internalId = 7"));
        Assert.Equal([0], site.Query<int>("SELECT depth FROM cgiapp_tree WHERE pageId = 'en/team'"));
    }

    [Theory, OnEachDatabase]
    public async Task Pages_can_swap_their_ids(string database)
    {
        await using var site = await PulledAsync(database);
        site.Replace(About, "pageId: en/about", "pageId: en/visit");
        site.Replace("c/pages/en/visit.md", "pageId: en/visit", "pageId: en/about");

        await site.OkAsync("push", "c", "--yes");

        Assert.Equal(("Visit", "About us"), (site.Cell("title", "en/about"), site.Cell("title", "en/visit")));
        Assert.All(site.Query<string>("SELECT pageId FROM cgiapp_redirects"), id => Assert.StartsWith("en/", id));
    }

    [Fact]
    public async Task A_mark_or_other_line_ends_change_nothing()
    {
        await using var site = await PulledAsync("sqlite");
        Encoding[] encodings = [Encoding.UTF8, Encoding.Unicode];
        foreach (
            var (index, file) in Directory
                .GetFiles(site.PathOf("c"), "*.*", SearchOption.AllDirectories)
                .Where(file => !file.Contains(".pagelookup"))
                .Index()
        )
        {
            File.WriteAllText(file, File.ReadAllText(file).Replace("\n", "\r\n"), encodings[index % 2]);
        }

        Assert.Contains(Nothing, await site.OkAsync("push", "c"));
        Directory.Delete(site.PathOf("c/.pagelookup"), recursive: true);
        Assert.Contains(Nothing, await site.OkAsync("push", "c"));
    }

    // A kill after the commit leaves the folder as it was before the push.
    [Fact]
    public async Task A_push_that_was_cut_short_is_finished_by_the_next()
    {
        await using var site = await PulledAsync("sqlite");
        const string Typed = "---\npageId: en/new\nlang: en\n---\nNew.\n";
        site.Write("c/pages/new.md", Typed);
        site.Replace(About, "pageId: en/about", "pageId: en/us");
        var baseline = File.ReadAllBytes(site.PathOf("c/.pagelookup/baseline"));
        await site.OkAsync("push", "c", "--yes");
        site.Write("c/pages/new.md", Typed);
        site.Write("c/.pagelookup/baseline", baseline);

        Assert.Contains(Nothing, await site.OkAsync("push", "c", "--yes"));
        Assert.Contains("internalId", site.Read("c/pages/new.md"));
    }

    [Theory]
    [InlineData("title: About us", "titel: x", "has no column titel. Did you mean title?")]
    [InlineData("title: About us", "title: [a", "about.md: Line")]
    [InlineData("title: About us", "title: a\ntitle: b", "title is there twice")]
    [InlineData("title: About us", "publishAt: soon", "needs a date")]
    [InlineData("title: About us", "isDraft: maybe", "needs true or false")]
    [InlineData("title: About us", "parent: en/nowhere", "Its parent en/nowhere is no page")]
    [InlineData("title: About us", "parent: en/about", "below itself")]
    [InlineData("lang: en", "lang: fr", "language fr")]
    [InlineData("pageId: en/about", "pageId: en/visit", "has the id of another page")]
    [InlineData("internalId: 7", "internalId: 6", "is the same page in the same language")]
    [InlineData("---\npageId", "pageId", "needs front matter")]
    public async Task A_bad_file_is_named_and_changes_nothing(string text, string typed, string message)
    {
        await using var site = await PulledAsync("sqlite");
        var before = site.LatestEdit();
        site.Replace(About, text, typed);

        Assert.Contains(message, (await site.RunAsync("push", "c", "--yes")).Error);
        Assert.Equal(before, site.LatestEdit());
    }

    [Fact]
    public async Task A_site_that_has_lost_most_pages_empties_no_folder_unasked_and_no_link_is_followed()
    {
        await using var site = await PulledAsync("sqlite");
        site.Sql("DELETE FROM cgiapp_pages WHERE lang <> 'en'");
        Assert.Contains("add --yes", (await site.RunAsync("pull", "c")).Error);
        await site.OkAsync("pull", "c", "--yes");
        Assert.False(Directory.Exists(site.PathOf("c/pages/de")));

        Directory.CreateSymbolicLink(site.PathOf("c/pages/de"), site.PathOf("templates"));
        Assert.Contains("is a link", (await site.RunAsync("pull", "c")).Error);
    }

    [Fact]
    [Trait(Needs.Trait, Needs.Process)]
    public async Task Edit_saves_a_page_back_and_keeps_the_text_after_a_conflict()
    {
        await using var site = await TestSite.CreateAsync("sqlite starter");
        site.Variables["EDITOR"] = "sed -i 's/^title:.*/title: Typed/'";
        await site.OkAsync("edit", "de/besuch");
        await site.OkAsync("edit", "/de/neu");
        Assert.Equal(
            ("Typed", "Typed", "de"),
            (site.Cell("title", "de/besuch"), site.Cell("title", "de/neu"), site.Cell("lang", "de/neu"))
        );
        Assert.Contains(Nothing, await site.OkAsync("edit", "de/neu"));

        site.Variables["VISUAL"] =
            "sqlite3 site.db \"UPDATE cgiapp_pages SET title = 'Other'\"; " + site.Variables["EDITOR"];
        var error = (await site.RunAsync("edit", "en/seeds/borrow")).Error;
        var folder = Regex.Match(error, @"pagelookup push (\S+)").Groups[1].Value;
        await site.OkAsync("push", folder, "--yes", "--prefer", "source");
        Directory.Delete(folder, recursive: true);

        Assert.Equal(
            ("Typed", "Other"),
            (site.Cell("title", "en/seeds/borrow"), site.Cell("title", "de/saatgut/ausleihen"))
        );
    }

    private static async Task<TestSite> PulledAsync(string database)
    {
        var site = await TestSite.CreateAsync(database + " starter");
        await site.OkAsync("pull", "c");
        return site;
    }
}

namespace PageLookup.Tests.Syncing;

public class UpdateTests
{
    private static readonly string[] Update = ["import", "markdown", "old", "--update"];

    [Theory, OnEachDatabase(nameof(Databases.Engines))]
    public async Task An_update_takes_changed_moved_and_deleted_pages_and_files(string database)
    {
        await using var site = await ImportedAsync(database);
        Assert.Contains("nothing to change", await site.OkAsync([.. Update, "--dry-run"]));
        site.Sql("UPDATE cgiapp_pages SET description = 'Ours', body = replace(body, 'Last', 'Final')");
        site.Replace("old/content/docs/a.md", "First", "Early");
        File.Move(site.PathOf("old/content/docs/b.md"), site.PathOf("old/content/moved.md"));
        File.Delete(site.PathOf("old/static/gone.txt"));
        site.Write("old/static/kept.txt", "second");
        Assert.Contains("differs in 2 pages", await site.OkAsync("import", "markdown", "old", "--dry-run"));
        Page(site, "docs/first", 1);

        await site.OkAsync(Update);

        Assert.Equal(
            ("Early docs/a\n\nFinal", "Ours"),
            (site.Cell("body", "docs/a/"), site.Cell("description", "moved/"))
        );
        Assert.Equal(["docs/first/", "docs/a/", "docs/c/"], site.Children("docs/"));
        var visitor = await site.ServeAsync();
        Assert.Equal((301, "/moved/"), (await visitor.GetAsync("/docs/b/")).Redirect);
        Assert.Equal(("second", 404), (await visitor.TextAsync("/kept.txt"), await visitor.StatusAsync("/gone.txt")));
        Assert.Contains("nothing to change", await site.OkAsync(Update));

        File.Delete(site.PathOf("old/content/docs/first.md"));
        File.Delete(site.PathOf("old/content/docs/c.md"));
        Assert.Contains("/docs/c/ is deleted in the old site", (await site.RunAsync(Update)).Error);
        await site.OkAsync([.. Update, "--prefer", "site"]);
        Assert.Equal(["docs/a/", "docs/c/"], site.Children("docs/"));
    }

    [Fact]
    public async Task It_works_on_what_format_2_imported_which_noted_no_files()
    {
        await using var site = await ImportedAsync("sqlite");
        site.Sql("DROP TABLE cgiapp_baselines; UPDATE cgiapp_schema SET value = '2' WHERE name = 'format'");
        site.Replace("old/content/docs/a.md", "First", "Early");
        site.Write("old/static/kept.txt", "second");

        await site.OkAsync(Update);
        site.Replace("old/content/docs/a.md", "Early", "Earlier");
        await site.OkAsync(Update);

        Assert.StartsWith("Earlier", site.Cell("body", "docs/a/"));
        Assert.Equal("second", site.Read("public/kept.txt"));
    }

    [Fact]
    public async Task A_broken_file_or_a_nearly_empty_source_deletes_nothing_unasked()
    {
        await using var site = await ImportedAsync("sqlite");
        Enumerable.Range(0, 9).ToList().ForEach(n => Page(site, $"more/{n}", n));
        await site.OkAsync("import", "markdown", "old");
        site.Replace("old/content/docs/a.md", "title:", "title: [");
        Assert.Contains("content/docs/a.md: Line", (await site.RunAsync(Update)).Error);

        Page(site, "docs/a", 10);
        Directory.Delete(site.PathOf("old/content/more"), recursive: true);
        Assert.Contains("add --yes", (await site.RunAsync(Update)).Error);
        await site.OkAsync([.. Update, "--yes"]);
        Assert.Empty(site.Query<string>("SELECT pageId FROM cgiapp_pages WHERE pageId LIKE 'more%'"));
    }

    [Fact]
    public async Task An_update_leaves_the_pages_of_another_import_alone()
    {
        await using var site = await TestSite.CreateAsync();
        site.Write("one/a.md", "# A");
        site.Write("old/b.md", "# B");
        await site.OkAsync("import", "markdown", "one");
        await site.OkAsync("import", "markdown", "old");
        site.Write("old/b.md", "# Bee");

        await site.OkAsync(Update);

        Assert.Equal(["A", "Bee"], site.Query<string>("SELECT title FROM cgiapp_pages WHERE pageId <> '' ORDER BY 1"));
    }

    private static void Page(TestSite site, string name, int weight) =>
        site.Write(
            $"old/content/{name}.md",
            $"---\ntitle: {name}\nweight: {weight}\ndate: 2020-01-02T03:04:05Z\ntags: [red]\n---\n"
                + $"First {name}\n\nLast\n"
        );

    private static async Task<TestSite> ImportedAsync(string database)
    {
        var site = await TestSite.CreateAsync(database);
        site.Write("old/hugo.toml", "baseURL = 'https://example.org/'\ntitle = 'Old'");
        site.Write("old/static/kept.txt", "first");
        site.Write("old/static/gone.txt", "first");
        Page(site, "docs/a", 10);
        Page(site, "docs/b", 20);
        Page(site, "docs/c", 30);
        await site.OkAsync("import", "markdown", "old");
        return site;
    }
}

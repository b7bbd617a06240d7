namespace PageLookup.Tests.Editing;

public class ExportTests
{
    [Theory, OnEachDatabase]
    public async Task It_writes_the_bytes_that_serve_gives(string database)
    {
        await using var site = await TestSite.CreateAsync(database + " starter");
        site.Write("public/img/a.png", "picture");
        site.Write("templates/pages/imprint.html", "{{ value.sitename }}");
        site.Sql("UPDATE cgiapp_pages SET isDraft = true WHERE internalId = 4");
        site.Settings["BaseUrl"] = "https://example.org";
        _ = (await site.RunAsync("export", "out")).Ok;
        var visitor = await site.ServeAsync();

        var files = Files(site);
        Assert.Subset(
            files.ToHashSet(),
            new HashSet<string>
            {
                "de/ueber-uns/index.html",
                "vi/seeds/calendar/index.html",
                "assets/site.css",
                "img/a.png",
                "imprint.html",
                "sitemap.xml",
                "robots.txt",
                "404.html",
                "ar/404.html",
                "index.html",
            }
        );
        Assert.DoesNotContain("en/seeds/save/index.html", files);
        foreach (var file in files.Except(["_redirects", ".pagelookup-export"]))
        {
            var (reply, written) = (
                await visitor.GetAsync("/" + Visitor.Encode(file.Replace("index.html", "").TrimEnd('/'))),
                File.ReadAllText(site.PathOf("out/" + file))
            );
            Assert.True(
                reply["Location"] is { } target
                    ? written.Contains($"content=\"0; url={target}\"")
                    : written == reply.Text,
                file
            );
        }

        Assert.Contains("/en/opening-hours /en/visit 301\n", File.ReadAllText(site.PathOf("out/_redirects")));
    }

    [Theory, OnEachSchema]
    public async Task Pages_that_are_read_in_batches_keep_their_own_values_loops_and_translations(string database)
    {
        await using var site = await TestSite.CreateAsync(database);
        site.Page("en/home", 1);
        site.Page("de/start", 1);
        site.Pages(130);
        site.Sql(
            """
            INSERT INTO cgiapp_pages (pageId, lang, internalId)
              SELECT concat('de/', internalId), 'de', internalId FROM cgiapp_structure WHERE internalId > 1010;
            INSERT INTO cgiapp_values (lang, internalId, param, value) SELECT lang, internalId, 'v', pageId
              FROM cgiapp_pages WHERE internalId % 3 = 0;
            INSERT INTO cgiapp_values (lang, param, value) VALUES ('de', 'v', 'site-wide');
            INSERT INTO cgiapp_loops (lang, internalId, loopName, lineage, "rank", param, value)
              SELECT lang, internalId, 'l', '', 0, 'p', pageId FROM cgiapp_pages WHERE internalId % 2 = 0
            """
        );
        site.Template(
            "{{ value.v }}|{{ for row in loop.l }}{{ row.p }}{{ end "
                + "}}|{{ href.translate 'de' }}|{{ href.translate 'en' }}"
        );
        _ = (await site.RunAsync("export", "out")).Ok;
        var visitor = await site.ServeAsync();

        Assert.Equal("de/1128|de/1128|de/1128|en/1128", File.ReadAllText(site.PathOf("out/de/1128/index.html")));
        foreach (var id in site.Query<string>("SELECT pageId FROM cgiapp_pages"))
        {
            Assert.Equal(await visitor.TextAsync("/" + id), File.ReadAllText(site.PathOf($"out/{id}/index.html")));
        }
    }

    [Fact]
    public async Task However_many_pages_fail_the_others_are_written()
    {
        await using var site = await TestSite.CreateAsync();
        site.Page("a", 1);
        site.Pages(300);
        site.Sql("UPDATE cgiapp_structure SET template = 'gone' WHERE internalId BETWEEN 1000 AND 1298");
        Assert.Matches(
            "(?s)cannot be rendered: gone.*The other files were written",
            (await site.RunAsync("export", "out")).Refusal
        );
        Assert.Equal("Page 1299", File.ReadAllText(site.PathOf("out/en/1299/index.html")));
    }

    [Fact]
    public async Task It_removes_its_own_old_files_and_touches_no_others()
    {
        await using var site = await TestSite.CreateAsync();
        site.Page("a", 1);
        site.Page("b/c", 2);
        site.Write("out/CNAME", "mine");
        _ = (await site.RunAsync("export", "out")).Ok;
        site.Sql("DELETE FROM cgiapp_pages WHERE pageId = 'b/c'; UPDATE cgiapp_pages SET title = 'new'");
        File.AppendAllLines(site.PathOf("out/.pagelookup-export"), ["\"../site.db\""]);

        Assert.Contains("removed 1", (await site.RunAsync("export", "out")).Ok);
        Assert.Equal(
            ("mine", "new", false, true),
            (
                File.ReadAllText(site.PathOf("out/CNAME")),
                File.ReadAllText(site.PathOf("out/a/index.html")),
                Directory.Exists(site.PathOf("out/b")),
                File.Exists(site.Url)
            )
        );

        site.Page("d", 3);
        site.Page("e", 4);
        site.Write("out/d/index.html", "mine");
        Directory.CreateSymbolicLink(site.PathOf("out/e"), site.PathOf("templates"));
        Assert.Matches(
            "d/index.html was not written by export.*\n.*out/e is a link",
            (await site.RunAsync("export", "out")).Refusal
        );
    }

    [Theory]
    [InlineData("a/", "collides with 'a' as the file a/index.html")]
    [InlineData("a/index.html", "collides with 'a'")]
    [InlineData("a/index.html/b", "collides with 'a'")]
    [InlineData("../outside", "cannot be a file name")]
    public async Task An_id_that_cannot_be_a_file_is_an_error_before_anything_is_written(string id, string message)
    {
        await using var site = await TestSite.CreateAsync();
        site.Page("a", 1);
        site.Page(id, 2, lang: "en");
        Assert.Contains(message, (await site.RunAsync("export", "out")).Refusal);
        Assert.Equal(["templates"], Directory.GetDirectories(site.Folder).Select(Path.GetFileName));
    }

    [Fact]
    [Trait(Needs.Trait, Needs.Process)]
    public async Task An_export_that_fails_keeps_the_earlier_files_and_the_next_one_works()
    {
        await using var site = await TestSite.CreateAsync();
        site.Page("a", 1);
        site.Page("gone", 2);
        _ = (await site.RunAsync("export", "out")).Ok;
        site.Sql("DELETE FROM cgiapp_pages WHERE pageId = 'gone'");
        site.Template("{{ 'x' * 3000000 }}");

        // A limit on the size of files stands for a full disk.
        var export = $"DOTNET_EnableWriteXorExecute=0 dotnet {Processes.ToolPath} export out";
        var outcome = await Processes.RunAsync(site.Folder, "sh", "-c", $"trap '' XFSZ; ulimit -f 2000; {export}");

        Assert.Contains("a/index.html cannot be written", outcome.Refusal);
        Assert.Equal("a", File.ReadAllText(site.PathOf("out/a/index.html")));
        Assert.Equal("gone", File.ReadAllText(site.PathOf("out/gone/index.html")));
        Assert.Contains("removed 1", (await site.RunAsync("export", "out")).Ok);
    }

    private static List<string> Files(TestSite site) =>
        [
            .. Directory
                .EnumerateFiles(site.PathOf("out"), "*", SearchOption.AllDirectories)
                .Select(file => Path.GetRelativePath(site.PathOf("out"), file)),
        ];
}

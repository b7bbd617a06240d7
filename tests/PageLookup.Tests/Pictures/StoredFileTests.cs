using System.Data.Common;
using System.Text.RegularExpressions;

namespace PageLookup.Tests.Pictures;

public class StoredFileTests
{
    private const string Insert = "INSERT INTO cgiapp_files (path, content) VALUES (@path, @content)";
    private const string Replace = "UPDATE cgiapp_files SET content = @content WHERE path = @path";

    private static readonly string Photo = Path.Combine(Setup.Repository, "templates/assets/beans.jpg");

    [Theory, OnEachDatabase(nameof(Databases.Hosts))]
    public async Task A_row_is_served_like_a_file(string database)
    {
        await using var site = await TestSite.CreateAsync(database);
        var visitor = await site.ServeAsync();
        Assert.Equal(404, await visitor.StatusAsync("/a.pdf"));
        var content = Noise(5000, 1);
        site.Sql(Insert, new { path = "/a.pdf", content });
        site.Sql($"INSERT INTO cgiapp_files (path, content) VALUES ('ü.txt', '{new string('x', 2000)}')");

        var file = await visitor.UntilAsync("/a.pdf", 200);
        Assert.Equal(content, file.Bytes);
        Assert.Equal("application/pdf", file["Content-Type"]);
        Assert.Equal(304, (await visitor.GetAsync("/a.pdf", ("If-None-Match", file["ETag"]))).Status);
        Assert.Equal(content[10..20], (await visitor.GetAsync("/a.pdf", ("Range", "bytes=10-19"))).Bytes);
        await visitor.UntilAsync("/%C3%BC.txt", new string('x', 2000));
        Assert.Equal("br", (await visitor.GetAsync("/%C3%BC.txt", ("Accept-Encoding", "br")))["Content-Encoding"]);

        site.Sql(Replace, new { path = "/a.pdf", content = Noise(5000, 2) });
        var second = await visitor.UntilAsync("/a.pdf", reply => reply["ETag"] != file["ETag"]);
        Assert.Equal(Noise(5000, 2), second.Bytes);
        site.Sql("DELETE FROM cgiapp_files");
        await visitor.UntilAsync("/a.pdf", 404);
    }

    [Fact]
    public async Task The_disk_and_pages_win_over_a_row_and_a_row_over_a_redirect()
    {
        await using var site = await TestSite.CreateAsync();
        site.Write("public/disk.txt", "disk");
        site.Page("page.txt", 1, "page");
        site.Sql(
            """
            INSERT INTO cgiapp_redirects (pageId, url) VALUES ('moved.txt', '/page.txt');
            INSERT INTO cgiapp_files (path, content) VALUES
              ('disk.txt', 'row'), ('page.txt', 'row'), ('moved.txt', 'row')
            """
        );
        var visitor = await site.ServeAsync();
        _ = (await site.RunAsync("export", "out")).Ok;

        foreach (var (name, text) in new[] { ("disk.txt", "disk"), ("moved.txt", "row") })
        {
            Assert.Equal(text, await visitor.TextAsync("/" + name));
            Assert.Equal(text, File.ReadAllText(site.PathOf("out/" + name)));
        }

        Assert.Equal("page", await visitor.TextAsync("/page.txt"));
        Assert.Equal(2, Regex.Count((await site.RunAsync("check")).Out, "has its path"));
    }

    [Theory, OnEachDatabase]
    public async Task A_stored_picture_is_resized_versioned_checked_and_exported(string database)
    {
        await using var site = await TestSite.CreateAsync(database);
        site.Template("{{ 'img/a.jpg' | asset }} {{ '![a](/img/a.jpg)' | markdown image_width: 100 }}");
        site.Page("en/a", 1);
        var visitor = await site.ServeAsync();
        Assert.DoesNotContain("resized", await visitor.TextAsync("/en/a"));

        Assert.Equal("/img/a.jpg", (await site.RunAsync("upload", Photo, "img/a.jpg")).Ok.Trim());
        var page = await visitor.UntilAsync("/en/a", reply => reply.Text.Contains("resized"));
        var resized = Regex.Match(page.Text, "src=\"([^\"]+)").Groups[1].Value;

        Assert.Contains("immutable", (await visitor.GetAsync(page.Text.Split(' ')[0]))["Cache-Control"]);
        Assert.Equal("image/webp", (await visitor.GetAsync(resized))["Content-Type"]);
        Assert.DoesNotContain("image-", (await site.RunAsync("check")).Out);
        _ = (await site.RunAsync("export", "out")).Ok;
        Assert.True(File.Exists(site.PathOf("out" + resized)) && File.Exists(site.PathOf("out/img/a.jpg")));

        site.Sql("DELETE FROM cgiapp_files");
        await visitor.UntilAsync(resized, 404);
    }

    [Theory, OnEachDatabase(nameof(Databases.Engines))]
    public async Task Undo_and_revert_bring_bytes_back_that_the_history_keeps_once(string database)
    {
        await using var site = await TestSite.CreateAsync(database);
        var first = Noise(100_000, 1);
        site.Sql(Insert, new { path = "a.pdf", content = first });
        var start = site.LatestEdit();
        Assert.Empty(KeptIn(site));

        site.Sql(Replace, new { path = "a.pdf", content = Noise(100_000, 2) });
        var replaced = site.LatestEdit();
        site.Sql("UPDATE cgiapp_files SET path = 'b.pdf'");
        _ = (await site.RunAsync("revert", replaced, "--yes")).Ok;
        Assert.Equal([first], site.Query<byte[]>("SELECT content FROM cgiapp_files WHERE path = 'b.pdf'"));

        site.Sql(site.Kind == "postgresql" ? "TRUNCATE cgiapp_files" : "DELETE FROM cgiapp_files");
        _ = (await site.UndoAsync(start)).Ok;
        Assert.Equal([first], site.Query<byte[]>("SELECT content FROM cgiapp_files WHERE path = 'a.pdf'"));

        site.Sql(
            site.Kind == "postgresql"
                ? Insert + " ON CONFLICT (path) DO UPDATE SET content = excluded.content"
                : Insert.Replace("INSERT", "REPLACE"),
            new { path = "a.pdf", content = Noise(10, 3) }
        );
        _ = (await site.UndoAsync(start)).Ok;
        Assert.Equal([first], site.Query<byte[]>("SELECT content FROM cgiapp_files"));
        Assert.Equal([10, 100_000, 100_000], KeptIn(site));
        Assert.InRange(site.Query<long>("SELECT max(length(oldRow)) FROM cgiapp_history")[0], 1, 200);

        _ = (await site.RunAsync("history", "prune", "--older-than", "2999-01-01")).Ok;
        Assert.Empty(KeptIn(site));
    }

    [Theory, OnEachDatabase(nameof(Databases.Engines))]
    public async Task The_largest_file_is_uploaded_copied_and_read_once_for_many_downloads(string database)
    {
        await using var source = await TestSite.CreateAsync();
        await using var site = await TestSite.CreateAsync(database + " empty");
        await using var back = await TestSite.CreateAsync("sqlite empty");
        var content = Noise(15_000_000, 1);
        source.Write("big.zip", content);
        source.Write("bigger.zip", [.. content, 0]);

        Assert.Equal("/downloads/big.zip", (await source.RunAsync("upload", "big.zip")).Ok.Trim());
        Assert.Contains("more than 15 MB", (await source.RunAsync("upload", "bigger.zip")).Error);
        _ = (await source.RunAsync("copy", "--to", site.Url)).Ok;
        _ = (await site.RunAsync("copy", "--to", back.Url)).Ok;
        Assert.ThrowsAny<DbException>(() =>
            site.Sql(
                Insert,
                new
                {
                    path = "b.zip",
                    content = new byte[15_000_001]
                        .Select(_ => (byte)1)
                        .ToArray(),
                }
            )
        );

        var visitor = await site.ServeAsync();
        await visitor.UntilQuietAsync();
        await visitor.GetAsync("/other.zip");
        var queries = visitor.Count("pagelookup.query.duration");
        var replies = await Task.WhenAll(Enumerable.Range(0, 8).Select(_ => visitor.GetAsync("/downloads/big.zip")));

        Assert.All(replies, reply => Assert.True(content.AsSpan().SequenceEqual(reply.Bytes)));
        Assert.InRange(queries(), 1, 4);
        Assert.True(content.AsSpan().SequenceEqual(back.Query<byte[]>("SELECT content FROM cgiapp_files")[0]));
    }

    [Fact]
    public async Task Upload_replaces_a_file_only_when_it_is_named_and_refuses_what_is_never_served()
    {
        await using var site = await TestSite.CreateAsync();
        site.Write("a b.txt", "one");
        Assert.Equal("/downloads/a%20b.txt", (await site.RunAsync("upload", "a b.txt")).Ok.Trim());
        site.Write("a b.txt", "two");

        Assert.Contains("Another file", (await site.RunAsync("upload", "a b.txt")).Error);
        Assert.Equal("/docs/a%20b.txt", (await site.RunAsync("upload", "a b.txt", "/docs/")).Ok.Trim());
        Assert.Contains("scripts are never", (await site.RunAsync("upload", "a b.txt", "a.js")).Error);
        Assert.Contains("no URL", (await site.RunAsync("upload", "a b.txt", "../a.txt")).Error);
        Assert.Contains("no file at", (await site.RunAsync("upload", "none.txt")).Error);
    }

    [Fact]
    public async Task Upload_removes_a_photos_position()
    {
        await using var site = await TestSite.CreateAsync();
        site.Write("a.jpg", [.. File.ReadAllBytes(Photo), .. " exif:GPSLatitude=\"52,31.2N\""u8]);

        _ = (await site.RunAsync("upload", "a.jpg")).Ok;

        Assert.DoesNotContain("52,31.2N", await (await site.ServeAsync()).TextAsync("/img/uploads/a.jpg"));
    }

    [Fact]
    [Trait(Needs.Trait, Needs.Browser)]
    public async Task No_row_runs_a_script_on_the_site_or_in_its_export()
    {
        await using var site = await TestSite.CreateAsync();
        const string Svg = "<svg xmlns=\"http://www.w3.org/2000/svg\"";
        Dictionary<string, string> active = new()
        {
            ["a.html"] = "<script>window.ran = 1</script>",
            ["a.svg"] = Svg + "><script>window.ran = 1</script></svg>",
            ["b.svg"] = Svg + " onload=\"window.ran = 1\"/>",
            ["a.xml"] = "<script xmlns=\"http://www.w3.org/1999/xhtml\">window.ran = 1</script>",
        };
        foreach (var (path, content) in active.Append(new("plain.svg", Svg + "/>")).Append(new("a.js", "1")))
        {
            site.Sql(Insert, new { path, content });
        }

        var visitor = await site.ServeAsync();
        await using var browser = await Chromium.StartAsync(visitor.Origin);
        var export = await site.RunAsync("export", "out");

        foreach (var path in active.Keys)
        {
            Assert.Equal(200, await visitor.StatusAsync("/" + path));
            Assert.False(await (await browser.OpenAsync("/" + path)).EvaluateAsync<bool>("'ran' in window"));
            Assert.False(File.Exists(site.PathOf("out/" + path)));
            Assert.Contains(path, export.Error);
        }

        Assert.Equal(404, await visitor.StatusAsync("/a.js"));
        Assert.True(File.Exists(site.PathOf("out/plain.svg")));
    }

    private static List<long> KeptIn(TestSite site) =>
        site.Query<long>("SELECT length(content) FROM cgiapp_history_files ORDER BY 1");

    private static byte[] Noise(int length, int seed)
    {
        var bytes = new byte[length];
        new Random(seed).NextBytes(bytes);
        return bytes;
    }
}

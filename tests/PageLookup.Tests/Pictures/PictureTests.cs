using System.Text.RegularExpressions;
using PageLookup.Images.Pictures;
using PageLookup.Images.Serving;
using SkiaSharp;

namespace PageLookup.Tests.Pictures;

public class PictureTests
{
    private const string Photo = "public/img/b ü.jpg";

    [Fact]
    public async Task A_url_follows_its_source_and_works_on_a_node_that_rendered_nothing()
    {
        await using var site = await SiteAsync();
        var visitor = await site.ServeAsync();
        var url = await visitor.TextAsync("/en/a");
        Assert.False(Directory.Exists(site.PathOf(".cache/images")));

        site.Settings["Cache:Folder"] = "other";
        File.SetLastWriteTimeUtc(site.PathOf(Photo), DateTime.UtcNow.AddDays(-1));
        var other = await site.ServeAsync();
        var replies = await Task.WhenAll(Enumerable.Range(0, 20).Select(_ => other.GetAsync(url)));
        Assert.All(replies, reply => Assert.Equal("800x400 RGBW", TestPictures.Describe(reply.Bytes)));
        Assert.Equal("max-age=31536000, immutable", replies[0]["Cache-Control"]);
        Assert.Single(Directory.GetFiles(site.PathOf("other/images")));

        site.Write(Photo, TestPictures.Quarters(2000, 1000, "WWBB"));
        var changed = await visitor.UntilAsync("/en/a", reply => reply.Text != url);
        Assert.Equal("800x400 WWBB", TestPictures.Describe((await other.GetAsync(changed.Text)).Bytes));
        Assert.Equal(404, await other.StatusAsync(url));
        File.Delete(site.PathOf(Photo));
        await other.UntilAsync(changed.Text, 404);
    }

    [Fact]
    public async Task Visitors_get_only_a_few_sizes_that_no_template_asks_for()
    {
        await using var site = await SiteAsync();
        var visitor = await site.ServeAsync();
        var url = await visitor.TextAsync("/en/a");
        Assert.Equal(404, await visitor.StatusAsync(url.Replace("800x", "801x")));

        var file = new Publishing.Files.DiskFile("", "image/jpeg", site.PathOf(Photo), default);
        List<int> statuses = [];
        foreach (var width in Enumerable.Range(1, KnownShapes.MaxOnTrust + 10))
        {
            var variant = Variant.Of("img/b ü.jpg", PictureHeader.Read(file), new Shape(width, 0));
            statuses.Add(await visitor.StatusAsync("/" + Visitor.Encode(variant.Path)));
        }

        Assert.Equal(
            (KnownShapes.MaxOnTrust, 10),
            (statuses.Count(status => status == 200), statuses.Count(status => status == 404))
        );
        Assert.Equal(200, await visitor.StatusAsync(url));
    }

    [Fact]
    public async Task The_folder_stays_within_its_bound_and_is_not_needed()
    {
        await using var site = await SiteAsync();
        using var noise = new SKBitmap(400, 400);
        var random = new Random(1);
        noise.Pixels = [.. noise.Pixels.Select(_ => new SKColor((uint)random.Next() | 0xFF000000))];
        site.Write("public/noise.png", noise.Encode(SKEncodedImageFormat.Png, 0).ToArray());
        site.Template("{{ for w in 380..387; p = 'noise.png' | image width: w format: 'png'; p.url + ' '; end }}");
        site.Settings["Cache:ImageMegabytes"] = "1";
        site.Write("file", "");
        foreach (var folder in new[] { ".cache", "file" })
        {
            site.Settings["Cache:Folder"] = folder;
            var visitor = await site.ServeAsync();
            foreach (var url in (await visitor.TextAsync("/en/a")).Trim().Split(' '))
            {
                Assert.InRange((await visitor.GetAsync(url)).Bytes.Length, 300_000, 600_000);
            }
        }

        Assert.InRange(new DirectoryInfo(site.PathOf(".cache/images")).GetFiles().Sum(file => file.Length), 1, 1 << 20);
        Assert.Single(Regex.Matches(site.Log.ToString(), "cannot be kept"));
    }

    [Fact]
    public async Task A_bad_picture_leaves_its_page_whole_and_is_named()
    {
        await using var site = await SiteAsync();
        var whole = TestPictures.Quarters(2000, 1000);
        var header = TestPictures.PngChunk(
            "IHDR",
            [.. TestPictures.Big(20_000), .. TestPictures.Big(20_000), 8, 2, 0, 0, 0]
        );
        site.Write("public/cut.jpg", whole[..(whole.Length / 2)]);
        site.Write("public/text.jpg", "This is no picture.");
        site.Write("public/huge.png", [.. Visitors.UploadTests.Png[..8], .. header, .. Visitors.UploadTests.Png[33..]]);
        site.Template("{{ '![](/gone.jpg) ![](/cut.jpg) ![](/text.jpg) ![](/huge.png)' | markdown image_width: 200 }}");
        var visitor = await site.ServeAsync();
        var urls = Regex
            .Matches(await visitor.TextAsync("/en/a"), "src=\"([^\"]+)")
            .Select(match => match.Groups[1].Value)
            .ToList();
        Assert.Equal(["/gone.jpg", "/text.jpg", "/huge.png"], urls.Where(url => !url.Contains("cut")));
        Assert.Equal(404, await visitor.StatusAsync(urls[1]));
        foreach (var report in new[] { site.Log.ToString(), (await site.RunAsync("check")).Out })
        {
            Assert.All(
                ["/gone.jpg", "/cut.jpg is cut short", "/text.jpg is not a JPEG", "/huge.png has more than 50 million"],
                text => Assert.Contains(text, report)
            );
        }

        Assert.Contains("/cut.jpg is cut short", (await site.RunAsync("export", "out")).Error);
    }

    [Theory]
    [InlineData("width: 0", "from 1 to 8192")]
    [InlineData("widht: 5", "not widht:")]
    [InlineData("800", "such as width: 800")]
    [InlineData("width: 5 crop: true", "needs both")]
    [InlineData("format: 'bmp'", "webp, jpeg or png")]
    public async Task A_wrong_option_is_explained(string options, string message)
    {
        await using var site = await SiteAsync();
        site.Template($"{{{{ 'img/b ü.jpg' | image {options} }}}}");
        Assert.Contains(message, (await site.RunAsync("check")).Out);
    }

    [Fact]
    public async Task Columns_named_image_and_asset_keep_their_meaning()
    {
        await using var site = await SiteAsync();
        site.Template("{{ if image }}{{ image }} {{ (image | image width: 10).height }}{{ end }}{{ asset }}.");
        var visitor = await site.ServeAsync();
        Assert.Equal(".", await visitor.TextAsync("/en/a"));
        site.Sql("ALTER TABLE cgiapp_pages ADD image text; UPDATE cgiapp_pages SET image = '/img/b%20ü.jpg'");
        await visitor.UntilAsync("/en/a", "/img/b%20ü.jpg 5.");
    }

    [Fact]
    public async Task A_body_has_its_own_pictures_resized_in_a_folder_and_in_an_export()
    {
        await using var site = await SiteAsync();
        site.Settings["BaseUrl"] = "https://example.org/site";
        site.Template("{{ body | markdown image_width: 800 }}");
        site.Sql("UPDATE cgiapp_pages SET body = '![A & B](<../img/b ü.jpg>) ![](https://example.net/a.jpg)'");
        var page = await (await site.ServeAsync()).TextAsync("/en/a");
        Assert.Equal(
            "<p><img src=\"800\" alt=\"A &amp; B\" srcset=\"400 400w, 800 800w, 1200 1200w, 1600 1600w\" "
                + "sizes=\"(max-width: 800px) 100vw, 800px\" width=\"800\" height=\"400\" loading=\"lazy\"> "
                + "<img src=\"https://example.net/a.jpg\" alt=\"\"></p>\n",
            Regex.Replace(page, @"/site/resized-images/(\d+)x0-\w+/img/b%20%C3%BC.jpg.webp", "$1")
        );

        Assert.DoesNotContain("image-", (await site.RunAsync("check")).Ok);
        _ = (await site.RunAsync("export", "out")).Ok;
        var files = Regex
            .Matches(page, @"resized-images/[^ ""]+")
            .Select(url => site.PathOf("out/" + Uri.UnescapeDataString(url.Value)))
            .Distinct();
        Assert.Equal(
            ["800x400 RGBW", "400x200 RGBW", "1200x600 RGBW", "1600x800 RGBW"],
            files.Select(file => TestPictures.Describe(File.ReadAllBytes(file)))
        );
    }

    [Fact]
    public async Task An_application_resizes_its_web_root_once_it_adds_the_package()
    {
        await using var site = await SiteAsync();
        site.Write("wwwroot/a.jpg", TestPictures.Quarters(200, 100));
        site.Template("{{ '![](/a.jpg)' | markdown image_width: 100 }}");
        Assert.Equal(500, await (await site.EmbedAsync()).StatusAsync("/en/a"));
        Assert.Contains("AddImages()", site.Log.ToString());

        var visitor = await site.EmbedAsync(builder => builder.AddImages());
        var url = (await visitor.TextAsync("/en/a")).Split('"')[1];
        Assert.Equal("100x50 RGBW", TestPictures.Describe((await visitor.GetAsync(url)).Bytes));
    }

    [Fact]
    [Trait(Needs.Trait, Needs.Browser)]
    public async Task A_narrow_screen_loads_a_smaller_file_and_nothing_shifts()
    {
        await using var site = await SiteAsync();
        site.Template(
            "<!doctype html><style>img { max-width: 100%; height: auto }</style>{{ body | markdown image_width: 800 }}"
        );
        site.Sql("UPDATE cgiapp_pages SET body = '![](</img/b ü.jpg>)\n\n# Below'");
        var visitor = await site.ServeAsync();
        await using var browser = await Chromium.StartAsync(visitor.Origin);
        foreach (var (width, box) in new[] { (390, "400x0"), (1280, "800x0") })
        {
            var (tab, held) = (await browser.OpenAsync("about:blank"), new TaskCompletionSource());
            await tab.SetViewportSizeAsync(width, 800);
            await tab.RouteAsync("**/*.webp", async route =>
            {
                await held.Task;
                await route.ContinueAsync();
            });
            await tab.GotoAsync("/en/a", new() { WaitUntil = Microsoft.Playwright.WaitUntilState.DOMContentLoaded });
            var before = await tab.Locator("h1").BoundingBoxAsync();
            held.SetResult();
            await tab.WaitForFunctionAsync("document.images[0].naturalWidth > 0");
            Assert.Equal(before.Y, (await tab.Locator("h1").BoundingBoxAsync()).Y, tolerance: 1);
            Assert.Contains(box, await tab.EvaluateAsync<string>("document.images[0].currentSrc"));
        }
    }

    private static async Task<TestSite> SiteAsync()
    {
        var site = await TestSite.CreateAsync();
        site.Write(Photo, TestPictures.Quarters(2000, 1000));
        site.Template("{{ 'img/b ü.jpg' | image width: 800 }}");
        site.Page("en/a", 1);
        return site;
    }
}

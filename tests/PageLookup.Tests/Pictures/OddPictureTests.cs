using System.IO.Compression;
using SkiaSharp;

namespace PageLookup.Tests.Pictures;

public class OddPictureTests
{
    [Fact]
    public async Task A_photo_that_differs_only_in_its_middle_gets_a_new_url()
    {
        byte[] Photo(byte filler)
        {
            var png = TestPictures.Quarters(40, 20, format: SKEncodedImageFormat.Png);
            var chunks = new byte[] { 0, filler, 0 }.SelectMany(one =>
                TestPictures.PngChunk("fiLl", [.. Enumerable.Repeat(one, 80_000)])
            );
            return [.. png[..^12], .. chunks, .. png[^12..]];
        }

        await using var site = await CreateAsync("a.png", Photo(1), "p.url");
        var visitor = await site.ServeAsync();
        var first = await visitor.TextAsync("/a");

        site.Write("public/a.png", Photo(2));

        await visitor.UntilAsync("/a", reply => reply.Status == 200 && reply.Text != first);
    }

    [Fact]
    public async Task A_png_is_turned_upright()
    {
        var png = TestPictures.Quarters(40, 20, format: SKEncodedImageFormat.Png);
        await using var site = await CreateAsync(
            "a.png",
            [.. png[..33], .. TestPictures.PngChunk("eXIf", TestPictures.Exif(6)), .. png[33..]],
            "p.url"
        );
        var visitor = await site.ServeAsync();

        Assert.Equal(
            "20x40 BRWG",
            TestPictures.Describe((await visitor.GetAsync(await visitor.TextAsync("/a"))).Bytes)
        );
    }

    [Theory, InlineData(2, 200), InlineData(300, 404)]
    public async Task A_jpeg_may_lack_its_end_marker_but_not_its_pixels(int missingBytes, int status)
    {
        await using var site = await CreateAsync("a.jpg", TestPictures.Quarters(400, 200)[..^missingBytes], "p.url");
        var visitor = await site.ServeAsync();

        Assert.Equal(status, await visitor.StatusAsync(await visitor.TextAsync("/a")));
    }

    [
        Theory,
        InlineData("width='200'", "200x100"),
        InlineData("height='48'", "96x48"),
        InlineData("width='50%'", "24x12")
    ]
    public async Task A_drawing_with_one_side_gets_the_other_from_its_box(string side, string size)
    {
        await using var site = await CreateAsync(
            "a.svg",
            System.Text.Encoding.UTF8.GetBytes($"<svg {side} viewBox='0 0 24 12'/>"),
            "p.width }}x{{ p.height"
        );

        Assert.Equal(size, await (await site.ServeAsync()).TextAsync("/a"));
    }

    [Fact]
    public async Task A_small_png_of_very_many_pixels_is_shown_as_it_is()
    {
        const int Side = 14_000;
        using var rows = new MemoryStream();
        using (var packer = new ZLibStream(rows, CompressionLevel.Fastest))
        {
            packer.Write(new byte[Side * (1 + (Side / 8))]);
        }

        byte[] png =
        [
            0x89,
            .. "PNG\r\n\u001A\n"u8,
            .. TestPictures.PngChunk("IHDR", [.. TestPictures.Big(Side), .. TestPictures.Big(Side), 1, 0, 0, 0, 0]),
            .. TestPictures.PngChunk("IDAT", rows.ToArray()),
            .. TestPictures.PngChunk("IEND", []),
        ];
        await using var site = await CreateAsync("a.png", png, "p.url");

        Assert.Equal("/a.png", await (await site.ServeAsync()).TextAsync("/a"));
        Assert.Contains("/a.png has more than 50 million pixels", site.Log.ToString());
    }

    private static async Task<TestSite> CreateAsync(string name, byte[] picture, string shown)
    {
        var site = await TestSite.CreateAsync();
        site.Page("a", 1);
        site.Write("public/" + name, picture);
        site.Template($"{{{{ p = '{name}' | image width: 100; {shown} }}}}");
        return site;
    }
}

using SkiaSharp;

namespace PageLookup.Tests.Pictures;

public class ResizeTests
{
    [Theory]
    [InlineData(1, "100x50 RGBW")]
    [InlineData(2, "100x50 GRWB")]
    [InlineData(3, "100x50 WBGR")]
    [InlineData(4, "100x50 BWRG")]
    [InlineData(5, "100x200 RBGW")]
    [InlineData(6, "100x200 BRWG")]
    [InlineData(7, "100x200 WGBR")]
    [InlineData(8, "100x200 GWRB")]
    public async Task Each_orientation_comes_out_upright_and_bare(int orientation, string expected)
    {
        var result = await ResizeAsync(
            "a.jpg",
            TestPictures.FromPhone(TestPictures.Quarters(1000, 500), orientation),
            "width: 100"
        );
        Assert.Equal(("image/webp", expected), (result["Content-Type"], TestPictures.Describe(result.Bytes)));
        Assert.DoesNotMatch($"(?i)exif|ICCP|{TestPictures.Place}", result.Text);
    }

    [Theory]
    [InlineData("width: 5000", "400x200 RG-W")]
    [InlineData("height: 50", "100x50 RG-W")]
    [InlineData("width: 100 height: 100 format: 'png'", "100x50 RG-W")]
    [InlineData("width: 60 height: 100 crop: true", "60x100 RG-W")]
    [InlineData("width: 800 height: 800 crop: true", "200x200 RG-W")]
    [InlineData("width: 100 format: 'jpg'", "100x50 RGWW")]
    public async Task It_fits_or_fills_the_box_and_is_never_enlarged(string options, string expected)
    {
        var result = await ResizeAsync(
            "a.png",
            TestPictures.Quarters(400, 200, "RG-W", SKEncodedImageFormat.Png),
            options
        );
        Assert.Equal(expected, TestPictures.Describe(result.Bytes));
    }

    [Fact]
    public async Task A_crop_takes_the_middle_and_distorts_nothing()
    {
        using var source = new SKBitmap(300, 100);
        source.Erase(SKColors.Red);
        source.Erase(SKColors.Blue, SKRectI.Create(100, 0, 100, 100));
        var result = await ResizeAsync(
            "a.png",
            source.Encode(SKEncodedImageFormat.Png, 0).ToArray(),
            "width: 50 height: 50 crop: true format: 'png'"
        );
        Assert.All(SKBitmap.Decode(result.Bytes).Pixels, pixel => Assert.Equal(SKColors.Blue, pixel));
    }

    [Fact]
    public async Task Other_colour_spaces_become_sRGB()
    {
        var cmyk = await ResizeAsync("a.jpg", TestPictures.Fixture("red-cmyk.jpg"), "width: 4");
        Assert.Equal("4x4 RRRR", TestPictures.Describe(cmyk.Bytes));

        // In Display P3, this colour has other numbers.
        var colour = new SKColor(230, 40, 30);
        using var wide = SKColorSpace.CreateRgb(SKColorSpaceTransferFn.Srgb, SKColorSpaceXyz.DisplayP3);
        using var source = new SKBitmap(new SKImageInfo(16, 16, SKColorType.Rgba8888, SKAlphaType.Opaque, wide));
        new SKCanvas(source).Clear(colour);
        Assert.InRange(source.Bytes[1], 55, 80);
        var result = await ResizeAsync("a.jpg", source.Encode(SKEncodedImageFormat.Jpeg, 100).ToArray(), "width: 8");
        Assert.True(TestPictures.IsNear(colour, SKBitmap.Decode(result.Bytes).GetPixel(4, 4)));
    }

    [Theory]
    [InlineData("blinking.gif", "4x2")]
    [InlineData("blinking.png", "4x2")]
    [InlineData("red.avif", "x")]
    [InlineData("drawing.svg", "30x20")]
    public async Task Animations_and_drawings_pass_through(string name, string size)
    {
        await using var site = await TestSite.CreateAsync();
        site.Write(
            "public/" + name,
            name == "drawing.svg"
                ? """<svg width="100%" viewBox="0 0 30 20"/>"""u8.ToArray()
                : TestPictures.Fixture(name)
        );
        site.Template(
            "{{ p = '" + name + "' | image width: 2 }}{{ p.url }} {{ p.width }}x{{ p.height }}{{ p.srcset }}"
        );
        site.Page("a", 1);
        Assert.Equal($"/{name} {size}", await (await site.ServeAsync()).TextAsync("/a"));
        Assert.Equal("", site.Log.ToString());
    }

    // It also checks that the page states the true size.
    private static async Task<Reply> ResizeAsync(string name, byte[] source, string options)
    {
        await using var site = await TestSite.CreateAsync();
        site.Write("public/" + name, source);
        site.Template($"{{{{ p = '{name}' | image {options} }}}}{{{{ p.url }}}} {{{{ p.width }}}}x{{{{ p.height }}}}");
        site.Page("a", 1);
        var visitor = await site.ServeAsync();
        var page = (await visitor.TextAsync("/a")).Split(' ');
        var result = await visitor.GetAsync(page[0]);
        Assert.StartsWith(page[1] + " ", TestPictures.Describe(result.Bytes));
        return result;
    }
}

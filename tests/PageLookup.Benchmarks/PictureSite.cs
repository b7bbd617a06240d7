using Dapper;
using SkiaSharp;

namespace PageLookup.Benchmarks;

/// <summary>One page that names many 12-megapixel photos and a stylesheet.</summary>
internal sealed class PictureSite : BenchSite
{
    public PictureSite(string folder, int photos)
        : base(folder)
    {
        Bench.Run("dotnet", Bench.Tool, "new", folder, "--empty");
        using var connection = Connect();
        connection.Execute(
            "INSERT INTO cgiapp_site (pageId, lang, title, template) VALUES ('en/a', 'en', 'A', 'a.sbnhtml')"
        );
        File.WriteAllText(
            Path.Combine(Templates, "a.sbnhtml"),
            "{{ 'assets/site.css' | asset }}{{ for n in 1.."
                + photos
                + " }} {{ n + '.jpg' | image width: 800 }}{{ end }}"
        );

        var photo = Photo();
        Directory.CreateDirectory(Photos);
        foreach (var number in Enumerable.Range(1, photos))
        {
            // Hugo would make one result serve all files with the same bytes.
            File.WriteAllBytes(Path.Combine(Photos, $"{number}.jpg"), [.. photo, (byte)number]);
        }

        Paths = ["/en/a"];
    }

    public string Photos => Path.Combine(Folder, "public");

    // Clouds with a fine grain compress about as a photo does.
    private static byte[] Photo()
    {
        using var bitmap = new SKBitmap(4000, 3000);
        using var canvas = new SKCanvas(bitmap);
        using var paint = new SKPaint { Shader = SKShader.CreatePerlinNoiseTurbulence(0.004f, 0.004f, 8, 1) };
        canvas.Clear(SKColors.SteelBlue);
        canvas.DrawPaint(paint);
        using var jpeg = bitmap.Encode(SKEncodedImageFormat.Jpeg, 92);
        return jpeg.ToArray();
    }
}

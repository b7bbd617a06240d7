using System.Buffers.Binary;
using System.IO.Hashing;
using System.Text;
using SkiaSharp;

namespace PageLookup.Tests.Support;

/// <summary>Makes pictures, and reads their pixels.</summary>
internal static class TestPictures
{
    /// <summary>It stands in the GPS directory as the name of the map's datum.</summary>
    public const string Place = "Secret-place";

    private static readonly Dictionary<char, SKColor> Colours = new()
    {
        ['R'] = SKColors.Red,
        ['G'] = SKColors.Lime,
        ['B'] = SKColors.Blue,
        ['W'] = SKColors.White,
        ['-'] = SKColors.Empty,
    };

    public static byte[] Fixture(string name) =>
        File.ReadAllBytes(Path.Combine(Setup.Repository, "tests/PageLookup.Tests/Fixtures/pictures", name));

    /// <summary>A picture of four coloured quarters, which are named in reading order.</summary>
    public static byte[] Quarters(
        int width,
        int height,
        string colours = "RGBW",
        SKEncodedImageFormat format = SKEncodedImageFormat.Jpeg
    )
    {
        using var bitmap = new SKBitmap(width, height);
        foreach (var (i, colour) in colours.Index())
        {
            bitmap.Erase(Colours[colour], SKRectI.Create(i % 2 * width / 2, i / 2 * height / 2, width / 2, height / 2));
        }

        return bitmap.Encode(format, 95).ToArray();
    }

    /// <summary>The size of a picture and the colours of its quarters, as in <c>40x20 RGBW</c>.</summary>
    public static string Describe(byte[] bytes)
    {
        using var bitmap = SKBitmap.Decode(bytes);
        var quarters = Enumerable
            .Range(0, 4)
            .Select(i => bitmap.GetPixel((1 + (i % 2 * 2)) * bitmap.Width / 4, (1 + (i / 2 * 2)) * bitmap.Height / 4));
        var names = quarters.Select(pixel =>
            Colours.FirstOrDefault(pair => IsNear(pair.Value, pixel), new('?', pixel)).Key
        );
        return $"{bitmap.Width}x{bitmap.Height} {string.Concat(names)}";
    }

    public static bool IsNear(SKColor one, SKColor other) =>
        new[] { one.Red - other.Red, one.Green - other.Green, one.Blue - other.Blue, one.Alpha - other.Alpha }.All(
            gap => Math.Abs(gap) < 12
        );

    /// <summary>A JPEG as a phone saves it, with an orientation and a position in Exif and in XMP.</summary>
    public static byte[] FromPhone(byte[] jpeg, int orientation)
    {
        static byte[] Segment(byte[] data) => [0xFF, 0xE1, .. Big(data.Length + 2)[2..], .. data];
        var xmp =
            $"http://ns.adobe.com/xap/1.0/\0"
            + $"<x exif:GPSLatitude='{Place}'><exif:GPSLongitude>{Place}</exif:GPSLongitude></x>";
        return
        [
            .. jpeg[..2],
            .. Segment([.. "Exif\0\0"u8, .. Exif(orientation)]),
            .. Segment(Encoding.ASCII.GetBytes(xmp)),
            .. jpeg[2..],
        ];
    }

    public static byte[] Exif(int orientation)
    {
        static byte[] Entry(int tag, int type, int count, int value) =>
            [.. Big((tag << 16) | type), .. Big(count), .. Big(value)];
        byte[] main = [0, 2, .. Entry(0x112, 3, 1, orientation << 16), .. Entry(0x8825, 4, 1, 38), .. Big(0)];
        byte[] gps = [0, 1, .. Entry(0x12, 2, Place.Length, 56), .. Big(0)];
        return [.. "MM\0*"u8, .. Big(8), .. main, .. gps, .. Encoding.ASCII.GetBytes(Place)];
    }

    public static byte[] PngChunk(string type, byte[] data)
    {
        byte[] typed = [.. Encoding.ASCII.GetBytes(type), .. data];
        return [.. Big(data.Length), .. typed, .. Big((int)Crc32.HashToUInt32(typed))];
    }

    public static byte[] Big(int number)
    {
        var bytes = new byte[4];
        BinaryPrimitives.WriteInt32BigEndian(bytes, number);
        return bytes;
    }
}

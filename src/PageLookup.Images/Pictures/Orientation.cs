using PageLookup.Visitors.Uploads;
using SkiaSharp;

namespace PageLookup.Images.Pictures;

/// <summary>The eight ways in which a camera may have stored a picture.</summary>
internal static class Orientation
{
    private const int Tag = 0x0112;

    /// <summary>How a picture is stored. Skia does not read that from a PNG, although browsers do.</summary>
    public static SKEncodedOrigin Of(SKCodec codec, ReadOnlySpan<byte> file)
    {
        if (codec.EncodedFormat != SKEncodedImageFormat.Png)
        {
            return codec.EncodedOrigin;
        }

        foreach (var range in ImageStructure.PngChunks(file))
        {
            var tiff = file[range][8..];
            if (file[range][4..].StartsWith("eXIf"u8) && Exif.Find(tiff, Tag) is { } entry)
            {
                var origin = (SKEncodedOrigin)Exif.Number(tiff, entry + 8, 2);
                return Enum.IsDefined(origin) ? origin : SKEncodedOrigin.TopLeft;
            }
        }

        return SKEncodedOrigin.TopLeft;
    }

    public static SKSizeI Upright(SKSizeI stored, SKEncodedOrigin origin) =>
        origin >= SKEncodedOrigin.LeftTop ? new SKSizeI(stored.Height, stored.Width) : stored;

    /// <summary>Turns and mirrors a stored picture about its centre, so that it is upright.</summary>
    public static SKMatrix Turn(SKEncodedOrigin origin)
    {
        var (scaleX, skewX, skewY, scaleY) = origin switch
        {
            SKEncodedOrigin.TopRight => (-1, 0, 0, 1),
            SKEncodedOrigin.BottomRight => (-1, 0, 0, -1),
            SKEncodedOrigin.BottomLeft => (1, 0, 0, -1),
            SKEncodedOrigin.LeftTop => (0, 1, 1, 0),
            SKEncodedOrigin.RightTop => (0, -1, 1, 0),
            SKEncodedOrigin.RightBottom => (0, -1, -1, 0),
            SKEncodedOrigin.LeftBottom => (0, 1, -1, 0),
            _ => (1, 0, 0, 1),
        };
        return new SKMatrix(scaleX, skewX, 0, skewY, scaleY, 0, 0, 0, 1);
    }
}

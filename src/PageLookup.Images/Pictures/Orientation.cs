using SkiaSharp;

namespace PageLookup.Images.Pictures;

/// <summary>The eight ways in which a camera may have stored a picture.</summary>
internal static class Orientation
{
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

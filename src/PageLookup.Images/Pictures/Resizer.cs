using PageLookup.Publishing.Files;
using SkiaSharp;

namespace PageLookup.Images.Pictures;

/// <summary>Decodes, turns, scales and encodes a picture. The result is in sRGB, and has no metadata.</summary>
internal static class Resizer
{
    private const int Quality = 80;

    /// <exception cref="InvalidDataException">The picture is cut short or damaged.</exception>
    public static byte[] Resize(StaticFile file, Shape shape)
    {
        using var stream = file.Open();
        using var codec = SKCodec.Create(stream) ?? throw Damaged(file);
        var origin = Orientation.Of(codec, PictureHeader.ReadStart(file));
        var upright = Orientation.Upright(codec.Info.Size, origin);
        using var source = Decode(codec, shape.ScaleFor(upright))
            ?? DecodeUnended(file, shape.ScaleFor(upright))
            ?? throw Damaged(file);

        // With no colour space, the pixels stay as they were decoded, and the encoder writes no profile.
        var size = shape.SizeFor(upright);
        using var result = new SKBitmap(
            new SKImageInfo(size.Width, size.Height, SKColorType.Rgba8888, SKAlphaType.Premul)
        );
        using (var canvas = new SKCanvas(result))
        {
            canvas.Clear(shape.Format == "jpeg" ? SKColors.White : SKColors.Transparent);
            var scale = (float)shape.ScaleFor(upright);
            var drawn = shape.IsCropped
                ? new SKSize(Math.Max(size.Width, upright.Width * scale), Math.Max(size.Height, upright.Height * scale))
                : size;
            Draw(canvas, source, origin, drawn);
        }

        using var encoded = result.Encode(Enum.Parse<SKEncodedImageFormat>(shape.Format, ignoreCase: true), Quality);
        return encoded.ToArray();
    }

    // A JPEG decodes many times faster, and in less memory, at a number of eighths of its size.
    private static SKBitmap? Decode(SKCodec codec, double scale)
    {
        var size = codec.GetScaledDimensions((float)Math.Ceiling(scale * 8) / 8);
        using var colours = SKColorSpace.CreateSrgb();
        var info = new SKImageInfo(size.Width, size.Height, SKColorType.Rgba8888, SKAlphaType.Premul, colours);
        var bitmap = new SKBitmap(info);

        // Half a file gives half a picture, and only this result says so.
        if (codec.GetPixels(info, bitmap.GetPixels()) != SKCodecResult.Success)
        {
            bitmap.Dispose();
            return null;
        }

        bitmap.SetImmutable();
        return bitmap;
    }

    // The decoder reads a few bytes past a JPEG's last pixel, and some programs leave out the marker that ends the
    // file. Adding that marker would also pass a file that lacks half of its pixels, and this padding does not.
    private static SKBitmap? DecodeUnended(StaticFile file, double scale)
    {
        if (file.ContentType != "image/jpeg")
        {
            return null;
        }

        using var stream = file.Open();
        var bytes = new byte[stream.Length + 16];
        stream.ReadExactly(bytes, 0, (int)stream.Length);
        using var padded = SKData.CreateCopy(bytes);
        using var codec = SKCodec.Create(padded);
        return codec is null ? null : Decode(codec, scale);
    }

    // It draws the picture upright at a size, in the middle of the canvas.
    private static void Draw(SKCanvas canvas, SKBitmap source, SKEncodedOrigin origin, SKSize size)
    {
        var upright = Orientation.Upright(source.Info.Size, origin);
        var (across, down) = (size.Width / upright.Width, size.Height / upright.Height);
        canvas.Translate(canvas.DeviceClipBounds.Width / 2f, canvas.DeviceClipBounds.Height / 2f);
        canvas.Scale(across, down);
        canvas.Concat(Orientation.Turn(origin));

        // Below half the size, plain sampling would skip pixels. Above it, mipmaps would only blur.
        var sampling = new SKSamplingOptions(
            SKFilterMode.Linear,
            Math.Min(across, down) < 0.5 ? SKMipmapMode.Linear : SKMipmapMode.None
        );
        using var image = SKImage.FromBitmap(source);
        canvas.DrawImage(image, -source.Width / 2f, -source.Height / 2f, sampling);
    }

    private static InvalidDataException Damaged(StaticFile file) =>
        new($"The picture /{file.Name} is cut short or damaged.");
}

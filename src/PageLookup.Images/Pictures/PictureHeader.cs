using System.Security.Cryptography;
using PageLookup.Publishing.Files;
using SkiaSharp;

namespace PageLookup.Images.Pictures;

/// <summary>What can be known of a picture without decoding it.</summary>
/// <param name="Size">Its upright size, if that is known.</param>
/// <param name="Version">It changes with the content. It is null if the picture is shown as it is.</param>
/// <param name="Fault">What is wrong with it, to follow its name in a sentence.</param>
internal sealed record PictureHeader(SKSizeI? Size, string? Version = null, string? Fault = null)
{
    /// <summary>The largest sensors in phones have 200 million.</summary>
    public const long MaxPixels = 250_000_000;

    private const int StartBytes = 64 << 10;
    private const int EndBytes = 4 << 10;

    public static PictureHeader Read(StaticFile file)
    {
        switch (file.ContentType)
        {
            case "image/svg+xml":
                return new PictureHeader(SvgSize.Of(file.Path));
            case "image/avif":
                // Browsers show it, but Skia has no decoder for it.
                return new PictureHeader(Size: null);
        }

        using var stream = File.OpenRead(file.Path);
        var start = ReadAt(stream, 0, StartBytes);
        var end = ReadAt(stream, Math.Max(0, stream.Length - EndBytes), EndBytes);
        using var codec = SKCodec.Create(file.Path);
        if (codec is null)
        {
            return new PictureHeader(null, Fault: "is not a JPEG, PNG, GIF or WebP that can be read");
        }

        var size = Orientation.Upright(codec.Info.Size, codec.EncodedOrigin);
        if ((long)size.Width * size.Height > MaxPixels)
        {
            return new PictureHeader(null, Fault: $"has more than {MaxPixels / 1_000_000} million pixels");
        }

        // A file's time differs between nodes. An edit to compressed data changes its length, its start or its end.
        var version = $"{stream.Length}-{Convert.ToHexString(SHA256.HashData([.. start, .. end]))}";
        return new PictureHeader(size, IsAnimated(codec, start) ? null : version);
    }

    private static byte[] ReadAt(FileStream stream, long position, int count)
    {
        var bytes = new byte[Math.Min(count, stream.Length - position)];
        stream.Position = position;
        stream.ReadExactly(bytes);
        return bytes;
    }

    // Skia reads only the first frame of an animated PNG, and does not say that there are more.
    private static bool IsAnimated(SKCodec codec, ReadOnlySpan<byte> start) =>
        codec.EncodedFormat == SKEncodedImageFormat.Png ? start.IndexOf("\0\0\0\bacTL"u8) >= 0 : codec.FrameCount > 1;
}

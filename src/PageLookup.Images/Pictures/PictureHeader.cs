using System.Security.Cryptography;
using PageLookup.Publishing.Files;
using PageLookup.Visitors.Uploads;
using SkiaSharp;

namespace PageLookup.Images.Pictures;

/// <summary>What can be known of a picture without decoding it.</summary>
/// <param name="Size">Its upright size, if that is known.</param>
/// <param name="Version">It changes with the content. It is null if the picture is shown as it is.</param>
/// <param name="Fault">What is wrong with it, to follow its name in a sentence.</param>
internal sealed record PictureHeader(SKSizeI? Size, string? Version = null, string? Fault = null)
{
    // The largest sensors in phones have 200 million pixels. Only a plain JPEG can be decoded at a part of its size.
    private const int MaxPlainJpegMegapixels = 250;
    private const int MaxOtherMegapixels = 50;

    // It holds what comes before the pixels in any ordinary file.
    private const int StartBytes = 1 << 20;

    public static PictureHeader Read(StaticFile file)
    {
        switch (file.ContentType)
        {
            case "image/svg+xml":
                return new PictureHeader(SvgSize.Of(file));
            case "image/avif":
                // Browsers show it, but Skia has no decoder for it.
                return new PictureHeader(Size: null);
        }

        using var source = file.Open();
        using var codec = SKCodec.Create(source);
        if (codec is null)
        {
            return new PictureHeader(null, Fault: "is not a JPEG, PNG, GIF or WebP that can be read");
        }

        var start = ReadStart(file);
        var size = Orientation.Upright(codec.Info.Size, Orientation.Of(codec, start));
        var isPlainJpeg = codec.EncodedFormat == SKEncodedImageFormat.Jpeg && !ImageStructure.IsProgressiveJpeg(start);
        var megapixels = isPlainJpeg ? MaxPlainJpegMegapixels : MaxOtherMegapixels;
        if ((long)size.Width * size.Height > megapixels * 1_000_000L)
        {
            return new PictureHeader(null, Fault: $"has more than {megapixels} million pixels");
        }

        // A file's time differs between nodes, so its version comes from all of its bytes.
        using var stream = file.Open();
        return new PictureHeader(size, IsAnimated(codec, start) ? null : Convert.ToHexString(SHA256.HashData(stream)));
    }

    /// <summary>The part of a file that describes its pixels.</summary>
    public static byte[] ReadStart(StaticFile file)
    {
        using var stream = file.Open();
        var bytes = new byte[Math.Min(StartBytes, stream.Length)];
        stream.ReadExactly(bytes);
        return bytes;
    }

    // Skia reads only the first frame of an animated PNG, and does not say that there are more.
    private static bool IsAnimated(SKCodec codec, ReadOnlySpan<byte> start) =>
        codec.EncodedFormat == SKEncodedImageFormat.Png ? start.IndexOf("\0\0\0\bacTL"u8) >= 0 : codec.FrameCount > 1;
}

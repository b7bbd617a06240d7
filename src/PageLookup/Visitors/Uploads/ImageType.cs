using System.Buffers.Binary;

namespace PageLookup.Visitors.Uploads;

/// <summary>A kind of image that may be uploaded, with its usual extension first.</summary>
internal sealed record ImageType(string ContentType, params string[] Extensions)
{
    private static readonly ImageType Png = new("image/png", ".png");
    private static readonly ImageType Jpeg = new("image/jpeg", ".jpg", ".jpeg", ".jpe", ".jfif");
    private static readonly ImageType Gif = new("image/gif", ".gif");
    private static readonly ImageType WebP = new("image/webp", ".webp");
    private static readonly ImageType Avif = new("image/avif", ".avif");

    /// <summary>The type that the first bytes show.</summary>
    public static ImageType? Of(ReadOnlySpan<byte> bytes) =>
        bytes switch
        {
            { Length: < 16 } => null,
            [0x89, (byte)'P', (byte)'N', (byte)'G', 0x0D, 0x0A, 0x1A, 0x0A, ..] when bytes[12..].StartsWith("IHDR"u8) =>
                Png,
            [0xFF, 0xD8, 0xFF, >= 0xC0, ..] => Jpeg,
            _ when bytes.StartsWith("GIF87a"u8) || bytes.StartsWith("GIF89a"u8) => HasGifBlock(bytes) ? Gif : null,
            _ when bytes.StartsWith("RIFF"u8) && bytes[8..].StartsWith("WEBPVP8"u8) => WebP,
            _ when bytes[4..].StartsWith("ftyp"u8) && HasAvifBrand(bytes) => Avif,
            _ => null,
        };

    public bool IsWhole(ReadOnlySpan<byte> bytes) =>
        ContentType switch
        {
            "image/png" => ImageStructure.IsWholePng(bytes),
            "image/jpeg" => ImageStructure.IsWholeJpeg(bytes),
            "image/gif" => ImageStructure.IsWholeGif(bytes),
            "image/webp" => ImageStructure.IsWholeWebP(bytes),
            _ => ImageStructure.IsWholeAvif(bytes),
        };

    /// <summary>The extension to save it under. Of a name's own, only the common <c>.jpeg</c> is kept.</summary>
    public string ExtensionFor(string name) =>
        this == Jpeg && name.EndsWith(".jpeg", StringComparison.OrdinalIgnoreCase) ? ".jpeg" : Extensions[0];

    // Any text can start with GIF89a. A real file has an image or an extension after its colour table.
    private static bool HasGifBlock(ReadOnlySpan<byte> bytes)
    {
        var block = ImageStructure.FirstGifBlock(bytes);
        return block < bytes.Length && bytes[block] is 0x21 or 0x2C;
    }

    private static bool HasAvifBrand(ReadOnlySpan<byte> bytes)
    {
        var brands = bytes[..(int)Math.Min(BinaryPrimitives.ReadUInt32BigEndian(bytes), (uint)bytes.Length)];
        return brands.IndexOf("avif"u8) >= 0 || brands.IndexOf("avis"u8) >= 0;
    }
}

using System.Buffers.Binary;

namespace PageLookup.Visitors.Uploads;

/// <summary>Follows the lengths within an image to its end, which shows whether it was cut short.</summary>
internal static class ImageStructure
{
    public const int PngSignatureBytes = 8;

    private const byte ProgressiveFrame = 0xC2;
    private const byte StartOfScan = 0xDA;

    public static bool IsWholeJpeg(ReadOnlySpan<byte> bytes) =>
        bytes[JpegSegment(bytes, StartOfScan)..].IndexOf<byte>([0xFF, 0xD9]) >= 0;

    public static bool IsProgressiveJpeg(ReadOnlySpan<byte> bytes) =>
        bytes[JpegSegment(bytes, ProgressiveFrame)..] is [_, ProgressiveFrame, ..];

    public static bool IsWholePng(ReadOnlySpan<byte> bytes) =>
        PngChunks(bytes) is [.., var last] && bytes[last][4..].StartsWith("IEND"u8);

    /// <summary>The whole chunks up to the last one. Each has its length, its type, its data and a checksum.</summary>
    public static List<Range> PngChunks(ReadOnlySpan<byte> bytes)
    {
        List<Range> chunks = [];
        for (var at = PngSignatureBytes; at + 12 <= bytes.Length; at = chunks[^1].End.Value)
        {
            var end = at + 12L + BinaryPrimitives.ReadUInt32BigEndian(bytes[at..]);
            if (end > bytes.Length)
            {
                break;
            }

            chunks.Add(at..(int)end);
            if (bytes[(at + 4)..].StartsWith("IEND"u8))
            {
                break;
            }
        }

        return chunks;
    }

    public static bool IsWholeGif(ReadOnlySpan<byte> bytes)
    {
        const byte Extension = 0x21;
        const byte Frame = 0x2C;
        const byte Trailer = 0x3B;

        var at = FirstGifBlock(bytes);
        while (at < bytes.Length && bytes[at] is Extension or Frame)
        {
            at += bytes[at] == Frame && at + 9 < bytes.Length ? 11 + ColourTableBytes(bytes[at + 9]) : 2;
            while (at < bytes.Length && bytes[at] > 0)
            {
                at += 1 + bytes[at];
            }

            at++;
        }

        return at < bytes.Length && bytes[at] == Trailer;
    }

    public static int FirstGifBlock(ReadOnlySpan<byte> bytes) => 13 + ColourTableBytes(bytes[10]);

    public static bool IsWholeWebP(ReadOnlySpan<byte> bytes) =>
        8L + BinaryPrimitives.ReadUInt32LittleEndian(bytes[4..]) <= bytes.Length;

    public static bool IsWholeAvif(ReadOnlySpan<byte> bytes)
    {
        while (bytes.Length >= 8)
        {
            // A length of 0 means the rest of the file, and 1 that a longer one follows.
            ulong length = BinaryPrimitives.ReadUInt32BigEndian(bytes);
            length = length == 1 && bytes.Length >= 16 ? BinaryPrimitives.ReadUInt64BigEndian(bytes[8..]) : length;
            if (length > (ulong)bytes.Length)
            {
                return false;
            }

            if (length == 0 || bytes[4..].StartsWith("mdat"u8))
            {
                return true;
            }

            bytes = bytes[(int)length..];
        }

        return false;
    }

    // It finds a kind of segment, or else the start of the pixels. A thumbnail within a segment has markers of its
    // own, so the segments are skipped whole.
    private static int JpegSegment(ReadOnlySpan<byte> bytes, byte marker)
    {
        var at = 2;
        while (at + 4 <= bytes.Length && bytes[at + 1] != marker && bytes[at + 1] != StartOfScan)
        {
            var isPadding = bytes[at] != 0xFF || bytes[at + 1] == 0xFF;
            at += isPadding ? 1 : 2 + BinaryPrimitives.ReadUInt16BigEndian(bytes[(at + 2)..]);
        }

        return Math.Min(at, bytes.Length);
    }

    private static int ColourTableBytes(byte flags) => (flags & 0x80) == 0 ? 0 : 3 << ((flags & 7) + 1);
}

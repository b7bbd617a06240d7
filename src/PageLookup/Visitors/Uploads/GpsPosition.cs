using System.Buffers.Binary;
using System.IO.Hashing;
using System.Text;
using System.Text.RegularExpressions;
using static PageLookup.Visitors.Uploads.Exif;

namespace PageLookup.Visitors.Uploads;

/// <summary>
/// Removes the place where a photo was taken. It blanks bytes where they are, so the pixels, the orientation and every
/// offset stay as they were, in any format and in any picture or film that a phone has appended.
/// </summary>
internal static partial class GpsPosition
{
    // Real files stay far below these, which bound the work on one that is made up.
    private const int MaxExifBlocks = 1000;
    private const int MaxGpsEntries = 64;
    private const int MaxValueBytes = 4096;

    private const int GpsPointerTag = 0x8825;

    // The size of one value of each TIFF type.
    private static readonly int[] TypeBytes = [0, 1, 1, 2, 4, 8, 1, 1, 2, 4, 8, 4, 8];

    public static byte[] RemoveFrom(ReadOnlySpan<byte> image)
    {
        if (image.StartsWith<byte>([0x89, (byte)'P']) && ImageStructure.IsWholePng(image))
        {
            return RemoveFromPng(image);
        }

        var bytes = image.ToArray();
        Blank(bytes);
        return bytes;
    }

    // Chunks have checksums, and those with XMP or a raw profile may be compressed, so those are left out.
    private static byte[] RemoveFromPng(ReadOnlySpan<byte> image)
    {
        using var output = new MemoryStream();
        output.Write(image[..ImageStructure.PngSignatureBytes]);
        var chunks = ImageStructure.PngChunks(image);
        foreach (var range in chunks)
        {
            var chunk = image[range].ToArray().AsSpan();
            if (chunk[4..].StartsWith("eXIf"u8))
            {
                Blank(chunk[8..^4]);
                BinaryPrimitives.WriteUInt32BigEndian(chunk[^4..], Crc32.HashToUInt32(chunk[4..^4]));
            }

            if (!chunk[8..].StartsWith("XML:com.adobe.xmp"u8) && !chunk[8..].StartsWith("Raw profile type"u8))
            {
                output.Write(chunk);
            }
        }

        output.Write(image[chunks[^1].End..]);
        return output.ToArray();
    }

    private static void Blank(Span<byte> bytes)
    {
        var text = Encoding.Latin1.GetString(bytes);
        foreach (var header in TiffHeader().Matches(text).Take(MaxExifBlocks))
        {
            BlankExif(bytes[header.Index..]);
        }

        foreach (var position in PositionAsText().EnumerateMatches(text))
        {
            bytes.Slice(position.Index, position.Length).Fill((byte)' ');
        }
    }

    private static void BlankExif(Span<byte> tiff)
    {
        // Its type is LONG or IFD, and it has one value.
        if (
            Find(tiff, GpsPointerTag) is { } entry
            && Number(tiff, entry + 2, 2) is 4 or 13
            && Number(tiff, entry + 4, 4) == 1
        )
        {
            BlankDirectory(tiff, Number(tiff, entry + 8, 4));
        }
    }

    // What is left is a directory of no entries.
    private static void BlankDirectory(Span<byte> tiff, long directory)
    {
        var entries = Math.Min(Number(tiff, directory, 2), MaxGpsEntries);
        for (var i = 0; i < entries; i++)
        {
            var entry = directory + 2 + (EntryBytes * i);
            var length = TypeBytes.ElementAtOrDefault((int)Number(tiff, entry + 2, 2)) * Number(tiff, entry + 4, 4);
            if (length is > 4 and <= MaxValueBytes)
            {
                Clear(tiff, Number(tiff, entry + 8, 4), length);
            }
        }

        Clear(tiff, directory, 2 + (EntryBytes * entries));
    }

    private static void Clear(Span<byte> tiff, long start, long length)
    {
        if (start >= 8 && start + length <= tiff.Length)
        {
            tiff.Slice((int)start, (int)length).Clear();
        }
    }

    [GeneratedRegex(@"II\*\x00|MM\x00\*")]
    private static partial Regex TiffHeader();

    // It matches XMP's elements and attributes, and the ISO 6709 of a film.
    [GeneratedRegex(
        """
            <(?<name>[\w-]{1,30}:G(PS|ps)\w{1,30})>[^<]{0,200}</\k<name>>
            | \s[\w-]{1,30}:G(PS|ps)\w{1,30}=("[^"]{0,200}"|'[^']{0,200}')
            | [+-][0-9]{2}\.[0-9]{2,12}[+-][0-9]{3}\.[0-9]{2,12}([+-][0-9.]{1,12})?/
            """,
        RegexOptions.IgnorePatternWhitespace
    )]
    private static partial Regex PositionAsText();
}

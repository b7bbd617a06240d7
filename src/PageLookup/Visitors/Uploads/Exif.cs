namespace PageLookup.Visitors.Uploads;

/// <summary>Reads the TIFF block in which a camera describes a photo.</summary>
internal static class Exif
{
    public const int EntryBytes = 12;

    /// <summary>Where the first directory has its entry for a tag, or null if it has none.</summary>
    public static long? Find(ReadOnlySpan<byte> tiff, int tag)
    {
        var directory = Number(tiff, 4, 4);
        for (var i = 0; i < Number(tiff, directory, 2); i++)
        {
            var entry = directory + 2 + (EntryBytes * i);
            if (Number(tiff, entry, 2) == tag)
            {
                return entry;
            }
        }

        return null;
    }

    /// <summary>An unsigned number in the block's byte order, or 0 past the end.</summary>
    public static long Number(ReadOnlySpan<byte> tiff, long start, int length)
    {
        var number = 0L;
        for (var i = 0; i < length && start + length <= tiff.Length; i++)
        {
            number = (number << 8) | tiff[(int)start + (tiff[0] == 'M' ? i : length - 1 - i)];
        }

        return number;
    }
}

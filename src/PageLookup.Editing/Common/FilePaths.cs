using System.Text;

namespace PageLookup.Editing.Common;

/// <summary>Paths within a folder, with forward slashes.</summary>
internal static class FilePaths
{
    private const int MaxSegmentBytes = 255;

    private static readonly char[] Forbidden = Path.GetInvalidFileNameChars();

    /// <summary>Whether the name stays inside the folder, and a file system can hold it.</summary>
    public static bool IsValid(string file) => Array.TrueForAll(file.Split('/'), IsValidSegment);

    public static IEnumerable<string> FoldersOf(string file)
    {
        for (var end = file.IndexOf('/'); end >= 0; end = file.IndexOf('/', end + 1))
        {
            yield return file[..end];
        }
    }

    private static bool IsValidSegment(string segment) =>
        segment is not ("" or "." or "..")
        && segment.IndexOfAny(Forbidden) < 0
        && Encoding.UTF8.GetByteCount(segment) <= MaxSegmentBytes;
}

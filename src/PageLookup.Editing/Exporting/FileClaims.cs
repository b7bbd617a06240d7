using System.IO.Hashing;
using System.Runtime.InteropServices;
using System.Text;

namespace PageLookup.Editing.Exporting;

/// <summary>
/// The names that an export has taken. It keeps digests, so that a million names take tens of megabytes.
/// </summary>
internal sealed class FileClaims
{
    private const int MaxSegmentBytes = 255;

    // On Windows and macOS, names that differ in case are one file. macOS also joins the normal forms.
    private static readonly bool FoldsNames = OperatingSystem.IsWindows() || OperatingSystem.IsMacOS();
    private static readonly char[] Forbidden = Path.GetInvalidFileNameChars();

    private readonly HashSet<ulong> files = [];
    private readonly HashSet<ulong> folders = [];

    /// <summary>Whether the name stays inside the folder, and a file system can hold it.</summary>
    public static bool IsValid(string file) =>
        Array.TrueForAll(file.Split('/'), segment =>
            segment is not ("" or "." or "..")
            && segment.IndexOfAny(Forbidden) < 0
            && Encoding.UTF8.GetByteCount(segment) <= MaxSegmentBytes
        );

    public static IEnumerable<string> FoldersOf(string file)
    {
        for (var end = file.IndexOf('/'); end >= 0; end = file.IndexOf('/', end + 1))
        {
            yield return file[..end];
        }
    }

    public bool Contains(string file) => files.Contains(Digest(file));

    public void Add(string file) => files.Add(Digest(file));

    /// <summary>
    /// Whether a file of this name would be where a folder is needed, or in a folder where a file is.
    /// </summary>
    public bool IsInTheWay(string file) => folders.Contains(Digest(file)) || FoldersOf(file).Any(Contains);

    /// <summary>Takes a name, unless it is taken or a file and a folder would have the same one.</summary>
    public bool TryAdd(string file)
    {
        if (IsInTheWay(file) || !files.Add(Digest(file)))
        {
            return false;
        }

        foreach (var folder in FoldersOf(file))
        {
            folders.Add(Digest(folder));
        }

        return true;
    }

    private static ulong Digest(string name) =>
        XxHash64.HashToUInt64(MemoryMarshal.AsBytes((FoldsNames ? name.ToUpperInvariant() : name).AsSpan()));
}

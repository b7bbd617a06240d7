using System.IO.Hashing;
using System.Runtime.InteropServices;

namespace PageLookup.Editing.Exporting;

/// <summary>
/// The names that an export has taken. It keeps digests, so that a million names take tens of megabytes.
/// </summary>
internal sealed class FileClaims
{
    // On Windows and macOS, names that differ in case are one file. macOS also joins the normal forms.
    private static readonly bool FoldsNames = OperatingSystem.IsWindows() || OperatingSystem.IsMacOS();

    private readonly HashSet<ulong> files = [];
    private readonly HashSet<ulong> folders = [];

    public bool Contains(string file) => files.Contains(Digest(file));

    public void Add(string file) => files.Add(Digest(file));

    /// <summary>
    /// Whether a file of this name would be where a folder is needed, or in a folder where a file is.
    /// </summary>
    public bool IsInTheWay(string file) => folders.Contains(Digest(file)) || FilePaths.FoldersOf(file).Any(Contains);

    public bool IsTaken(string file) => Contains(file) || IsInTheWay(file);

    /// <summary>Takes a name, unless it is taken or a file and a folder would have the same one.</summary>
    public bool TryAdd(string file)
    {
        if (IsInTheWay(file) || !files.Add(Digest(file)))
        {
            return false;
        }

        foreach (var folder in FilePaths.FoldersOf(file))
        {
            folders.Add(Digest(folder));
        }

        return true;
    }

    private static ulong Digest(string name) =>
        XxHash64.HashToUInt64(MemoryMarshal.AsBytes((FoldsNames ? name.ToUpperInvariant() : name).AsSpan()));
}

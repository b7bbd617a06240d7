using System.Security.Cryptography;
using System.Text;

namespace PageLookup.Cli.Exporting;

/// <summary>The names that an export has taken. It keeps digests, so that a million names take tens of megabytes.</summary>
internal sealed class FileClaims
{
    private const int LongestSegment = 255;

    // On Windows and macOS, names that differ in case are one file. macOS also joins the normal forms.
    private static readonly bool FoldsNames = OperatingSystem.IsWindows() || OperatingSystem.IsMacOS();
    private static readonly char[] Forbidden = Path.GetInvalidFileNameChars();

    private readonly HashSet<long> files = [];
    private readonly HashSet<long> folders = [];

    /// <summary>Whether the name stays inside the folder, and a file system can hold it.</summary>
    public static bool IsValid(string file) =>
        file.Split('/').All(segment => segment is not ("" or "." or "..") && segment.IndexOfAny(Forbidden) < 0 && Encoding.UTF8.GetByteCount(segment) <= LongestSegment);

    public static IEnumerable<string> FoldersOf(string file)
    {
        for (var end = file.IndexOf('/'); end >= 0; end = file.IndexOf('/', end + 1))
        {
            yield return file[..end];
        }
    }

    public bool Contains(string file) => files.Contains(Digest(file));

    /// <summary>Takes a name, unless it is taken or a file and a folder would have the same one.</summary>
    public bool TryAdd(string file)
    {
        var (own, above) = (Digest(file), FoldersOf(file).Select(Digest).ToList());
        if (folders.Contains(own) || above.Exists(files.Contains) || !files.Add(own))
        {
            return false;
        }

        folders.UnionWith(above);
        return true;
    }

    private static long Digest(string name) => BitConverter.ToInt64(SHA256.HashData(Encoding.UTF8.GetBytes(FoldsNames ? name.ToUpperInvariant() : name)));
}

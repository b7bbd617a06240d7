using System.Security.Cryptography;
using System.Text;
using System.Text.Json;

namespace PageLookup.Editing.Exporting;

/// <summary>
/// The folder of an export. A list in it says which files are the export's own: no other is ever replaced or deleted.
/// An error leaves each file as it was or whole, and the list always covers them.
/// </summary>
internal sealed class ExportFolder
{
    public const string ListName = ".pagelookup-export";

    /// <summary>The folder where a file is written before it replaces another.</summary>
    public const string ScratchName = ListName + "-scratch";

    private readonly string root;
    private readonly bool wasEmpty;
    private readonly FileClaims earlier = new();

    public ExportFolder(string root)
    {
        this.root = root;
        wasEmpty = !Directory.Exists(root) || IsEmpty(root);
        if (File.Exists(root))
        {
            throw new EditingException($"{root} is a file. Name a folder.");
        }

        if (Array.Find([ListName, ScratchName], IsLink) is { } link)
        {
            throw new EditingException($"{PathOf(link)} is a link, and export writes through none.");
        }

        foreach (var file in Listed())
        {
            earlier.Add(file);
            HasExport = true;
        }
    }

    public string Root => root;

    /// <summary>Whether an earlier export has written to it.</summary>
    public bool HasExport { get; }

    /// <summary>Why this file must not be written, or null.</summary>
    public string? Refusal(string file)
    {
        if (wasEmpty)
        {
            return null;
        }

        foreach (var name in FilePaths.FoldersOf(file).Append(file))
        {
            if (IsLink(name))
            {
                return $"{PathOf(name)} is a link, and export writes through none.";
            }

            if (File.Exists(PathOf(name)) && !earlier.Contains(name))
            {
                return $"{PathOf(name)} was not written by export, which will not replace it. "
                    + "Move it, or put it in StaticRoot.";
            }
        }

        return null;
    }

    /// <summary>
    /// Lists the new files beside the earlier ones before any is written, in case the run is cut short.
    /// </summary>
    /// <returns>
    /// How many earlier files were deleted, because a new one needs their name for a folder or the reverse.
    /// </returns>
    public int Begin(FileClaims claims, IEnumerable<string> files)
    {
        Directory.CreateDirectory(PathOf(ScratchName));
        Array.ForEach(Directory.GetFiles(PathOf(ScratchName)), File.Delete);
        AddToList(files);
        return wasEmpty ? 0 : Delete(Listed().Where(claims.IsInTheWay));
    }

    /// <summary>Deletes the files of an earlier export that this one lacks, once all the others are written.</summary>
    /// <param name="claims">The names that this export has taken.</param>
    /// <param name="files">Its files, in an order that does not depend on earlier exports.</param>
    /// <returns>How many were deleted.</returns>
    public int Finish(FileClaims claims, IEnumerable<string> files)
    {
        var deleted = wasEmpty ? 0 : Delete(Listed().Where(file => !claims.Contains(file)));
        WriteList(files);
        return deleted;
    }

    /// <summary>
    /// Deletes the earlier files of pages that are gone, although this export is not whole. A draft must not stay
    /// public because another page is broken.
    /// </summary>
    /// <param name="claims">The files that this export has or should have.</param>
    /// <param name="mayBeNeeded">Picks out the files that only a render could have claimed.</param>
    public void RemoveWithdrawn(FileClaims claims, Func<string, bool> mayBeNeeded)
    {
        bool Stays(string file) => claims.Contains(file) || mayBeNeeded(file);
        Delete(Listed().Where(file => !Stays(file)));
        WriteList(Listed().Where(Stays));
    }

    /// <summary>Deletes what an earlier export wrote under a name that this one has taken but does not write.</summary>
    public void Withdraw(string file)
    {
        if (earlier.Contains(file) && File.Exists(PathOf(file)))
        {
            File.Delete(PathOf(file));
        }
    }

    /// <summary>Lists more files before they are written.</summary>
    public void AddToList(IEnumerable<string> files)
    {
        var lines = files.Where(file => !earlier.Contains(file)).Select(Quote);
        if (lines.Any())
        {
            // The last line of a run that was cut short may lack its end.
            File.AppendAllLines(PathOf(ListName), lines.Prepend(""));
        }
    }

    public void RemoveScratch()
    {
        if (Directory.Exists(PathOf(ScratchName)))
        {
            Directory.Delete(PathOf(ScratchName), recursive: true);
        }
    }

    /// <returns>Whether the file is new or has changed. If not, it is left untouched.</returns>
    public async ValueTask<bool> WriteAsync(string file, Func<Stream, Task> write)
    {
        var path = PathOf(file);
        Directory.CreateDirectory(Path.GetDirectoryName(path)!);
        var target = wasEmpty ? path : NewScratchPath();
        try
        {
            using var stream = new FileStream(
                target,
                FileMode.CreateNew,
                FileAccess.Write,
                FileShare.ReadWrite,
                bufferSize: 0
            );
            await write(stream);
        }
        catch (Exception error) when (error is IOException or ArgumentOutOfRangeException)
        {
            // .NET reports a file that is past the system's limit as an argument out of range.
            throw new EditingException($"{path} cannot be written: {error.Message}", error);
        }

        return target == path || Replace(target, path);
    }

    public string PathOf(string file) => Path.Combine(root, file);

    private static bool Replace(string scratch, string path)
    {
        var isSame =
            FileState.Of(scratch).Length == FileState.Of(path).Length
            && DigestOf(scratch).SequenceEqual(DigestOf(path));
        if (isSame)
        {
            File.Delete(scratch);
        }
        else
        {
            File.Move(scratch, path, overwrite: true);
        }

        return !isSame;
    }

    private static byte[] DigestOf(string path)
    {
        using var file = File.OpenRead(path);
        return SHA256.HashData(file);
    }

    private static bool IsEmpty(string folder) => !Directory.EnumerateFileSystemEntries(folder).Any();

    private static string Quote(string file) => $"\"{JsonEncodedText.Encode(file)}\"";

    private static string? Unquote(string line)
    {
        try
        {
            return JsonSerializer.Deserialize<string>(line);
        }
        catch (JsonException)
        {
            // A line that was cut short names nothing that was written.
            return null;
        }
    }

    private void WriteList(IEnumerable<string> files)
    {
        var scratch = NewScratchPath();
        File.WriteAllLines(scratch, files.Select(Quote), new UTF8Encoding());
        Replace(scratch, PathOf(ListName));
    }

    private int Delete(IEnumerable<string> files)
    {
        var deleted = 0;
        foreach (var file in files.Where(file => !FilePaths.FoldersOf(file).Any(IsLink) && File.Exists(PathOf(file))))
        {
            File.Delete(PathOf(file));
            deleted++;
            foreach (var folder in FilePaths.FoldersOf(file).Reverse().Select(PathOf).TakeWhile(IsEmpty))
            {
                Directory.Delete(folder);
            }
        }

        return deleted;
    }

    private string NewScratchPath() => Path.Combine(root, ScratchName, Guid.NewGuid().ToString("N"));

    private bool IsLink(string name) => new FileInfo(PathOf(name)).LinkTarget is not null;

    private IEnumerable<string> Listed() =>
        (File.Exists(PathOf(ListName)) ? File.ReadLines(PathOf(ListName)) : [])
            .Where(line => line.Length > 0)
            .Select(Unquote)
            .OfType<string>()
            .Where(FilePaths.IsValid);
}

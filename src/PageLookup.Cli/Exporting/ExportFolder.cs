using System.Text.Json;
using Microsoft.Win32.SafeHandles;

namespace PageLookup.Cli.Exporting;

/// <summary>The folder of an export. A list in it says which files are the export's own: no other is ever replaced or deleted.</summary>
internal sealed class ExportFolder
{
    public const string ListName = ".pagelookup-export";

    private readonly string root;
    private readonly string list;
    private readonly bool wasEmpty;
    private readonly FileClaims earlier = new();

    public ExportFolder(string root)
    {
        (this.root, list) = (root, Path.Combine(root, ListName));
        wasEmpty = !Directory.Exists(root) || IsEmpty(root);
        if (File.Exists(root) || IsLink(ListName))
        {
            throw new ToolException(
                File.Exists(root)
                    ? $"{root} is a file. Name a folder."
                    : $"{list} is a link, and export writes through none."
            );
        }

        foreach (var file in Listed())
        {
            earlier.TryAdd(file);
        }
    }

    /// <summary>Why this file must not be written, or null.</summary>
    public string? Refusal(string file)
    {
        if (wasEmpty)
        {
            return null;
        }

        foreach (var name in FileClaims.FoldersOf(file).Append(file))
        {
            if (IsLink(name))
            {
                return $"{PathOf(name)} is a link, and export writes through none.";
            }

            if (File.Exists(PathOf(name)) && !earlier.Contains(name))
            {
                return $"{PathOf(name)} was not written by export, which will not replace it. Move it, or put it in StaticRoot.";
            }
        }

        return null;
    }

    /// <summary>
    /// Deletes the files of an earlier export that this one lacks. The new ones are listed before they are written, in case the run is
    /// cut short.
    /// </summary>
    /// <returns>How many were deleted.</returns>
    public int Begin(FileClaims claims, IEnumerable<string> files)
    {
        Directory.CreateDirectory(root);
        var deleted = 0;
        foreach (
            var file in Listed()
                .Where(file =>
                    !claims.Contains(file) && !FileClaims.FoldersOf(file).Any(IsLink) && File.Exists(PathOf(file))
                )
        )
        {
            File.Delete(PathOf(file));
            deleted++;
            foreach (var folder in FileClaims.FoldersOf(file).Reverse().Select(PathOf).TakeWhile(IsEmpty))
            {
                Directory.Delete(folder);
            }
        }

        File.WriteAllLines(list, files.Select(file => $"\"{JsonEncodedText.Encode(file)}\""));
        return deleted;
    }

    public FileStream Create(string file) => new(Open(file), FileAccess.Write, bufferSize: 0);

    public void Write(string file, byte[] bytes)
    {
        using var handle = Open(file);
        RandomAccess.Write(handle, bytes, fileOffset: 0);
    }

    private SafeFileHandle Open(string file)
    {
        var path = PathOf(file);
        Directory.CreateDirectory(Path.GetDirectoryName(path)!);
        return File.OpenHandle(
            path,
            wasEmpty ? FileMode.CreateNew : FileMode.Create,
            FileAccess.Write,
            FileShare.ReadWrite
        );
    }

    private string PathOf(string file) => Path.Combine(root, file);

    private bool IsLink(string name) => new FileInfo(PathOf(name)).LinkTarget is not null;

    private IEnumerable<string> Listed() =>
        (File.Exists(list) ? File.ReadLines(list) : []).Select(Unquote).OfType<string>().Where(FileClaims.IsValid);

    private static bool IsEmpty(string folder) => !Directory.EnumerateFileSystemEntries(folder).Any();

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
}

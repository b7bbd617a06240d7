using System.IO.Hashing;
using System.Runtime.InteropServices;
using System.Text;
using System.Text.Unicode;
using PageLookup.Editing.Content;

namespace PageLookup.Editing.Syncing;

/// <summary>
/// The files of a pulled folder, and its baseline. It follows no link, and leaves each file old or whole.
/// </summary>
internal sealed class ContentFolder(string root)
{
    private const string Own = ".pagelookup/";
    private const string BaselineName = Own + "baseline";
    private const int MaxTextBytes = 64 << 20;

    public string Root => root;

    public static string DigestOf(string text) =>
        Convert.ToHexString(XxHash128.Hash(MemoryMarshal.AsBytes(text.AsSpan())));

    /// <summary>The files that count. Hidden ones, such as an editor's own, do not.</summary>
    public List<string> Names()
    {
        var pages = NamesIn(SafeNames.Pages).Where(name => name.EndsWith(".md", StringComparison.OrdinalIgnoreCase));
        var files = NamesIn(SafeNames.Files)
            .Where(name => Path.GetFileName(name) is not ("Thumbs.db" or "desktop.ini"));
        return
        [
            .. FolderLayout
                .SiteWideFiles.Where(name => File.Exists(Checked(name)))
                .Concat(pages)
                .Concat(files)
                .Order(StringComparer.Ordinal),
        ];
    }

    /// <summary>A file's text, whichever mark and line ends its editor gave it.</summary>
    /// <exception cref="FormatException">Its letters cannot be told.</exception>
    public string ReadText(string name)
    {
        using var file = File.OpenRead(PathOf(name));
        var bytes = new byte[
            file.Length <= MaxTextBytes
                ? file.Length
                : throw new FormatException($"It has more than {MaxTextBytes >> 20} MB")
        ];
        file.ReadExactly(bytes);
        if (!Utf8.IsValid(bytes) && !TextEncodings.IsUnicodeFile(bytes))
        {
            throw new FormatException("It is not in UTF-8. Save it as that");
        }

        return TextEncodings.DecodeFile(bytes).Replace("\r\n", "\n").Replace('\r', '\n');
    }

    public byte[] ReadBytes(string name) => FileWriter.Read(PathOf(name));

    public void Write(string name, string text) => Write(name, [Encoding.UTF8.GetBytes(text)]);

    public void Write(string name, IEnumerable<byte[]> parts)
    {
        var path = Checked(name);
        var scratch = Path.Combine(
            Directory.CreateDirectory(Path.GetDirectoryName(path)!).FullName,
            $".{Guid.NewGuid():N}"
        );
        using (
            var file = new FileStream(scratch, FileMode.CreateNew, FileAccess.Write, FileShare.ReadWrite, bufferSize: 0)
        )
        {
            foreach (var part in parts)
            {
                file.Write(part);
            }
        }

        File.Move(scratch, path, overwrite: true);
    }

    public void Move(string name, string other)
    {
        Directory.CreateDirectory(Path.GetDirectoryName(Checked(other))!);
        File.Move(Checked(name), PathOf(other));
        RemoveEmptyFolders(name);
    }

    public void Delete(string name)
    {
        File.Delete(Checked(name));
        RemoveEmptyFolders(name);
    }

    /// <summary>The baseline, if it is one for this site.</summary>
    public Baseline LoadBaseline(SiteStamp site)
    {
        try
        {
            var baseline = File.Exists(Checked(BaselineName)) ? Baseline.Unpack(Parts()) : Baseline.Empty;
            return baseline.Site.LeadsTo(site) ? baseline : Baseline.Empty;
        }
        catch (Exception error) when (error is InvalidDataException or EndOfStreamException)
        {
            throw new EditingException($"{PathOf(BaselineName)} is damaged. Delete it, and try again.", error);
        }
    }

    // Each checkout has a baseline of its own, so Git leaves it out.
    public void SaveBaseline(Baseline baseline)
    {
        Write(Own + ".gitignore", "*\n");
        Write(BaselineName, baseline.Pack().SelectMany(part => new[] { BitConverter.GetBytes(part.Length), part }));
    }

    public string PathOf(string name) => Path.Combine(root, name);

    private static EditingException LinkAt(string path) => new($"{path} is a link, and none is followed.");

    private IEnumerable<byte[]> Parts()
    {
        using var file = new BinaryReader(File.OpenRead(PathOf(BaselineName)));
        while (file.BaseStream.Length - file.BaseStream.Position is > 0 and var left)
        {
            var length = file.ReadInt32();
            yield return length >= 0 && length < left ? file.ReadBytes(length) : throw new EndOfStreamException();
        }
    }

    private IEnumerable<string> NamesIn(string folder) =>
        NamesIn(new DirectoryInfo(Checked(folder.TrimEnd('/'))), folder);

    private static IEnumerable<string> NamesIn(DirectoryInfo start, string folder)
    {
        var entries = start.Exists ? start.EnumerateFileSystemInfos().Where(entry => entry.Name[0] != '.') : [];
        return entries.SelectMany(entry =>
            entry switch
            {
                _ when entry.Attributes.HasFlag(FileAttributes.ReparsePoint) => throw LinkAt(entry.FullName),
                DirectoryInfo below => NamesIn(below, $"{folder}{entry.Name}/"),
                _ => [folder + entry.Name],
            }
        );
    }

    private string Checked(string name) =>
        FilePaths
            .FoldersOf(name)
            .Append(name)
            .Select(PathOf)
            .FirstOrDefault(path => new FileInfo(path).LinkTarget is not null)
            is { } link
            ? throw LinkAt(link)
            : PathOf(name);

    private void RemoveEmptyFolders(string name)
    {
        var folders = FilePaths.FoldersOf(name).Skip(1).Reverse().Select(PathOf);
        foreach (var folder in folders.TakeWhile(folder => !Directory.EnumerateFileSystemEntries(folder).Any()))
        {
            Directory.Delete(folder);
        }
    }
}

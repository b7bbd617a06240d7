using System.Collections.Concurrent;
using System.Text.Unicode;

namespace PageLookup.Editing.Importing.Markdown;

/// <summary>
/// The files of an old site, by their names within it. It follows no link, so no name leads out of it.
/// </summary>
internal sealed class SourceFolder
{
    private const int MaxTextBytes = 16 << 20;

    private static readonly string[] ContentExtensions =
    [
        ".md",
        ".markdown",
        ".mdown",
        ".mkd",
        ".mkdn",
        ".mkdown",
        ".html",
        ".htm",
    ];
    private static readonly string[] Unread = [".git", "node_modules"];
    private static readonly EnumerationOptions Everything = new() { AttributesToSkip = 0 };

    private readonly Folder folder;

    public SourceFolder(string root)
    {
        folder = new Folder(root);
        if (!Directory.Exists(root))
        {
            throw new EditingException($"There is no folder at {root}.");
        }

        List(new DirectoryInfo(folder.Root), "");
        Names.Sort(StringComparer.Ordinal);
    }

    public List<string> Names { get; } = [];

    public List<string> Links { get; } = [];

    /// <summary>The files that have been read in an encoding that is only a guess.</summary>
    public ConcurrentDictionary<string, bool> NotUnicode { get; } = [];

    public static bool IsContent(string name) =>
        ContentExtensions.Contains(Path.GetExtension(name), StringComparer.OrdinalIgnoreCase);

    public static bool IsHtml(string name) =>
        Path.GetExtension(name).StartsWith(".htm", StringComparison.OrdinalIgnoreCase);

    /// <summary>The folder of a name, with a slash at its end unless it is empty.</summary>
    public static string FolderOf(string name) => name[..(name.LastIndexOf('/') + 1)];

    /// <summary>The URL of a built file, which for an index is its folder.</summary>
    public static string UrlOf(string name) => Path.GetFileName(name) == "index.html" ? FolderOf(name) : name;

    public static string WithoutHtml(string url) =>
        url.EndsWith(".html", StringComparison.Ordinal) ? url[..^".html".Length] : url;

    /// <summary>A folder that a configuration names, in the same form.</summary>
    public static string AsFolder(string typed) => Resolve("", typed + "/");

    /// <summary>A relative path as a browser would read it in a folder. It cannot climb past the top.</summary>
    public static string Resolve(string folder, string path)
    {
        List<string> segments = [];
        foreach (var segment in (path.StartsWith('/') ? path : folder + path).Split('/'))
        {
            segments.RemoveRange(Math.Max(segments.Count - 1, 0), segment == ".." ? Math.Min(segments.Count, 1) : 0);
            if (segment is not ("" or "." or ".."))
            {
                segments.Add(segment);
            }
        }

        var isFolder = segments.Count > 0 && (folder + path).Split('/')[^1] is "" or "." or "..";
        return string.Join('/', segments) + (isFolder ? "/" : "");
    }

    public bool Has(string name) => Names.BinarySearch(name, StringComparer.Ordinal) >= 0;

    public bool StartsWithTag(string name) =>
        File.ReadLines(PathOf(name)).FirstOrDefault(line => !string.IsNullOrWhiteSpace(line))?.TrimStart() is ['<', ..];

    public string PathOf(string name) => Path.Combine(folder.Root, name);

    /// <exception cref="BrokenFileException">It is too large, or is no text.</exception>
    public string Read(string name)
    {
        if (new FileInfo(PathOf(name)).Length > MaxTextBytes)
        {
            throw new BrokenFileException(1, $"The file is larger than {MaxTextBytes >> 20} MB");
        }

        var bytes = File.ReadAllBytes(PathOf(name));
        if (!Utf8.IsValid(bytes) && !bytes.Contains((byte)0))
        {
            NotUnicode[name] = true;
        }

        var text = TextEncodings.DecodeFile(bytes).Replace("\r\n", "\n", StringComparison.Ordinal).Replace('\r', '\n');
        return text.IndexOf('\0') is >= 0 and var nul
            ? throw new BrokenFileException(text.AsSpan(0, nul).Count('\n') + 1, "It has a NUL character")
            : text;
    }

    /// <exception cref="EditingException">It is malformed.</exception>
    public Fields ReadConfiguration(string name)
    {
        try
        {
            return FieldParser.Parse(Read(name), Path.GetExtension(name));
        }
        catch (BrokenFileException error)
        {
            throw new EditingException($"{name} cannot be read, so nothing was imported. {error.Message}", error);
        }
    }

    private void List(DirectoryInfo directory, string prefix)
    {
        foreach (
            var entry in directory
                .EnumerateFileSystemInfos("*", Everything)
                .Where(entry => !Unread.Contains(entry.Name))
        )
        {
            if (entry.Attributes.HasFlag(FileAttributes.ReparsePoint))
            {
                Links.Add(prefix + entry.Name);
            }
            else if (entry is DirectoryInfo below)
            {
                List(below, $"{prefix}{entry.Name}/");
            }
            else
            {
                Names.Add(prefix + entry.Name);
            }
        }
    }
}

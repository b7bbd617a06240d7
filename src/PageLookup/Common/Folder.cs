namespace PageLookup.Common;

/// <summary>A folder that names from rows, templates and URLs cannot leave.</summary>
internal sealed class Folder(string path)
{
    private const int MaxNameLength = 1024;

    public string Root { get; } = Path.TrimEndingDirectorySeparator(Path.GetFullPath(path));

    /// <summary>The full path of a name within the folder, or null if it leads outside.</summary>
    public string? PathOf(string name)
    {
        if (name.Length > MaxNameLength || name.Contains('\0'))
        {
            return null;
        }

        // Old databases may name a template by its full path.
        name = name.Replace('\\', '/');
        var full = Path.GetFullPath(
            Path.Combine(Root, Path.IsPathRooted(name) && Contains(Path.GetFullPath(name)) ? name : name.TrimStart('/'))
        );
        return Contains(full) ? full : null;
    }

    public bool Contains(string fullPath) =>
        fullPath.StartsWith(Root + Path.DirectorySeparatorChar, StringComparison.Ordinal);

    public string NameOf(string fullPath) => Path.GetRelativePath(Root, fullPath).Replace('\\', '/');

    /// <summary>The names of all the files in it, at any depth.</summary>
    public IEnumerable<string> Names() =>
        Directory.Exists(Root)
            ? Directory
                .EnumerateFiles(Root, "*", SearchOption.AllDirectories)
                .Select(NameOf)
                .Order(StringComparer.Ordinal)
            : [];
}

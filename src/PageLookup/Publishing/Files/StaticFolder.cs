namespace PageLookup.Publishing.Files;

/// <summary>A file or folder among the static files that is not served, and why.</summary>
/// <param name="Path">Its full path on the disk.</param>
/// <param name="IsOfUnknownType">Whether only its extension keeps it out.</param>
internal sealed record LeftOutFile(string Path, bool IsOfUnknownType)
{
    public string Reason =>
        IsOfUnknownType ? "its type is not known" : "hidden files, templates, settings and databases are never served";
}

/// <summary>A folder whose files are served as they are.</summary>
/// <param name="folder">The folder, which need not exist.</param>
/// <param name="types">The types that are served.</param>
/// <param name="prefix">The start of its files' paths within the site.</param>
/// <param name="isSecret">Picks out, by their full paths, files within it that are never served.</param>
internal sealed class StaticFolder(
    Folder folder,
    FileTypes types,
    string prefix = "",
    Func<string, bool>? isSecret = null
)
{
    public Folder Folder => folder;

    public IEnumerable<DiskFile> Files() => folder.Names().Select(name => Find(prefix + name)).OfType<DiskFile>();

    /// <summary>What is not served. A hidden folder such as <c>.git</c> stands for all that is in it.</summary>
    public IEnumerable<LeftOutFile> LeftOut() =>
        folder
            .Names()
            .Where(name => Candidate(prefix + name) is null)
            .Select(name => new LeftOutFile(
                Path.Combine(folder.Root, FileTypes.HiddenStart(name) ?? name),
                IsOfUnknownType: FileOf(name) is not null
            ))
            .Distinct();

    public DiskFile? Find(string path) =>
        Candidate(path) is var (file, type) && FileState.Of(file) is { Exists: true } state
            ? new DiskFile(path, type, file, state)
            : null;

    /// <summary>The file that would be served at a path if it existed, and its type.</summary>
    public (string File, string ContentType)? Candidate(string path)
    {
        if (!path.StartsWith(prefix, StringComparison.Ordinal))
        {
            return null;
        }

        return types.At(path[prefix.Length..]) is var (name, type) && FileOf(name) is { } file ? (file, type) : null;
    }

    private string? FileOf(string name) =>
        FileTypes.HiddenStart(name) is null && folder.PathOf(name) is { } file && isSecret?.Invoke(file) != true
            ? file
            : null;
}

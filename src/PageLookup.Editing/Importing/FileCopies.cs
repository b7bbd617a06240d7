namespace PageLookup.Editing.Importing;

/// <summary>
/// Copies a source's files into the folder of static files. It replaces none, and writes through no link.
/// </summary>
internal static class FileCopies
{
    public static void Run(Source source, string root, bool isDryRun)
    {
        var target = new Folder(root);
        HashSet<string> taken = [];
        foreach (var copies in source.Files.GroupBy(file => file.Origin))
        {
            // A bundle's picture goes to the folder of each of its page's translations.
            var refusals = copies
                .DistinctBy(copy => copy.To)
                .Select(copy => Copy(copy.From, copy.To, target, taken, isDryRun))
                .ToList();
            if (refusals.Contains(null))
            {
                source.Report.Files++;
            }
            else
            {
                source.Report.Skip(copies.Key, refusals[0]!);
            }
        }
    }

    /// <summary>The full path of a file, or null if that would be outside the folder or behind a link.</summary>
    public static string? PathIn(Folder target, string name) =>
        FilePaths.IsValid(name)
        && target.PathOf(name) is { } path
        && !FilePaths
            .FoldersOf(name)
            .Append(name)
            .Any(part => new FileInfo(target.PathOf(part)!).LinkTarget is not null)
            ? path
            : null;

    // Half a file would be taken for the owner's own the next time.
    public static void CopyWhole(string from, string path)
    {
        var scratch = Path.Combine(
            Directory.CreateDirectory(Path.GetDirectoryName(path)!).FullName,
            $".{Guid.NewGuid():N}"
        );
        File.Copy(from, scratch);
        File.Move(scratch, path, overwrite: true);
    }

    /// <returns>Why it was not copied, or null.</returns>
    private static string? Copy(string from, string name, Folder target, HashSet<string> taken, bool isDryRun)
    {
        if (PathIn(target, name) is not { } path)
        {
            return "Its path would lead out of the folder of static files.";
        }

        if (
            !taken.Add(path)
            || Path.Exists(path)
            || FilePaths.FoldersOf(name).Any(folder => File.Exists(target.PathOf(folder)))
        )
        {
            return "There is a file at its path, which is left as it is.";
        }

        if (!isDryRun)
        {
            CopyWhole(from, path);
        }

        return null;
    }
}

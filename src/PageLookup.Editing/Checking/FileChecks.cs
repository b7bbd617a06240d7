using PageLookup.Editing.Offline;
using PageLookup.Publishing.Files;
using PageLookup.Publishing.Paths;

namespace PageLookup.Editing.Checking;

/// <summary>The static files that are not served, and the origins that no language has.</summary>
internal sealed class FileChecks(OfflineSite site)
{
    public IEnumerable<Finding> Run() => site.Files.Folders.SelectMany(LeftOut).Concat(UnusedOrigins());

    /// <summary>The rows of the files table that no visitor gets.</summary>
    public async IAsyncEnumerable<Finding> OfRowsAsync(Repairs repairs)
    {
        await foreach (var (stored, refusal) in site.PathsAsync<StoredFileSource>().Cast<KnownPath.StoredFile>())
        {
            var path = PageIds.Clean(stored);
            var isHidden = site.Files.Find(path) is not null || await site.DecideAsync(path) is not Decision.StoredFile;
            if (isHidden)
            {
                var message =
                    $"It is neither served nor exported: {refusal ?? "a page or a file on the disk has its path"}.";
                var row = repairs.Name("files", ("path", stored));
                yield return new Finding(
                    "file-left-out",
                    row,
                    message,
                    "Give it another path, or delete it.",
                    Severity.Warning
                );
            }
        }
    }

    private static IEnumerable<Finding> LeftOut(StaticFolder folder) =>
        folder
            .LeftOut()
            .Select(file => new Finding(
                "file-left-out",
                Path.GetRelativePath(Path.GetDirectoryName(folder.Folder.Root) ?? folder.Folder.Root, file.Path),
                $"It is neither served nor exported: {file.Reason}.",
                file.IsOfUnknownType && Path.GetExtension(file.Path) is ['.', .. var extension]
                    ? $"Give its type in the setting ContentTypes:{extension}, or move it."
                    : "Rename it if visitors need it, or move it.",
                Severity.Warning
            ));

    private IEnumerable<Finding> UnusedOrigins() =>
        site
            .Site.Settings.Languages.Keys.Where(tag => site.Site.Languages.Find(tag) is null)
            .Select(tag => new Finding(
                "origin-unused",
                $"Languages:{tag}",
                $"The setting names the language '{tag}', which is not in the lang table.",
                "Correct the tag, or add the language.",
                Severity.Warning
            ));
}

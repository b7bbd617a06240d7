using PageLookup.Editing.Content;

namespace PageLookup.Editing.Syncing;

/// <summary>One file of a folder.</summary>
/// <param name="Name">Its path within the folder.</param>
/// <param name="Digest">Stands for its content.</param>
/// <param name="IsChanged">Whether it may differ from the baseline.</param>
internal sealed record FolderFile(string Name, string Digest, bool IsChanged);

/// <summary>A folder as it is now, under the site's internalIds.</summary>
/// <param name="Rows">All its rows.</param>
/// <param name="Files">Its files, by their owners.</param>
internal sealed record FolderState(SiteContent Rows, Dictionary<string, FolderFile> Files)
{
    /// <summary>Whether a page got another internalId than its file has.</summary>
    public bool IsRenumbered { get; init; }

    /// <summary>The notes of a baseline, which say which files have just its rows, and so need not be parsed.</summary>
    public static Dictionary<string, string> NotesOf(Dictionary<string, FolderFile> files) =>
        files
            .Where(file => !file.Value.IsChanged)
            .ToDictionary(file => file.Value.Name, file => $"{file.Value.Digest} {file.Key}");
}

using Microsoft.AspNetCore.StaticFiles;
using PageLookup.Common;

namespace PageLookup.Publishing;

/// <summary>A file that is served as it is.</summary>
/// <param name="Name">Its path within the site.</param>
/// <param name="Path">Its full path on the disk.</param>
/// <param name="ContentType">The type that its extension gives.</param>
/// <param name="State">Its state when it was found.</param>
internal sealed record StaticFile(string Name, string Path, string ContentType, FileState State);

/// <summary>A folder whose files are served as they are.</summary>
/// <param name="folder">The folder, which need not exist.</param>
/// <param name="prefix">The start of its files' paths within the site.</param>
/// <param name="isSecret">Picks out, by their full paths, files within it that are never served.</param>
internal sealed class StaticFolder(Folder folder, string prefix = "", Func<string, bool>? isSecret = null)
{
    private const string WellKnown = ".well-known/";

    private static readonly FileExtensionContentTypeProvider ContentTypes = new()
    {
        Mappings = { [".avif"] = "image/avif" },
    };

    public Folder Folder => folder;

    public IEnumerable<StaticFile> Files() => folder.Names().Select(name => Find(prefix + name)).OfType<StaticFile>();

    public StaticFile? Find(string path) =>
        Candidate(path) is var (file, type) && FileState.Of(file) is { Exists: true } state
            ? new StaticFile(path, file, type, state)
            : null;

    /// <summary>The file that would be served at a path if it existed, and its type.</summary>
    public (string File, string ContentType)? Candidate(string path)
    {
        if (!path.StartsWith(prefix, StringComparison.Ordinal))
        {
            return null;
        }

        // Only known types are served, which keeps templates, scripts' sources and databases out.
        var name = path.EndsWith('/') ? path[prefix.Length..] + "index.html" : path[prefix.Length..];
        var isWellKnown = name.StartsWith(WellKnown, StringComparison.Ordinal);
        if (!ContentTypes.TryGetContentType(name, out var type) && !isWellKnown)
        {
            return null;
        }

        var segments = name[(isWellKnown ? WellKnown.Length : 0)..].Split('/');
        var isHidden = segments.Any(segment => segment is "" or ['.', ..] || segment.Contains('\\'));
        if (isHidden || folder.PathOf(name) is not { } file || isSecret?.Invoke(file) == true)
        {
            return null;
        }

        return (file, type ?? "text/plain");
    }
}

using Microsoft.AspNetCore.Http;
using PageLookup.Rendering;

namespace PageLookup.Web;

/// <summary>Serves <c>assets/</c> of each template folder at <c>/assets/</c>.</summary>
internal sealed class Assets(TemplateSettings settings, ResponseWriter writer, SiteRequests requests) : IDisposable
{
    private const string Prefix = "assets/";

    private readonly List<StaticFolder> folders =
    [
        .. settings.Folders.Select(folder => new StaticFolder(new Folder(Path.Combine(folder.Root, Prefix)), writer)),
    ];

    public IEnumerable<(string Name, string Path)> Files() =>
        folders
            .SelectMany(folder => folder.Files())
            .Select(file => (Name: Prefix + file.Name, file.Path))
            .DistinctBy(file => file.Name);

    public bool Has(string path) => FolderOf(path) is not null;

    public Task? TryServe(HttpContext http) =>
        requests.PathOf(http) is var path && FolderOf(path) is { } folder
            ? folder.TryServe(http, path[Prefix.Length..])
            : null;

    public void Dispose() => folders.ForEach(folder => folder.Dispose());

    private StaticFolder? FolderOf(string path) =>
        path.StartsWith(Prefix, StringComparison.Ordinal)
            ? folders.Find(folder => folder.Has(path[Prefix.Length..]))
            : null;
}

using System.Globalization;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.StaticFiles;
using Microsoft.Extensions.Caching.Memory;
using Microsoft.Net.Http.Headers;
using PageLookup.Caching;
using PageLookup.Data;
using PageLookup.Rendering;

namespace PageLookup.Web;

/// <summary>Serves the files of a folder. Small text files are compressed once and get ETags from their content, as pages do.</summary>
/// <param name="folder">The folder, which need not exist.</param>
/// <param name="writer">Sends the responses.</param>
/// <param name="isSecret">Picks out, by their full paths, files within it that are never served.</param>
internal sealed class StaticFolder(Folder folder, ResponseWriter writer, Func<string, bool>? isSecret = null)
    : IDisposable
{
    private const long LargestKept = 2 << 20;
    private const string WellKnown = ".well-known/";

    private static readonly FileExtensionContentTypeProvider ContentTypes = new()
    {
        Mappings = { [".avif"] = "image/avif" },
    };

    private readonly MemoryCache kept = new(new MemoryCacheOptions { SizeLimit = 16 << 20 });

    public Folder Folder => folder;

    /// <summary>The names and paths of all the files that it would serve.</summary>
    public IEnumerable<(string Name, string Path)> Files() =>
        folder.Names().Select(name => (name, Find(name)?.Path)).Where(file => file.Path is not null)!;

    public Task? TryServe(HttpContext http, string name)
    {
        if (Find(name) is not var (path, type, state))
        {
            return null;
        }

        var (written, length) = (state.Written, state.Length);
        if (length > LargestKept || !IsText(type))
        {
            http.Response.Headers.CacheControl = ResponseWriter.NoCache;
            var tag = new EntityTagHeaderValue(
                string.Create(CultureInfo.InvariantCulture, $"\"{written.Ticks:x}-{length:x}\"")
            );
            return Results
                .File(File.OpenRead(path), type, lastModified: written, entityTag: tag, enableRangeProcessing: true)
                .ExecuteAsync(http);
        }

        return writer.WriteAsync(http, kept.GetOrCreate((path, state), entry =>
            {
                var body = new Body(File.ReadAllBytes(path), type);
                entry.Size = body.Size;
                return new RenderedPage(StatusCodes.Status200OK, body, Sharing.Revalidate);
            })!);
    }

    public bool Has(string name) => Find(name) is not null;

    public void Dispose() => kept.Dispose();

    private static bool IsText(string type) =>
        type.StartsWith("text/", StringComparison.Ordinal)
        || type.EndsWith("xml", StringComparison.Ordinal)
        || type.EndsWith("json", StringComparison.Ordinal);

    // Only known types, which keeps templates, scripts' sources and databases out, and no hidden files.
    private (string Path, string Type, FileState State)? Find(string name)
    {
        name = name.EndsWith('/') ? name + "index.html" : name;
        var isWellKnown = name.StartsWith(WellKnown, StringComparison.Ordinal);
        var type =
            ContentTypes.TryGetContentType(name, out var known) ? known
            : isWellKnown ? "text/plain"
            : null;
        var isHidden = name[(isWellKnown ? WellKnown.Length : 0)..]
            .Split('/')
            .Any(segment => segment.Length == 0 || segment.StartsWith('.'));
        if (
            type is null
            || isHidden
            || name.Contains('\\')
            || folder.PathOf(name) is not { } path
            || isSecret?.Invoke(path) == true
        )
        {
            return null;
        }

        return FileState.Of(path) is { Exists: true } state ? (path, type, state) : null;
    }
}

using System.Buffers.Text;
using System.Security.Cryptography;
using Microsoft.Extensions.Caching.Memory;
using PageLookup.Rendering;

namespace PageLookup.Publishing.Files;

/// <summary>
/// The URLs of the <c>asset</c> filter. The version is in the query, so that relative URLs in a stylesheet still work,
/// and so does any server of the plain file.
/// </summary>
internal sealed class AssetVersions(PublicFiles files) : IDisposable
{
    public const string QueryStart = "?v=";

    private readonly MemoryCache versions = new(new MemoryCacheOptions { SizeLimit = 10_000 });

    public string? UrlOf(RenderContext context, string reference)
    {
        if (reference.Length == 0)
        {
            return null;
        }

        return files.Use(context, reference) is { } file
            ? context.Urls.Path(file.Name) + QueryOf(file)
            : context.Urls.Link(reference);
    }

    /// <summary>The query that names this content of the file, on every node.</summary>
    public string QueryOf(StaticFile file) => versions.GetOrCreate(file.Identity, entry =>
        {
            entry.Size = 1;
            using var content = file.Open();
            return QueryStart + Base64Url.EncodeToString(SHA256.HashData(content).AsSpan(0, 9));
        })!;

    public void Dispose() => versions.Dispose();
}

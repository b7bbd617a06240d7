using System.Globalization;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.Caching.Memory;
using Microsoft.Net.Http.Headers;
using PageLookup.Publishing;
using PageLookup.Publishing.Files;

namespace PageLookup.Web;

/// <summary>
/// Sends static files. Small text files are compressed once and get ETags from their content, as pages do.
/// </summary>
internal sealed class StaticFileWriter(ResponseWriter writer, AssetVersions versions) : IDisposable
{
    private const long MaxKeptBytes = 2 << 20;

    private readonly MemoryCache kept = new(new MemoryCacheOptions { SizeLimit = 32 << 20 });

    public Task WriteAsync(HttpContext http, StaticFile file)
    {
        var query = http.Request.QueryString.Value;
        if (
            query?.StartsWith(AssetVersions.QueryStart, StringComparison.Ordinal) == true
            && query == versions.QueryOf(file)
        )
        {
            http.Dependencies().KeepForEver();
        }

        if (file.State.Length <= MaxKeptBytes && IsText(file.ContentType))
        {
            return writer.WriteAsync(http, kept.GetOrCreate((file.Path, file.State), entry => Load(file, entry))!);
        }

        var version = string.Create(
            CultureInfo.InvariantCulture,
            $"\"{file.State.Written.Ticks:x}-{file.State.Length:x}\""
        );
        var result = Results.File(
            File.OpenRead(file.Path),
            file.ContentType,
            lastModified: file.State.Written,
            entityTag: new EntityTagHeaderValue(version),
            enableRangeProcessing: true
        );
        writer.WriteCacheHeaders(http, new Dependencies());
        return result.ExecuteAsync(http);
    }

    public void Dispose() => kept.Dispose();

    private static Answer.Content Load(StaticFile file, ICacheEntry entry)
    {
        var body = new Body(File.ReadAllBytes(file.Path), file.ContentType);
        entry.Size = body.Size;
        return new Answer.Content(StatusCodes.Status200OK, body, new Dependencies());
    }

    private static bool IsText(string type) =>
        type.StartsWith("text/", StringComparison.Ordinal)
        || type.EndsWith("xml", StringComparison.Ordinal)
        || type.EndsWith("json", StringComparison.Ordinal);
}

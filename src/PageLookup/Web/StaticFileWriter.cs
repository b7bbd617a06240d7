using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.Caching.Memory;
using Microsoft.Net.Http.Headers;
using PageLookup.Publishing;
using PageLookup.Publishing.Files;

namespace PageLookup.Web;

/// <summary>
/// Sends static files. Small text files are compressed once and get ETags from their content, as pages do.
/// </summary>
internal sealed class StaticFileWriter(ResponseWriter writer, AssetVersions versions, CdnHeaders cdn) : IDisposable
{
    private const long MaxKeptBytes = 2 << 20;

    // A document under this policy runs no script, and is not of the site's origin.
    public const string Sandbox = "sandbox allow-downloads";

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

        if (file is DiskFile)
        {
            cdn.NoteFile(http, file.Name);
        }

        if (file is StoredFile { MayRunScripts: true })
        {
            http.Response.Headers.Append(HeaderNames.ContentSecurityPolicy, Sandbox);
        }

        return kept.Get<Answer.Content>(file.Identity) is { } text
            ? writer.WriteAsync(http, text)
            : ReadAsync(http, file);
    }

    public void Dispose() => kept.Dispose();

    private static bool IsText(string type) =>
        type.StartsWith("text/", StringComparison.Ordinal)
        || type.EndsWith("xml", StringComparison.Ordinal)
        || type.EndsWith("json", StringComparison.Ordinal);

    private async Task ReadAsync(HttpContext http, StaticFile file)
    {
        var eTag = $"\"{file.Version}\"";

        // A browser that has the file already costs no read.
        if (http.Request.Headers.IfNoneMatch == eTag && http.Request.Headers.IfMatch.Count == 0)
        {
            writer.WriteCacheHeaders(http, new Dependencies());
            http.Response.Headers.ETag = eTag;
            http.Response.StatusCode = StatusCodes.Status304NotModified;
            return;
        }

        await using var content = await file.OpenAsync();
        if (content.Length <= MaxKeptBytes && IsText(file.ContentType))
        {
            await writer.WriteAsync(http, Keep(file, content));
            return;
        }

        writer.WriteCacheHeaders(http, new Dependencies());
        var result = Results.File(
            content,
            file.ContentType,
            lastModified: (file as DiskFile)?.State.Written,
            entityTag: new EntityTagHeaderValue(eTag),
            enableRangeProcessing: true
        );
        await result.ExecuteAsync(http);
    }

    private Answer.Content Keep(StaticFile file, Stream content)
    {
        using var bytes = new MemoryStream();
        content.CopyTo(bytes);
        var body = new Body(bytes.ToArray(), file.ContentType);
        var text = new Answer.Content(StatusCodes.Status200OK, body, new Dependencies());
        return kept.Set(file.Identity, text, new MemoryCacheEntryOptions { Size = body.Size });
    }
}

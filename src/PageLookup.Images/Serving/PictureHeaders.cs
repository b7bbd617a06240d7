using Microsoft.Extensions.Caching.Memory;
using Microsoft.Extensions.Logging;
using PageLookup.Images.Pictures;
using PageLookup.Publishing.Files;

namespace PageLookup.Images.Serving;

/// <summary>Keeps the headers of pictures, and logs what is wrong with each one once.</summary>
internal sealed partial class PictureHeaders(ILogger<PictureHeaders> logger) : IDisposable
{
    private readonly MemoryCache known = new(new MemoryCacheOptions { SizeLimit = 20_000 });

    /// <param name="name">What the template calls the picture.</param>
    /// <param name="file">Its file, if there is one.</param>
    public PictureHeader Of(string name, StaticFile? file) => known.GetOrCreate(file?.Identity ?? name, entry =>
        {
            entry.Size = 1;
            var header = Read(file);
            if (header.Fault is { } fault)
            {
                LogFault(name, fault);
            }

            return header;
        })!;

    public void Dispose() => known.Dispose();

    private static PictureHeader Read(StaticFile? file)
    {
        try
        {
            return file is null ? new PictureHeader(null, Fault: "does not exist") : PictureHeader.Read(file);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            return new PictureHeader(null, Fault: $"cannot be read ({error.Message})");
        }
    }

    [LoggerMessage(601, LogLevel.Warning, "The picture /{Name} {Fault}.")]
    private partial void LogFault(string name, string fault);
}

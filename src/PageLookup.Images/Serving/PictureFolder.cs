using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;
using PageLookup.Images.Pictures;

namespace PageLookup.Images.Serving;

/// <summary>The resized pictures on the disk. Past its bound, the oldest go first.</summary>
internal sealed partial class PictureFolder(
    PageLookupOptions options,
    IHostEnvironment environment,
    ILogger<PictureFolder> logger
)
{
    private readonly string root = Path.Combine(environment.ContentRootPath, options.Cache.Folder, "images");
    private readonly long maxBytes = (long)options.Cache.ImageMegabytes << 20;
    private readonly Lock writing = new();

    // The first write measures the folder. Other processes may write to it too, so it is measured again now and then.
    private long roomBeforeMeasuring;
    private bool hasWarned;

    public byte[]? Read(Variant variant)
    {
        try
        {
            return File.Exists(PathOf(variant)) ? File.ReadAllBytes(PathOf(variant)) : null;
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            return null;
        }
    }

    /// <summary>Keeps a picture if it can. Serving goes on without the folder.</summary>
    public void Write(Variant variant, byte[] bytes)
    {
        lock (writing)
        {
            try
            {
                if (bytes.Length <= maxBytes)
                {
                    MakeRoom(bytes.Length);
                    WriteWhole(PathOf(variant), bytes);
                }
            }
            catch (Exception error) when (error is IOException or UnauthorizedAccessException)
            {
                if (!hasWarned)
                {
                    LogUnwritable(root, error.Message);
                }

                hasWarned = true;
            }
        }
    }

    // Browsers keep these for ever, so no reader may ever see a part of one.
    private static void WriteWhole(string path, byte[] bytes)
    {
        var scratch = $"{path}.{Guid.NewGuid():N}";
        using (var file = new FileStream(scratch, FileMode.CreateNew))
        {
            file.Write(bytes);
            file.Flush(flushToDisk: true);
        }

        File.Move(scratch, path, overwrite: true);
    }

    private void MakeRoom(int bytes)
    {
        var folder = Directory.CreateDirectory(root);
        if (bytes > roomBeforeMeasuring)
        {
            roomBeforeMeasuring = Math.Max(maxBytes / 10, bytes);
            var kept = roomBeforeMeasuring;
            foreach (var file in folder.EnumerateFiles().OrderByDescending(file => file.LastWriteTimeUtc))
            {
                kept += file.Length;
                if (kept > maxBytes)
                {
                    file.Delete();
                }
            }
        }

        roomBeforeMeasuring -= bytes;
    }

    private string PathOf(Variant variant) => Path.Combine(root, $"{variant.Checksum}.{variant.Shape.Format}");

    [LoggerMessage(602, LogLevel.Warning, "Resized pictures cannot be kept in {Folder}. Set Cache:Folder. {Reason}")]
    private partial void LogUnwritable(string folder, string reason);
}

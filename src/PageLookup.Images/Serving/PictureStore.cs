using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.Caching.Memory;
using Microsoft.Extensions.Logging;
using PageLookup.Data.Changes;
using PageLookup.Images.Pictures;
using PageLookup.Publishing;
using PageLookup.Publishing.Files;

namespace PageLookup.Images.Serving;

/// <summary>Gives a resized picture from memory or from the disk, or makes it once however many ask.</summary>
internal sealed partial class PictureStore(
    PublicFiles files,
    PictureHeaders headers,
    KnownShapes shapes,
    PictureFolder folder,
    SnapshotSource snapshots,
    ChangeLog log,
    PageSettings settings,
    ILogger<PictureStore> logger
) : IDisposable
{
    private readonly MemoryCache kept = new(new MemoryCacheOptions { SizeLimit = 64 << 20 });
    private readonly SingleFlight<Variant, byte[]?> making = new();

    // The other processors stay free for pages, and the memory for decoding is bounded.
    private readonly SemaphoreSlim turns = new(Math.Clamp(Environment.ProcessorCount / 2, 1, 4));

    public Answer.Content? FindFresh(string path) =>
        path.StartsWith(Variant.Folder, StringComparison.Ordinal)
        && kept.Get<Answer.Content>(path) is { Dependencies.AreFilesUnchanged: true } picture
        && log.Holds(picture.Dependencies.Rows)
            ? picture
            : null;

    /// <summary>The picture, or null if its source is gone, changed or broken, or no template asks for it.</summary>
    public async Task<Answer.Content?> GetAsync(Variant variant)
    {
        var dependencies = new Dependencies();
        var generation = log.Generation;
        var reads = new ReadSet();
        reads.Record();
        var file = await files.UseAsync([variant.Source], dependencies, () => snapshots.GetAsync(settings.Prefix));
        reads.Close(generation);
        dependencies.Complete(reads);
        if (file is null || !IsCurrent(variant, file))
        {
            return null;
        }

        if ((folder.Read(variant) ?? await MakeOnceAsync(variant, file)) is not { } bytes)
        {
            return null;
        }

        dependencies.KeepForEver();
        var picture = new Answer.Content(
            StatusCodes.Status200OK,
            new Body(bytes, variant.Shape.ContentType),
            dependencies
        );
        return kept.Set(variant.Path, picture, new MemoryCacheEntryOptions { Size = picture.Body.Size });
    }

    /// <exception cref="InvalidDataException">The source is cut short or damaged.</exception>
    public byte[] ReadOrMake(Variant variant, StaticFile file)
    {
        if (folder.Read(variant) is not { } bytes)
        {
            bytes = Resizer.Resize(file, variant.Shape);
            folder.Write(variant, bytes);
        }

        return bytes;
    }

    public void Dispose()
    {
        kept.Dispose();
        turns.Dispose();
    }

    private bool IsCurrent(Variant variant, StaticFile file) =>
        file.ContentType.StartsWith("image/", StringComparison.Ordinal)
        && headers.Of(file.Name, file) is { Version: not null } header
        && Variant.Of(file.Name, header, variant.Shape) == variant;

    private async Task<byte[]?> MakeOnceAsync(Variant variant, StaticFile file) =>
        shapes.Admits(variant.Shape) ? await making.RunAsync(variant, () => MakeAsync(variant, file), out _) : null;

    private async Task<byte[]?> MakeAsync(Variant variant, StaticFile file)
    {
        await turns.WaitAsync();
        try
        {
            return kept.TryGetValue(file.Identity, out _)
                ? null
                : await SlowWork.RunAsync(() => ReadOrMake(variant, file));
        }
        catch (InvalidDataException error)
        {
            // This version of the file is not decoded again.
            kept.Set(file.Identity, error.Message, new MemoryCacheEntryOptions { Size = 1024 });
            LogDamaged(error.Message);
            return null;
        }
        finally
        {
            turns.Release();
        }
    }

    [LoggerMessage(603, LogLevel.Warning, "{Problem}")]
    private partial void LogDamaged(string problem);
}

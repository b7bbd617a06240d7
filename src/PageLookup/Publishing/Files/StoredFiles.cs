using Microsoft.Extensions.Caching.Memory;

namespace PageLookup.Publishing.Files;

/// <summary>The files in the database. Their bytes are read when they are needed, once for all who need them.</summary>
internal sealed class StoredFiles(FileTypes types) : IDisposable
{
    private const long MaxKeptBytes = 64 << 20;

    private readonly MemoryCache kept = new(
        new MemoryCacheOptions { SizeLimit = MaxKeptBytes, TrackStatistics = true }
    );
    private readonly SingleFlight<string, byte[]> reading = new();

    /// <summary>Why a row at this path is not served, or null if it is.</summary>
    public string? Refusal(string path) =>
        types.At(path) switch
        {
            _ when !PageIds.IsReachable(path) || path is "" or [.., '/'] => "no URL leads to this path",
            null => "it is hidden, or its type is not known",
            var (_, type) when IsCode(type) => "scripts are never served from the database",
            _ => null,
        };

    public async Task<StoredFile?> FindAsync(Snapshot snapshot, string path)
    {
        if (types.At(path) is not var (name, type) || Refusal(name) is not null)
        {
            return null;
        }

        if (!await snapshot.SharedAsync(typeof(StoredFiles), async () => (await snapshot.Files.AnyAsync(), 0)))
        {
            return null;
        }

        var row = await snapshot.SharedAsync((typeof(StoredFiles), name), async () =>
            (await snapshot.Files.FindAsync([.. PageIds.StoredForms(name)]), 4L * name.Length)
        );
        return row is null ? null : new StoredFile(path, type, row, () => BytesAsync(snapshot, row));
    }

    public void Dispose() => kept.Dispose();

    private static bool IsCode(string type) =>
        type.Contains("script", StringComparison.Ordinal) && !type.Contains("postscript", StringComparison.Ordinal)
        || type.Contains("wasm", StringComparison.Ordinal);

    private Task<byte[]> BytesAsync(Snapshot snapshot, FileRow row) =>
        reading.RunAsync(
            row.Version,
            async () => kept.Get<byte[]>(row.Version) ?? Keep(row.Version, await snapshot.Files.BytesAsync(row)),
            out _
        );

    // A full cache would refuse the new entry, and each download would then get a copy of its own.
    private byte[] Keep(string version, byte[] bytes)
    {
        var size = bytes.Length + 200L;
        while (kept.GetCurrentStatistics()?.CurrentEstimatedSize + size > MaxKeptBytes)
        {
            kept.Compact(kept.Count < 4 ? 1 : 0.25);
        }

        return kept.Set(version, bytes, new MemoryCacheEntryOptions { Size = size });
    }
}

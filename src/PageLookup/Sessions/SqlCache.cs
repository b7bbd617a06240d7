using System.Security.Cryptography;
using System.Text;
using Microsoft.Extensions.Caching.Distributed;
using PageLookup.Data;

namespace PageLookup.Sessions;

/// <summary>An <see cref="IDistributedCache"/> in a table of SQLite, PostgreSQL or MySQL. Writes sweep out what has expired, once a minute at most.</summary>
internal sealed class SqlCache(CacheTable table, TimeProvider clock) : IDistributedCache
{
    private const long SweepMilliseconds = 60_000;

    private long sweptAt;

    private long Now => clock.GetUtcNow().ToUnixTimeMilliseconds();

    public byte[]? Get(string key) => table.Run(CacheTable.Read(Id(key), Now));

    public Task<byte[]?> GetAsync(string key, CancellationToken token = default) =>
        table.RunAsync(CacheTable.Read(Id(key), Now), token);

    public void Refresh(string key) => Get(key);

    public Task RefreshAsync(string key, CancellationToken token = default) => GetAsync(key, token);

    public void Remove(string key) => table.Run(CacheTable.Delete(Id(key)));

    public Task RemoveAsync(string key, CancellationToken token = default) =>
        table.RunAsync(CacheTable.Delete(Id(key)), token);

    public void Set(string key, byte[] value, DistributedCacheEntryOptions options) =>
        table.Run(Write(key, value, options));

    public Task SetAsync(
        string key,
        byte[] value,
        DistributedCacheEntryOptions options,
        CancellationToken token = default
    ) => table.RunAsync(Write(key, value, options), token);

    // A digest fits any key into the column, matches exactly under any collation, and keeps session ids out of backups.
    private static string Id(string key) => Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(key)));

    private Sql Write(string key, byte[] value, DistributedCacheEntryOptions options)
    {
        var (now, last) = (Now, Volatile.Read(ref sweptAt));
        var end = options.AbsoluteExpirationRelativeToNow is { } lifetime
            ? now + (long)lifetime.TotalMilliseconds
            : options.AbsoluteExpiration?.ToUnixTimeMilliseconds() ?? long.MaxValue;
        var sweeps = now - last >= SweepMilliseconds && Interlocked.CompareExchange(ref sweptAt, now, last) == last;
        return table.Write(Id(key), value, (long?)options.SlidingExpiration?.TotalMilliseconds, end, now, sweeps);
    }
}

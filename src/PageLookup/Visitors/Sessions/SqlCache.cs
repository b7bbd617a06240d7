using System.Security.Cryptography;
using System.Text;
using Microsoft.Extensions.Caching.Distributed;
using PageLookup.Data;

namespace PageLookup.Visitors.Sessions;

/// <summary>An <see cref="IDistributedCache"/> in a table of SQLite, PostgreSQL or MySQL. </summary>
internal sealed class SqlCache(CacheTable table, TimeProvider clock) : IDistributedCache
{
    private long Now => clock.GetUtcNow().ToUnixTimeMilliseconds();

    public byte[]? Get(string key) => table.Read(Id(key), Now);

    public Task<byte[]?> GetAsync(string key, CancellationToken token = default) =>
        table.ReadAsync(Id(key), Now, token);

    public void Refresh(string key) => Get(key);

    public Task RefreshAsync(string key, CancellationToken token = default) => GetAsync(key, token);

    public void Remove(string key) => table.Delete(Id(key));

    public Task RemoveAsync(string key, CancellationToken token = default) => table.DeleteAsync(Id(key), token);

    public void Set(string key, byte[] value, DistributedCacheEntryOptions options) =>
        table.Write(Entry(key, value, options), Now);

    public Task SetAsync(
        string key,
        byte[] value,
        DistributedCacheEntryOptions options,
        CancellationToken token = default
    ) => table.WriteAsync(Entry(key, value, options), Now, token);

    // A digest fits any key into the column, matches exactly under any collation, and keeps session ids out of backups.
    private static string Id(string key) => Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(key)));

    private CacheEntry Entry(string key, byte[] value, DistributedCacheEntryOptions options)
    {
        var end = clock.GetUtcNow() + options.AbsoluteExpirationRelativeToNow ?? options.AbsoluteExpiration;
        var slidesBy = (long?)options.SlidingExpiration?.TotalMilliseconds;
        return new CacheEntry(Id(key), value, slidesBy, end?.ToUnixTimeMilliseconds() ?? long.MaxValue);
    }
}

using System.Data.Common;
using Dapper;

namespace PageLookup.Data;

/// <summary>What an entry holds, and when it ends. Times are in milliseconds since 1970.</summary>
/// <param name="Id">Its key's digest.</param>
/// <param name="Value">Its bytes.</param>
/// <param name="SlidesBy">How long it lasts after each read, if reading prolongs it.</param>
/// <param name="EndsAt">When it ends at the latest.</param>
internal sealed record CacheEntry(string Id, byte[] Value, long? SlidesBy, long EndsAt);

/// <summary>The table <c>pagelookup_cache</c>, which is created on first use.</summary>
internal sealed class CacheTable
{
    private const int TimeoutSeconds = 15;
    private const long SweepMilliseconds = 60_000;

    private readonly Func<DbConnection> connect;
    private readonly SqlDialect dialect;
    private volatile bool exists;
    private long sweptAt;

    public CacheTable(Func<DbConnection> connect)
    {
        this.connect = connect;
        using var connection = connect();
        dialect = Providers.DialectOf(connection);
    }

    private static SqlText Probe => $"SELECT 1 FROM pagelookup_cache WHERE 1 = 0";

    /// <summary>Gives an entry's value, and restarts its idle time.</summary>
    public byte[]? Read(string id, long now) => Run(Reading(id, now));

    public Task<byte[]?> ReadAsync(string id, long now, CancellationToken cancellation) =>
        RunAsync(Reading(id, now), cancellation);

    public void Write(CacheEntry entry, long now) => Run(Writing(entry, now));

    public Task WriteAsync(CacheEntry entry, long now, CancellationToken cancellation) =>
        RunAsync(Writing(entry, now), cancellation);

    public void Delete(string id) => Run(Deleting(id));

    public Task DeleteAsync(string id, CancellationToken cancellation) => RunAsync(Deleting(id), cancellation);

    private static SqlText Deleting(string id) => $"DELETE FROM pagelookup_cache WHERE id = {id}";

    private static SqlText Reading(string id, long now) =>
        $"""
            UPDATE pagelookup_cache
            SET expiresAt = CASE WHEN {now} + slidesBy < endsAt THEN {now} + slidesBy ELSE endsAt END
            WHERE id = {id} AND expiresAt > {now} AND slidesBy IS NOT NULL;
            SELECT value FROM pagelookup_cache WHERE id = {id} AND expiresAt > {now}
            """;

    // A write sweeps out what has expired, once a minute at most.
    private SqlText Writing(CacheEntry entry, long now)
    {
        var last = Volatile.Read(ref sweptAt);
        var sweeps = now - last >= SweepMilliseconds && Interlocked.CompareExchange(ref sweptAt, now, last) == last;
        var expiresAt = Math.Min(now + entry.SlidesBy ?? long.MaxValue, entry.EndsAt);
        var slidesBy = entry.SlidesBy is null ? SqlText.Null : (SqlText)$"{entry.SlidesBy}";
        return $"""
            {(sweeps ? (SqlText)$"DELETE FROM pagelookup_cache WHERE expiresAt <= {now};" : SqlText.Empty)}
            INSERT INTO pagelookup_cache (id, value, expiresAt, slidesBy, endsAt)
            VALUES ({entry.Id}, {entry.Value}, {expiresAt}, {slidesBy}, {entry.EndsAt})
            {dialect.OnSameIdUpdate}
              value = {entry.Value}, expiresAt = {expiresAt}, slidesBy = {slidesBy}, endsAt = {entry.EndsAt}
            """;
    }

    private byte[]? Run(SqlText sql)
    {
        using var connection = Open();
        return connection.ExecuteScalar<byte[]>(sql.Command(TimeoutSeconds));
    }

    private async Task<byte[]?> RunAsync(SqlText sql, CancellationToken cancellation)
    {
        await using var connection = exists ? connect() : Open();
        cancellation.ThrowIfCancellationRequested();
        return await connection.ExecuteScalarAsync<byte[]>(
            sql.Command(TimeoutSeconds, cancellation: CancellationToken.None)
        );
    }

    // The probe comes first, so that an account that may not create tables can use one made for it.
    private DbConnection Open()
    {
        var connection = connect();
        if (!exists)
        {
            try
            {
                connection.Execute(Probe.Command(TimeoutSeconds));
            }
            catch (DbException)
            {
                connection.Execute(dialect.CreateCacheTable.Command(TimeoutSeconds));
            }

            exists = true;
        }

        return connection;
    }
}

using System.Data.Common;
using Dapper;

namespace PageLookup.Data;

/// <summary>The table <c>pagelookup_cache</c>, which is created on first use. Times are milliseconds since 1970.</summary>
internal sealed class CacheTable
{
    private const int TimeoutSeconds = 15;

    private readonly Func<DbConnection> connect;
    private readonly SqlDialect dialect;
    private volatile bool exists;

    public CacheTable(Func<DbConnection> connect)
    {
        this.connect = connect;
        using var connection = connect();
        dialect = SqlDialect.Of(connection);
    }

    private static Sql Probe => $"SELECT 1 FROM pagelookup_cache WHERE 1 = 0";

    public static Sql Delete(string id) => $"DELETE FROM pagelookup_cache WHERE id = {id}";

    /// <summary>Gives an entry's value, and restarts its idle time.</summary>
    public static Sql Read(string id, long now) =>
        $"""
            UPDATE pagelookup_cache SET expiresAt = CASE WHEN {now} + slidesBy < endsAt THEN {now} + slidesBy ELSE endsAt END
            WHERE id = {id} AND expiresAt > {now} AND slidesBy IS NOT NULL;
            SELECT value FROM pagelookup_cache WHERE id = {id} AND expiresAt > {now}
            """;

    public Sql Write(string id, byte[] value, long? slidesBy, long endsAt, long now, bool sweeps)
    {
        var expiresAt = Math.Min(now + slidesBy ?? long.MaxValue, endsAt);
        var sliding = slidesBy is null ? (Sql)$"NULL" : (Sql)$"{slidesBy}";
        return $"""
            {(sweeps ? (Sql)$"DELETE FROM pagelookup_cache WHERE expiresAt <= {now};" : Sql.Empty)}
            INSERT INTO pagelookup_cache (id, value, expiresAt, slidesBy, endsAt) VALUES ({id}, {value}, {expiresAt}, {sliding}, {endsAt})
            {dialect.OnSameIdUpdate} value = {value}, expiresAt = {expiresAt}, slidesBy = {sliding}, endsAt = {endsAt}
            """;
    }

    public byte[]? Run(Sql sql)
    {
        using var connection = Open();
        return connection.ExecuteScalar<byte[]>(sql.Command(TimeoutSeconds));
    }

    public async Task<byte[]?> RunAsync(Sql sql, CancellationToken cancellation)
    {
        await using var connection = exists ? connect() : Open();
        cancellation.ThrowIfCancellationRequested();
        return await connection.ExecuteScalarAsync<byte[]>(sql.Command(TimeoutSeconds));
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

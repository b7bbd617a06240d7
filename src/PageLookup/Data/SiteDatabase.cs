using System.Data.Common;
using System.Diagnostics;
using System.Text;
using Dapper;

namespace PageLookup.Data;

/// <summary>Runs the serving queries, and turns every kind of outage into one prompt exception.</summary>
internal sealed class SiteDatabase : IDisposable
{
    private const int QuerySeconds = 10;

    private static readonly TimeSpan LongestLock = TimeSpan.FromSeconds(2);
    private static readonly TimeSpan HealthCheckInterval = TimeSpan.FromMilliseconds(250);

    private readonly SiteMetrics metrics;
    private readonly PreparedConnections prepared;

    public SiteDatabase(DatabaseSettings settings, SiteMetrics metrics)
    {
        Settings = settings;
        this.metrics = metrics;
        using var connection = settings.Connect();
        Dialect = SqlDialect.Of(connection);
        LegacyText = Dialect == SqlDialect.Sqlite && settings.Charset is not UTF8Encoding ? settings.Charset : null;
        prepared = new PreparedConnections(settings.Connect, LegacyText);
    }

    public DatabaseSettings Settings { get; }

    public SqlDialect Dialect { get; }

    public DatabaseHealth Health { get; } = new();

    /// <summary>The encoding of text that a SQLite file holds as raw bytes, if the site is not in UTF-8.</summary>
    public Encoding? LegacyText { get; }

    public async ValueTask<List<Row>> QueryAsync(Sql sql)
    {
        ThrowIfDown();
        var started = Stopwatch.GetTimestamp();
        try
        {
            if (Dialect == SqlDialect.Sqlite)
            {
                List<Row>? rows;
                while ((rows = prepared.TryQuery(sql)) is null)
                {
                    await Task.Delay(Stopwatch.GetElapsedTime(started) < LongestLock ? 5 : throw new TimeoutException("The database is locked."));
                    ThrowIfDown();
                }

                return rows;
            }

            // A hung server may ignore cancellation, so the query is left behind instead.
            var query = RetryAsync(sql);
            while (!query.IsCompleted)
            {
                await ((Task)query).WaitAsync(HealthCheckInterval).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
                if (!query.IsCompleted)
                {
                    ThrowIfDown();
                }
            }

            return await query;
        }
        catch (Exception error) when (error is DbException or TimeoutException or IOException)
        {
            throw new DatabaseUnavailableException(error.Message, error);
        }
        finally
        {
            metrics.Queried(Stopwatch.GetElapsedTime(started));
        }
    }

    /// <summary>Closes the connections that would go on reading a SQLite file that was replaced.</summary>
    public void Reconnect() => prepared.Reconnect();

    public void Dispose() => prepared.Dispose();

    private void ThrowIfDown()
    {
        if (Health.IsDown)
        {
            throw new DatabaseUnavailableException("The database is not answering.");
        }
    }

    private async Task<List<Row>> RetryAsync(Sql sql)
    {
        var started = Stopwatch.GetTimestamp();
        try
        {
            return await ReadAsync(sql);
        }
        catch (DbException error) when (Dialect.IsUnstorableText(error))
        {
            return [];
        }
        catch (DbException) when (Stopwatch.GetElapsedTime(started) < HealthCheckInterval)
        {
            // A pooled connection may have died in a restart, or a prepared statement in an ALTER TABLE.
            return await ReadAsync(sql);
        }
    }

    private async Task<List<Row>> ReadAsync(Sql sql)
    {
        if (Dialect == SqlDialect.MySql)
        {
            return await prepared.QueryAsync(sql, QuerySeconds);
        }

        await using var connection = Settings.Connect();
        await connection.OpenAsync();
        return await RowReader.ReadAllAsync(await connection.ExecuteReaderAsync(sql.Command(QuerySeconds)));
    }
}

using System.Data.Common;
using System.Diagnostics;
using System.Text;
using Dapper;

namespace PageLookup.Data;

/// <summary>Runs the serving queries, and turns every kind of outage into one prompt exception.</summary>
internal sealed class SiteDatabase : IDisposable
{
    private static readonly TimeSpan HealthCheckInterval = TimeSpan.FromMilliseconds(250);

    private readonly SiteMetrics metrics;

    // SQLite's driver sleeps on the calling thread while the file is locked. The gate leaves a thread for cached pages.
    private readonly SemaphoreSlim? gate;

    public SiteDatabase(DatabaseSettings settings, SiteMetrics metrics)
    {
        Settings = settings;
        this.metrics = metrics;
        using var connection = settings.Connect();
        Dialect = SqlDialect.Of(connection);
        if (Dialect == SqlDialect.Sqlite)
        {
            gate = new SemaphoreSlim(Math.Max(1, Environment.ProcessorCount - 1));
            LegacyText = settings.Charset is UTF8Encoding ? null : settings.Charset;
        }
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
            // A hung server may ignore cancellation, so the query is left behind instead.
            var query = RunAsync(sql);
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

    public void Dispose() => gate?.Dispose();

    private void ThrowIfDown()
    {
        if (Health.IsDown)
        {
            throw new DatabaseUnavailableException("The database is not answering.");
        }
    }

    private async Task<List<Row>> RunAsync(Sql sql)
    {
        await (gate?.WaitAsync() ?? Task.CompletedTask);
        try
        {
            ThrowIfDown();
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
        finally
        {
            gate?.Release();
        }
    }

    private async Task<List<Row>> ReadAsync(Sql sql)
    {
        await using var connection = Settings.Connect();
        await connection.OpenAsync();

        // On SQLite the time-out is the wait for a lock, not for the query.
        await using var reader = await connection.ExecuteReaderAsync(sql.Command(gate is null ? Settings.QuerySeconds : 2));
        var rowReader = new RowReader(reader, LegacyText);
        var rows = new List<Row>();
        while (await reader.ReadAsync())
        {
            rows.Add(rowReader.Current());
        }

        return rows;
    }
}

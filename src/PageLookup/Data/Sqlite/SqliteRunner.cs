using System.Data;
using System.Data.Common;
using System.Diagnostics;

namespace PageLookup.Data.Sqlite;

/// <summary>Reads on the caller's thread, and waits for an editor's lock without holding one.</summary>
internal sealed class SqliteRunner(SiteDatabase database) : QueryRunner
{
    // The driver sleeps on its thread while the file is locked, and zero means for ever. Below zero, it gives up at
    // once.
    private const int NoWait = -1;

    private static readonly TimeSpan MaxLockWait = TimeSpan.FromSeconds(2);
    private const int MinTries = 20;
    private static readonly TimeSpan RetryInterval = TimeSpan.FromMilliseconds(5);

    private readonly KeptConnections connections = new(database.Settings.Connect);

    public override ValueTask<List<Row>> QueryAsync(SqlText sql) =>
        TryQuery(sql) is { } rows ? new(rows) : new(RetryAsync(sql));

    public override void Reconnect() => connections.Reconnect();

    private async Task<List<Row>> RetryAsync(SqlText sql)
    {
        var started = Stopwatch.GetTimestamp();
        bool IsHopeless() => database.Health.IsDown || Stopwatch.GetElapsedTime(started) > MaxLockWait;

        // On a busy machine, the time can pass with hardly a try.
        for (var tries = 0; tries < MinTries || !IsHopeless(); tries++)
        {
            await Task.Delay(RetryInterval);
            if (TryQuery(sql) is { } rows)
            {
                return rows;
            }
        }

        throw new TimeoutException("The database is locked.");
    }

    // Null if an editor holds the file's lock.
    private List<Row>? TryQuery(SqlText sql)
    {
        var held = connections.Take();
        try
        {
            if (held.Connection.State == ConnectionState.Closed)
            {
                held.Connection.Open();
            }

            var rows = RowReader.ReadAll(held.CommandFor(sql, NoWait, out _).ExecuteReader(), database.LegacyText);
            connections.Return(held);
            return rows;
        }
        catch (DbException error) when (error.Message.Contains("database is locked", StringComparison.Ordinal))
        {
            connections.Return(held);
            return null;
        }
        catch
        {
            held.Dispose();
            throw;
        }
    }
}

using System.Data.Common;
using System.Diagnostics;

namespace PageLookup.Data.Connections;

/// <summary>What the database servers share: they can hang, and their connections can die unseen.</summary>
internal abstract class ServerRunner(SiteDatabase database) : QueryRunner
{
    protected const int QuerySeconds = 10;

    private static readonly TimeSpan HealthCheckInterval = TimeSpan.FromMilliseconds(250);

    // A hung server may ignore cancellation, so the query is left behind instead.
    public override async ValueTask<List<Row>> QueryAsync(SqlText sql)
    {
        var query = RetryAsync(sql);
        while (!query.IsCompleted)
        {
            await ((Task)query).WaitAsync(HealthCheckInterval).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
            if (!query.IsCompleted)
            {
                database.Health.ThrowIfDown();
            }
        }

        return await query;
    }

    protected abstract Task<List<Row>> ReadAsync(SqlText sql);

    protected DbConnection Connect() => database.Settings.Connect();

    private async Task<List<Row>> RetryAsync(SqlText sql)
    {
        var started = Stopwatch.GetTimestamp();
        try
        {
            return await ReadAsync(sql);
        }
        catch (DbException error)
            when (database.KindOf(error) == FailureKind.Outage
                && Stopwatch.GetElapsedTime(started) < HealthCheckInterval
            )
        {
            // A pooled connection may have died in a restart.
            return await ReadAsync(sql);
        }
    }
}

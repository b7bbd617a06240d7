using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;
using PageLookup.Common;
using PageLookup.Data.Sql;

namespace PageLookup.Data.Changes;

/// <summary>
/// Polls the database and counts its changes. Whatever is cached carries the count from before it was read, so a render
/// that overlaps a commit goes stale with the next poll.
/// </summary>
internal sealed partial class ChangeWatcher(SiteDatabase database, SiteMetrics metrics, ILogger<ChangeWatcher> logger)
    : IHostedService,
        IDisposable
{
    private static readonly TimeSpan RetryInterval = TimeSpan.FromMilliseconds(200);
    private static readonly TimeSpan MaxStartWait = TimeSpan.FromSeconds(2);

    private readonly TaskCompletionSource started = new(TaskCreationOptions.RunContinuationsAsynchronously);
    private readonly TaskCompletionSource stopped = new(TaskCreationOptions.RunContinuationsAsynchronously);
    private volatile bool stopping;
    private volatile bool wasAsked;
    private long generation;

    /// <summary>
    /// The count of changes. Every request reads it, which is how the watcher knows that the site is busy.
    /// </summary>
    public long Generation
    {
        get
        {
            // Writing it every time would have the cores fight over it.
            if (!wasAsked)
            {
                wasAsked = true;
            }

            return Volatile.Read(ref generation);
        }
    }

    // A thread of its own keeps time when the pool is saturated, and costs less than timers when the server is idle.
    public async Task StartAsync(CancellationToken cancellationToken)
    {
        new Thread(Watch) { IsBackground = true, Name = "PageLookup changes" }.Start();
        await started
            .Task.WaitAsync(MaxStartWait, cancellationToken)
            .ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
    }

    public async Task StopAsync(CancellationToken cancellationToken)
    {
        stopping = true;
        await stopped
            .Task.WaitAsync(TimeSpan.FromMilliseconds(100), cancellationToken)
            .ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
    }

    public void Dispose() => stopping = true;

    private void Watch()
    {
        var sign = database.Dialect.CreateChangeDetector(database);
        string? last = null;
        var hasWorked = false;
        while (!stopping)
        {
            database.Health.Asking();

            // A dropped idle connection is no outage, so one failure gets a second try at once.
            var (now, error) = Read(sign) is { Error: null } first ? first : Read(sign);
            if (now is not null && now != last)
            {
                Interlocked.Increment(ref generation);
                metrics.Changed();
            }

            // A sign that is undecided leaves the last one standing. After an outage, any sign counts as a change.
            last = error is null ? now ?? last : null;
            hasWorked |= error is null;
            var isFault = error is not null && !hasWorked && database.KindOf(error) != FailureKind.Outage;
            if (database.Health.Answered(error is null, isFault ? error!.Message : null) && !stopping)
            {
                Report(error);
            }

            started.TrySetResult();
            var pause = error is null ? sign.Interval(isBusy: wasAsked) : RetryInterval;
            wasAsked = false;
            Thread.Sleep(pause);
        }

        Disconnect(sign);
        stopped.TrySetResult();
    }

    private static (string? Sign, Exception? Error) Read(ChangeDetector sign)
    {
        try
        {
            return (sign.Read(), null);
        }
        catch (Exception error)
        {
            Disconnect(sign);
            return (null, error);
        }
    }

    private static void Disconnect(ChangeDetector sign)
    {
        try
        {
            sign.Disconnect();
        }
        catch (Exception)
        {
            // The connection is already broken or its pool disposed, and an exception here would end the process.
        }
    }

    private void Report(Exception? error)
    {
        if (error is null)
        {
            LogRecovered();
        }
        else
        {
            LogUnavailable(error.Message);
        }
    }

    [LoggerMessage(101, LogLevel.Warning, "The database is unavailable, so only cached pages are served: {Reason}")]
    private partial void LogUnavailable(string reason);

    [LoggerMessage(102, LogLevel.Information, "The database is available again.")]
    private partial void LogRecovered();
}

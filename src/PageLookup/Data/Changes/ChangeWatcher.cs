using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;

namespace PageLookup.Data.Changes;

/// <summary>
/// Polls the database and adds its changes to the log. Whatever is cached carries the count from before it was read, so
/// a render that overlaps a commit goes stale with the next poll.
/// </summary>
internal sealed partial class ChangeWatcher(
    SiteDatabase database,
    Func<ChangeDetector> createDetector,
    ChangeLog log,
    SiteMetrics metrics,
    ILogger<ChangeWatcher> logger
) : IHostedService, IDisposable
{
    private static readonly TimeSpan RetryInterval = TimeSpan.FromMilliseconds(200);
    private static readonly TimeSpan MaxStartWait = TimeSpan.FromSeconds(2);

    private readonly TaskCompletionSource stopped = new(TaskCreationOptions.RunContinuationsAsynchronously);
    private volatile bool stopping;
    private TaskCompletionSource polled = new(TaskCreationOptions.RunContinuationsAsynchronously);

    /// <summary>Ends with the poll that is running, or else with the next.</summary>
    public Task Polled => Volatile.Read(ref polled).Task;

    // A thread of its own keeps time when the pool is saturated, and costs less than timers when the server is idle.
    public async Task StartAsync(CancellationToken cancellationToken)
    {
        var first = Polled;
        new Thread(Watch) { IsBackground = true, Name = "PageLookup changes" }.Start();
        await first.WaitAsync(MaxStartWait, cancellationToken).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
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
        var detector = createDetector();
        var follower = new HistoryFollower(detector, logger);
        var hasWorked = false;
        while (!stopping)
        {
            database.Health.Asking();

            // A dropped idle connection is no outage, so one failure gets a second try at once.
            var error = Poll(detector, follower) is null ? null : Poll(detector, follower);
            if (error is not null)
            {
                // After an outage, anything may have changed.
                follower.Forget();
            }

            hasWorked |= error is null;
            var isFault = error is not null && !hasWorked && database.KindOf(error) != FailureKind.Outage;
            if (database.Health.Answered(error is null, isFault ? error!.Message : null) && !stopping)
            {
                Report(error);
            }

            Interlocked.Exchange(ref polled, new(TaskCreationOptions.RunContinuationsAsynchronously)).SetResult();
            var pause = error is null ? detector.Interval(log.TakeDemand(), follower.IsFollowing) : RetryInterval;
            Thread.Sleep(pause);
        }

        Disconnect(detector);
        stopped.TrySetResult();
    }

    private Exception? Poll(ChangeDetector detector, HistoryFollower follower)
    {
        try
        {
            if (follower.Read() is var changes && !ReferenceEquals(changes, ChangeSet.Nothing))
            {
                log.Add(changes);
                metrics.Changed();
            }

            return null;
        }
        catch (Exception error)
        {
            // Edits may have been passed over and not yet added to the log.
            if (follower.IsFollowing)
            {
                follower.Forget();
            }

            Disconnect(detector);
            return error;
        }
    }

    private static void Disconnect(ChangeDetector detector)
    {
        try
        {
            detector.Disconnect();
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

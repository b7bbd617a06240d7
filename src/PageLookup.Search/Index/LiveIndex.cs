using System.Diagnostics;
using Lucene.Net.Search;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;
using PageLookup.Data;
using PageLookup.Data.Changes;
using PageLookup.Pages;

namespace PageLookup.Search.Index;

/// <summary>
/// Builds the index on first use and keeps it current, on a thread of its own. An index that fails is built again, and
/// if the folder fails twice it is kept in memory.
/// </summary>
internal sealed partial class LiveIndex(
    SnapshotSource snapshots,
    ChangeLog log,
    PageLookupOptions options,
    IHostEnvironment environment,
    TimeProvider clock,
    ILogger<LiveIndex> logger
) : IDisposable
{
    // Reading every page again takes no more than about one part in this many of a core.
    private const int RescanShare = 10;

    private static readonly TimeSpan RetryInterval = TimeSpan.FromSeconds(1);

    private readonly CancellationTokenSource stopping = new();
    private readonly TaskCompletionSource built = new(TaskCreationOptions.RunContinuationsAsynchronously);
    private readonly Lock starting = new();
    private Task? running;
    private volatile IndexFiles? ready;
    private volatile Exception? damage;

    public IReadOnlyList<string> Columns { get; } =
        options.Search.Columns.Split(',', StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries);

    /// <summary>Starts the first build, unless it has begun, and ends when that does.</summary>
    public Task BuildAsync()
    {
        lock (starting)
        {
            // The thread must not belong to the request that happened to start it.
            using var detached = ExecutionContext.SuppressFlow();
            running ??= Task.Factory.StartNew(Run, default, TaskCreationOptions.LongRunning, TaskScheduler.Default);
            return built.Task;
        }
    }

    /// <summary>A window of the hits, or null while the index is being built.</summary>
    public (int Total, List<Hit> Hits)? Search(Query query, int offset, int count)
    {
        var files = ready;
        try
        {
            return files?.Search(query, offset, count);
        }
        catch (Exception error)
        {
            // Damaged bytes can make Lucene throw anything.
            damage = files == ready ? error : damage;
            return null;
        }
    }

    public void Dispose()
    {
        if (!stopping.IsCancellationRequested)
        {
            stopping.Cancel();
            running?.Wait();
        }
    }

    private void Run()
    {
        var folder = Path.Combine(environment.ContentRootPath, options.Cache.Folder);
        for (var failures = 0; !stopping.IsCancellationRequested; failures++)
        {
            try
            {
                using var files = new IndexFiles(failures < 2 ? folder : null, isFresh: failures > 0);
                Follow(files);
            }
            catch (Exception error) when (!stopping.IsCancellationRequested)
            {
                ready = null;
                damage = null;
                LogFailure(folder, failures == 0 ? "" : " in memory", error.Message);
                stopping.Token.WaitHandle.WaitOne(failures < 2 ? TimeSpan.Zero : 10 * RetryInterval);
            }
            catch (Exception)
            {
                // The application is ending, and the next start catches up with whatever was left undone.
            }
        }
    }

    private void Follow(IndexFiles files)
    {
        var (seen, validUntil, pause) = (long.MinValue, DateTimeOffset.MinValue, TimeSpan.Zero);
        var sinceRescan = Stopwatch.StartNew();
        while (!stopping.IsCancellationRequested)
        {
            if (damage is { } error)
            {
                throw new IOException(error.Message, error);
            }

            // A scheduled instant may concern any page. While a rescan must wait, single pages go on being indexed.
            var changes = log.Since(seen);
            var isRescan = changes.Pages is null || (clock.GetUtcNow() >= validUntil && sinceRescan.Elapsed >= pause);
            if (isRescan ? sinceRescan.Elapsed < pause : changes.Generation == seen)
            {
                WaitForChange(changes.Generation, isRescan ? pause - sinceRescan.Elapsed : RetryInterval / 2);
                continue;
            }

            var timer = Stopwatch.StartNew();
            if (TryUpdate(files, isRescan ? null : changes.Pages) is not { } snapshot)
            {
                stopping.Token.WaitHandle.WaitOne(RetryInterval);
                continue;
            }

            seen = changes.Generation;
            validUntil = isRescan || snapshot.Now < validUntil ? snapshot.ValidUntil : validUntil;
            if (isRescan)
            {
                pause = ready is null ? TimeSpan.Zero : RescanShare * timer.Elapsed;
                sinceRescan.Restart();
            }

            ready = files;
            built.TrySetResult();
        }
    }

    private void WaitForChange(long seen, TimeSpan longest)
    {
        using var patience = CancellationTokenSource.CreateLinkedTokenSource(stopping.Token);
        patience.CancelAfter(longest > TimeSpan.Zero ? longest : TimeSpan.Zero);
        Task change = log.FollowAsync(seen, patience.Token).FirstAsync().AsTask();
        change.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing).GetAwaiter().GetResult();
    }

    private Snapshot? TryUpdate(IndexFiles files, IReadOnlySet<long>? pages)
    {
        try
        {
            var site = Site.OpenAsync(snapshots, options).AsTask().GetAwaiter().GetResult();
            new Indexer(files, site, Columns, stopping.Token).Update(pages);
            return site.Snapshot;
        }
        catch (Exception error) when (error is DatabaseUnavailableException or DatabaseFaultException)
        {
            // Requests meet the same failure, and report it.
            return null;
        }
    }

    [LoggerMessage(
        401,
        LogLevel.Warning,
        "The search index in {Folder} cannot be used, so it is built again{Where}: {Reason}"
    )]
    private partial void LogFailure(string folder, string where, string reason);
}

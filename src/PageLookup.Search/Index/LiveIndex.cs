using System.Diagnostics;
using Lucene.Net.Search;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;
using PageLookup.Data.Changes;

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

    // Only the index's own thread uses these.
    private long seen;
    private bool needsRescan;
    private DateTimeOffset validUntil;

    public SearchedPages Searched { get; } = new(options.Search.Columns);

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

    /// <summary>Asks the index, or gives null while that is being built.</summary>
    public T? Search<T>(Func<IndexSearcher, T> ask)
        where T : class
    {
        var files = ready;
        try
        {
            return files?.Search(ask);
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
        seen = log.Generation;
        needsRescan = true;
        var pause = TimeSpan.Zero;
        var sinceRescan = Stopwatch.StartNew();
        while (!stopping.IsCancellationRequested)
        {
            if (damage is { } error)
            {
                throw new IOException(error.Message, error);
            }

            try
            {
                // Edits that the history names never wait for a rescan.
                CatchUp(files);
                needsRescan |= clock.GetUtcNow() >= validUntil;
                if (!needsRescan || sinceRescan.Elapsed < pause)
                {
                    WaitForChange(needsRescan ? pause - sinceRescan.Elapsed : RetryInterval / 2);
                    continue;
                }

                var timer = Stopwatch.StartNew();
                Rescan(files);
                if (ready is null)
                {
                    files.Settle();
                }

                pause = ready is null ? TimeSpan.Zero : RescanShare * timer.Elapsed;
                sinceRescan.Restart();
                ready = files;
                built.TrySetResult();
            }
            catch (Exception failure) when (failure is DatabaseUnavailableException or DatabaseFaultException)
            {
                // Requests meet the same failure, and report it.
                needsRescan = true;
                stopping.Token.WaitHandle.WaitOne(RetryInterval);
            }
        }
    }

    private void Rescan(IndexFiles files)
    {
        var site = OpenSite();
        needsRescan = false;
        validUntil = site.Snapshot.ValidUntil;
        IndexerOf(files, site).UpdateAll(() => CatchUp(files));
    }

    /// <returns>The internalIds of the pages that it has read again.</returns>
    private IReadOnlyCollection<long> CatchUp(IndexFiles files)
    {
        if (log.Generation == seen)
        {
            return [];
        }

        var changes = log.Since(seen);
        var site = OpenSite();
        IndexerOf(files, site).Update(changes.Known);
        seen = changes.Generation;
        needsRescan |= !changes.IsComplete;

        // A scheduled instant may concern any page, so one that has passed still calls for its rescan.
        if (site.Snapshot.Now < validUntil)
        {
            validUntil = site.Snapshot.ValidUntil;
        }

        return changes.Known;
    }

    private Site OpenSite() => Site.OpenAsync(snapshots, options).AsTask().GetAwaiter().GetResult();

    private Indexer IndexerOf(IndexFiles files, Site site) => new(files, site, Searched, LogUnparsed, stopping.Token);

    private void WaitForChange(TimeSpan longest)
    {
        using var patience = CancellationTokenSource.CreateLinkedTokenSource(stopping.Token);
        patience.CancelAfter(longest > TimeSpan.Zero ? longest : TimeSpan.Zero);
        Task change = log.FollowAsync(seen, patience.Token).FirstAsync().AsTask();
        change.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing).GetAwaiter().GetResult();
    }

    [LoggerMessage(402, LogLevel.Warning, "The text of /{PageId} is searched as it was typed: {Reason}")]
    private partial void LogUnparsed(string pageId, string reason);

    [LoggerMessage(
        401,
        LogLevel.Warning,
        "The search index in {Folder} cannot be used, so it is built again{Where}: {Reason}"
    )]
    private partial void LogFailure(string folder, string where, string reason);
}

using System.Diagnostics;
using Microsoft.Extensions.Hosting;
using PageLookup.Data.Changes;

namespace PageLookup.Caching;

/// <summary>
/// After a change that the history does not explain, asks which of the cached pages are no longer live, so that an
/// outage does not bring them back. It then pauses twenty times as long as that took.
/// </summary>
internal sealed class WithdrawnPages(
    PageStore store,
    ChangeLog log,
    SnapshotSource snapshots,
    DatabaseSettings database
) : BackgroundService
{
    private static readonly TimeSpan MaxPause = TimeSpan.FromSeconds(5);

    protected override async Task ExecuteAsync(CancellationToken stoppingToken)
    {
        // An application's own query may find pages that are in no table of the site.
        if (!store.IsOn || database.PageQuery is not null)
        {
            return;
        }

        await foreach (var changes in log.FollowAsync(0, stoppingToken))
        {
            var clock = Stopwatch.StartNew();
            if (!changes.IsComplete && await SweepAsync())
            {
                var pause = 20 * clock.Elapsed;
                await Task.Delay(pause < MaxPause ? pause : MaxPause, stoppingToken);
            }
        }
    }

    private async Task<bool> SweepAsync()
    {
        try
        {
            if (store.ShownPages() is { Count: > 0 } shown)
            {
                var snapshot = await snapshots.GetAsync(database.Prefix);
                log.Withdrawals.Add(await snapshot.Pages.WithdrawnAmongAsync(shown), snapshot.Generation);
            }

            return true;
        }
        catch (Exception error) when (error is DatabaseUnavailableException or DatabaseFaultException)
        {
            // The end of an outage counts as a change, which brings another pass.
            return false;
        }
    }
}

using System.Diagnostics;
using Microsoft.Extensions.Hosting;
using PageLookup.Data;
using PageLookup.Data.Changes;

namespace PageLookup.Caching;

/// <summary>
/// Removes the stale copies of pages that have been drafted or deleted, which an outage would otherwise bring back.
/// After each pass it pauses a hundred times as long as that took.
/// </summary>
internal sealed class WithdrawnPages(
    PageStore store,
    ChangeLog log,
    SnapshotSource snapshots,
    DatabaseSettings database
) : BackgroundService
{
    private static readonly TimeSpan MaxPause = TimeSpan.FromSeconds(30);

    protected override async Task ExecuteAsync(CancellationToken stoppingToken)
    {
        // An application's own query may find pages that are in no table of the site.
        if (!store.IsOn || database.PageQuery is not null)
        {
            return;
        }

        await foreach (var _ in log.FollowAsync(0, stoppingToken))
        {
            var clock = Stopwatch.StartNew();
            if (await SweepAsync())
            {
                await Task.Delay(
                    TimeSpan.FromTicks(Math.Min(100 * clock.Elapsed.Ticks, MaxPause.Ticks)),
                    stoppingToken
                );
            }
        }
    }

    private async Task<bool> SweepAsync()
    {
        var stale = store.StalePages().Where(copy => copy.Page.StoredId is not null).ToList();
        try
        {
            var snapshot = stale.Count == 0 ? null : await snapshots.GetAsync(database.Prefix);
            var live = snapshot is null
                ? []
                : await snapshot.Pages.FindKeysAsync(stale.Select(copy => copy.Page.StoredId!));
            stale.FindAll(copy => !live.ContainsKey(copy.Page.StoredId!)).ForEach(copy => store.RemovePage(copy.Key));
            return true;
        }
        catch (Exception error) when (error is DatabaseUnavailableException or DatabaseFaultException)
        {
            // The end of an outage counts as a change, which brings another pass.
            return false;
        }
    }
}

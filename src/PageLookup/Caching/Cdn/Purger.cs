using System.Diagnostics;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;

namespace PageLookup.Caching.Cdn;

/// <summary>Sends the queue to the CDN, away from any request, and tries again until it is taken.</summary>
internal sealed partial class Purger(CdnOptions options, PurgeQueue queue, SiteMetrics metrics, ILogger<Purger> logger)
    : BackgroundService
{
    private static readonly TimeSpan FirstPause = TimeSpan.FromMilliseconds(250);
    private static readonly TimeSpan MaxPause = TimeSpan.FromSeconds(30);
    private static readonly TimeSpan MaxAskedPause = TimeSpan.FromMinutes(10);
    private static readonly TimeSpan LongOutage = TimeSpan.FromMinutes(5);

    protected override async Task ExecuteAsync(CancellationToken stoppingToken)
    {
        if (CdnService.Of(options.Kind) is not { } service)
        {
            return;
        }

        // A redirect would take the token to another host.
        using var client = new HttpClient(
            new SocketsHttpHandler { AllowAutoRedirect = false, PooledConnectionLifetime = TimeSpan.FromMinutes(5) }
        );
        client.Timeout = TimeSpan.FromSeconds(10);
        while (true)
        {
            await PurgeUntilTakenAsync(client, service, stoppingToken);
        }
    }

    private async Task PurgeUntilTakenAsync(HttpClient client, CdnService service, CancellationToken stopping)
    {
        var topics = await queue.TakeAsync(stopping);
        var outage = Stopwatch.StartNew();
        for (var pause = FirstPause; ; pause = pause * 2 < MaxPause ? pause * 2 : MaxPause)
        {
            var failure = await PurgeAsync(client, service, topics, stopping);
            Report(failure);
            if (failure is null)
            {
                return;
            }

            queue.Add(outage.Elapsed < LongOutage ? topics : [Topic.Site]);
            await Task.Delay(failure.AskedPause > pause ? failure.AskedPause.Value : pause, stopping);
            topics = await queue.TakeAsync(stopping);
        }
    }

    private async Task<Failure?> PurgeAsync(
        HttpClient client,
        CdnService service,
        HashSet<Topic> topics,
        CancellationToken stopping
    )
    {
        foreach (var (sent, keys) in CdnKeys.OfChange(topics).Chunk(service.KeysPerPurge).Index())
        {
            var failure = await SendAsync(client, service, keys, stopping);
            metrics.Purged(failure is null ? "ok" : "failed");
            if (failure is not null)
            {
                // Under a low rate limit, the last of many requests would never get its turn.
                if (sent > 0)
                {
                    topics.Add(Topic.Site);
                }

                return failure;
            }

            await Task.Delay(service.Pause, stopping);
        }

        return null;
    }

    // An answer's text may repeat the token, so only its status is told.
    private async Task<Failure?> SendAsync(
        HttpClient client,
        CdnService service,
        string[] keys,
        CancellationToken stopping
    )
    {
        try
        {
            using var request = service.Purge(options, keys);
            using var response = await client.SendAsync(request, stopping);
            if (response.IsSuccessStatusCode)
            {
                return await service.Accepts(response.Content) ? null : new Failure("its answer reports no success");
            }

            var asked = response.Headers.RetryAfter?.Delta;
            return new Failure(
                $"it answers with status {(int)response.StatusCode}",
                asked > MaxAskedPause ? MaxAskedPause : asked
            );
        }
        catch (Exception error) when (!stopping.IsCancellationRequested)
        {
            return new Failure(
                error switch
                {
                    HttpRequestException failed => $"the request fails with {failed.HttpRequestError}",
                    OperationCanceledException => "it does not answer in time",
                    _ => "its answer cannot be read",
                }
            );
        }
    }

    private void Report(Failure? failure)
    {
        if (failure is not null && !queue.IsFailing)
        {
            LogFailing(options.PurgeUrl!.Authority, failure.Reason);
        }
        else if (failure is null && queue.IsFailing)
        {
            LogRecovered();
        }

        queue.IsFailing = failure is not null;
    }

    [LoggerMessage(801, LogLevel.Warning, "The CDN may give old pages, since a purge at {Host} has failed: {Reason}.")]
    private partial void LogFailing(string host, string reason);

    [LoggerMessage(802, LogLevel.Information, "The CDN takes purges again.")]
    private partial void LogRecovered();

    private sealed record Failure(string Reason, TimeSpan? AskedPause = null);
}

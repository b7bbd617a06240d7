using System.Diagnostics;
using Dapper;

namespace PageLookup.Benchmarks;

/// <summary>What being live costs: the delay of an edit, the rate with steady edits, and the idle polling.</summary>
internal static class Edits
{
    private const int Samples = 100;
    private const int EditInterval = 10;
    private const int Node = 100;

    public static async Task RunAsync(Bench bench)
    {
        foreach (var database in Bench.Databases)
        {
            var site = bench.Site(database, 1000);
            using var server = await Server.ServeAsync(site);
            using var editor = site.Connect();
            var count = 0;
            string Edit()
            {
                var body = $"edit {++count}.";
                editor.Execute(
                    $"UPDATE cgiapp_pages SET body = @body WHERE lang = 'en' "
                        + $"AND internalId = {ReferenceSite.FirstId + Node}",
                    new { body }
                );
                return body;
            }

            await DelaysAsync(server, site, Edit, Samples / 4);
            var delays = await DelaysAsync(server, site, Edit, database == "mysql" ? Samples / 2 : Samples);
            var (slowest, limit) = (
                delays[(int)Math.Ceiling(delays.Count * 0.99) - 1],
                database == "mysql" ? 1000 : 100
            );
            bench.Report(
                $"commit to new bytes, {database}",
                $"{slowest:F0} ms at the 99th percentile, median {Rounds.Median(delays):F0} ms",
                $"{limit:N0} ms or less",
                slowest <= limit
            );

            List<double> quiet = [],
                edited = [];
            for (var round = 0; round < 2; round++)
            {
                await Bench.RateAsync(server, site, 2);
                quiet.Add(await Bench.RateAsync(server, site, EditInterval));
                var load = Bench.RateAsync(server, site, EditInterval);
                await Task.Delay(TimeSpan.FromSeconds(2));
                Edit();
                edited.Add(await load);
            }

            var kept = edited.Sum() / quiet.Sum();
            bench.Report(
                $"cached with an edit every {EditInterval} s, {database}",
                $"{kept:F2} of the rate with none, no errors",
                "0.8 or more",
                kept >= 0.8
            );

            await Task.Delay(TimeSpan.FromSeconds(5));
            var (before, clock) = (server.ProcessorTime, Stopwatch.StartNew());
            await Task.Delay(TimeSpan.FromSeconds(10));
            var idle = 100 * ((server.ProcessorTime - before) / clock.Elapsed);
            bench.Report($"idle, {database}", $"{idle:F2}% of a core", "under 1%", idle < 1);
            editor.Execute(
                $"UPDATE cgiapp_pages SET body = @body WHERE lang = 'en' "
                    + $"AND internalId = {ReferenceSite.FirstId + Node}",
                new { body = ReferenceSite.Body(Node) }
            );
        }
    }

    // The pauses let the cache get warm again. They are random, so that commits fall anywhere between two polls.
    private static async Task<List<double>> DelaysAsync(
        Server server,
        ReferenceSite site,
        Func<string> edit,
        int samples
    )
    {
        List<double> delays = [];
        var random = new Random(1);
        while (delays.Count < samples)
        {
            for (var load = Bench.RateAsync(server, site, 10); !load.IsCompleted || await load < 0; )
            {
                await Task.Delay(random.Next(400, 500));
                var (body, clock) = (edit(), Stopwatch.StartNew());
                while (!(await server.TextAsync(ReferenceSite.PathOf("en", Node))).Contains(body))
                {
                    await Task.Delay(1);
                }

                delays.Add(clock.Elapsed.TotalMilliseconds);
            }
        }

        return [.. delays.Order()];
    }
}

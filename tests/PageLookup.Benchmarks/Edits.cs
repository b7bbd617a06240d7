using System.Data.Common;
using System.Diagnostics;
using Dapper;

namespace PageLookup.Benchmarks;

/// <summary>What being live costs: the delay of an edit, the rate with steady edits, and the idle polling.</summary>
internal static class Edits
{
    private const int Samples = 100;
    private const int ReadNode = 100;
    private const int RoundSeconds = 2;

    // The load never asks for the not-found page.
    private const int UnreadNode = 404 - ReferenceSite.FirstId;

    public static async Task RunAsync(Bench bench)
    {
        foreach (var database in Bench.Databases)
        {
            var site = bench.Site(database, 6000, hasHistory: true);
            using var server = await Server.ServeAsync(site);
            using var editor = site.Connect();
            editor.Execute("CREATE TABLE orders (n integer)");
            await Bench.RateAsync(server, site, 8);

            var loaded = await DelaysAsync(server, editor, () => Bench.RateAsync(server, site, 5));
            Report(bench, $"commit to new bytes under load, {database}", loaded);
            ReferenceSite.SetBody(editor, ReadNode, ReferenceSite.Body(ReadNode));
            await SteadyEditsAsync(bench, database, server, site, editor);
            await IdleAsync(bench, database, server);

            var quiet = await DelaysAsync(server, editor, () => Task.Delay(TimeSpan.FromSeconds(5)));
            Report(bench, $"commit to new bytes with no load, {database}", quiet);
            ReferenceSite.SetBody(editor, ReadNode, ReferenceSite.Body(ReadNode));
        }
    }

    private static void Report(Bench bench, string measure, List<double> delays)
    {
        var slowest = delays[(int)Math.Ceiling(delays.Count * 0.99) - 1];
        var result = $"{slowest:F0} ms at the 99th percentile, median {Rounds.Median(delays):F0} ms";
        bench.Report(measure, result, "50 ms or less", slowest <= 50);
    }

    // The pauses are random, so that commits fall anywhere between two polls.
    private static async Task<List<double>> DelaysAsync(Server server, DbConnection editor, Func<Task> startLoad)
    {
        List<double> delays = [];
        var random = new Random(1);
        while (delays.Count < Samples)
        {
            var load = startLoad();
            while (!load.IsCompleted)
            {
                await Task.Delay(random.Next(50, 150));
                var body = $"edit {delays.Count}.";
                ReferenceSite.SetBody(editor, ReadNode, body);
                var clock = Stopwatch.StartNew();
                while (!(await server.TextAsync(ReferenceSite.PathOf("en", ReadNode))).Contains(body))
                {
                    await Task.Delay(1);
                }

                delays.Add(clock.Elapsed.TotalMilliseconds);
            }

            await load;
        }

        return [.. delays.Order()];
    }

    private static async Task SteadyEditsAsync(
        Bench bench,
        string database,
        Server server,
        ReferenceSite site,
        DbConnection editor
    )
    {
        var writers = new Dictionary<string, Action>
        {
            ["a page"] = () => ReferenceSite.SetBody(editor, UnreadNode, $"{Guid.NewGuid()}"),
            ["quiet"] = () => { },
            ["a table"] = () => editor.Execute("INSERT INTO orders VALUES (1)"),
        };
        var rates = new Rounds();
        foreach (var (name, write) in Enumerable.Repeat(writers, 5).SelectMany(round => round))
        {
            var load = Bench.RateAsync(server, site, RoundSeconds);
            using var timer = new PeriodicTimer(TimeSpan.FromMilliseconds(100));
            while (await timer.WaitForNextTickAsync() && !load.IsCompleted)
            {
                write();
            }

            rates.Add(name, await load);
        }

        var (page, table) = (rates.Ratio("a page", "quiet"), rates.Ratio("a table", "quiet"));
        bench.Report(
            $"cached at ten edits a second to an unread page; to another table, {database}",
            $"{page:F2}; {table:F2} of the quiet rate",
            "0.9 or more",
            Math.Min(page, table) >= 0.9
        );
    }

    private static async Task IdleAsync(Bench bench, string database, Server server)
    {
        await Task.Delay(TimeSpan.FromSeconds(5));
        var (before, clock) = (server.ProcessorTime, Stopwatch.StartNew());
        await Task.Delay(TimeSpan.FromSeconds(10));
        var idle = 100 * ((server.ProcessorTime - before) / clock.Elapsed);
        bench.Report($"idle, {database}", $"{idle:F2}% of a core", "under 1%", idle < 1);
    }
}

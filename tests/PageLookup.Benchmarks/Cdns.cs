using System.Data.Common;
using System.Diagnostics;
using System.Text.RegularExpressions;
using Dapper;

namespace PageLookup.Benchmarks;

/// <summary>The twin behind Varnish, with the manual's configuration.</summary>
internal static class Cdns
{
    private const int EditedPages = 200;
    private const int Samples = 300;

    public static async Task RunAsync(Bench bench)
    {
        if (bench.Twin(copies: 10) is not { } site)
        {
            return;
        }

        var port = Bench.FreePort();
        using var origin = await Server.ServeAsync(
            site,
            ("Cdn__Kind", "varnish"),
            ("Cdn__PurgeUrl", $"http://127.0.0.1:{port}")
        );
        using var varnish = await Server.StartAsync(site, (_, _) => Varnish(bench, origin, port), port);
        using var editor = site.Connect();
        var edited = site.Paths.Where(path => path.Count('/') > 3).Take(EditedPages).ToArray();
        var others = site.Paths.Except(edited).ToArray();

        // The purges of the start come first.
        await Task.Delay(TimeSpan.FromSeconds(3));
        await Parallel.ForEachAsync(site.Paths, async (path, _) => await IsKeptAsync(varnish, path));
        var (rate, bytes) = (
            await Bench.RateAsync(varnish, site, seconds: 10),
            await CompressedBytesAsync(varnish, others)
        );
        bench.Report("kept pages from Varnish", $"{rate:N0}/s, of {bytes / 1000.0:F1} KB each when compressed");

        using var ending = new CancellationTokenSource();
        var visitors = Enumerable.Range(0, 4).Select(seed => VisitAsync(varnish, others, seed, ending.Token)).ToList();
        var delays = await EditAsync(varnish, editor, edited);
        await ending.CancelAsync();
        var visits = await Task.WhenAll(visitors);

        var slowest = delays[(int)Math.Ceiling(delays.Count * 0.99) - 1];
        var result = $"{slowest:F0} ms at the 99th percentile, median {Rounds.Median(delays):F0} ms";
        bench.Report("commit to new bytes through Varnish", result, "500 ms or less", slowest <= 500);
        var (kept, all) = (visits.Sum(one => one.Kept), visits.Sum(one => one.All));
        bench.Report(
            "requests for other pages that Varnish answers meanwhile",
            $"{100.0 * kept / all:F2}% of {all:N0}; {(double)(all - kept) / Samples:F1} misses for each edit",
            "99% or more",
            kept >= 0.99 * all
        );
    }

    private static ProcessStartInfo Varnish(Bench bench, Server origin, int port)
    {
        var manual = File.ReadAllText(Path.Combine(Bench.Repository, "docs", "operations.md"));
        var text = Regex.Match(manual, "(?s)```vcl\n(.*?)```").Groups[1].Value;
        var file = Path.Combine(bench.Folder, "default.vcl");
        File.WriteAllText(file, Regex.Replace(text, "\"500[01]\"", $"\"{new Uri(origin.Url).Port}\""));
        var folder = Path.Combine(bench.Folder, "varnish");
        return new ProcessStartInfo(
            "/usr/sbin/varnishd",
            ["-F", "-j", "none", "-T", "none", "-n", folder, "-a", $"127.0.0.1:{port}", "-f", file, "-s", "malloc,1g"]
        );
    }

    // Ten edits a second, each of which is asked for until it shows.
    private static async Task<List<double>> EditAsync(Server varnish, DbConnection editor, string[] paths)
    {
        List<Task<double>> delays = [];
        using var timer = new PeriodicTimer(TimeSpan.FromMilliseconds(100));
        while (delays.Count < Samples && await timer.WaitForNextTickAsync())
        {
            var (path, mark) = (paths[delays.Count % paths.Length], $"Edit{delays.Count}x");
            await editor.ExecuteAsync(
                "UPDATE cgiapp_pages SET body = @mark || ' ' || body WHERE pageId = @pageId",
                new { mark, pageId = Uri.UnescapeDataString(path[1..]) }
            );
            delays.Add(DelayAsync(varnish, path, mark));
        }

        return [.. (await Task.WhenAll(delays)).Order()];
    }

    private static async Task<double> DelayAsync(Server varnish, string path, string mark)
    {
        var clock = Stopwatch.StartNew();
        while (!(await varnish.TextAsync(path)).Contains(mark) && clock.Elapsed.TotalSeconds < 30)
        {
            await Task.Delay(2);
        }

        return clock.Elapsed.TotalMilliseconds;
    }

    private static async Task<(long Kept, long All)> VisitAsync(
        Server varnish,
        string[] paths,
        int seed,
        CancellationToken ending
    )
    {
        var random = new Random(seed);
        var (kept, all) = (0L, 0L);
        for (; !ending.IsCancellationRequested; all++)
        {
            kept += await IsKeptAsync(varnish, paths[random.Next(paths.Length)]) ? 1 : 0;
        }

        return (kept, all);
    }

    // Varnish names the request that stored a response beside the one that is given it.
    private static async Task<bool> IsKeptAsync(Server varnish, string path)
    {
        using var response = await GetAsync(varnish, path);
        return response.Headers.GetValues("X-Varnish").Single().Contains(' ');
    }

    private static async Task<double> CompressedBytesAsync(Server varnish, string[] paths)
    {
        List<long> sizes = [];
        foreach (var path in paths.Take(500))
        {
            using var response = await GetAsync(varnish, path);
            sizes.Add(response.Content.Headers.ContentLength!.Value);
        }

        return sizes.Average();
    }

    private static async Task<HttpResponseMessage> GetAsync(Server varnish, string path)
    {
        using var request = new HttpRequestMessage(HttpMethod.Get, varnish.Url + path);
        request.Headers.Add("Accept-Encoding", "gzip");
        return (await Server.Client.SendAsync(request)).EnsureSuccessStatusCode();
    }
}

using System.Diagnostics;

namespace PageLookup.Benchmarks;

/// <summary><c>export</c> beside Hugo, and <c>check</c> on a large site.</summary>
internal static class Commands
{
    public static async Task RunAsync(Bench bench)
    {
        var site = bench.Site("sqlite", 10_000);
        string[] Hugo(bool isTuned) => ["hugo", "--quiet", "--source", HugoSite.Write(Path.Combine(bench.Folder, $"hugo-{isTuned}"), site.Nodes, isTuned), "--destination"];
        string[][] commands = [["dotnet", Bench.Tool, "export", "--db", site.Database, "--templates", site.Templates, "--base-url", "https://example.org"], Hugo(isTuned: false), Hugo(isTuned: true)];
        var times = Array.ConvertAll(commands, _ => new List<double>());
        foreach (var (round, which) in Enumerable.Range(0, 3).SelectMany(round => commands.Select((_, which) => (round, which))))
        {
            var output = Path.Combine(bench.Folder, $"output-{round}-{which}");
            times[which].Add(Seconds(commands[which][0], [.. commands[which][1..], output]));
            if ((await File.ReadAllTextAsync(output + ReferenceSite.PathOf("vi", site.Nodes - 1) + "/index.html")).Split("<li>").Length != 67)
            {
                throw new InvalidOperationException($"{output} does not have the shape of the reference site.");
            }
        }

        foreach (var (which, name) in new[] { (1, "Hugo with Markdown"), (2, "Hugo with HTML bodies and cached partials") })
        {
            var (ours, theirs) = (Bench.Median(times[0]), Bench.Median(times[which]));
            bench.Report($"export of 10,000 pages, beside {name}", $"{theirs / ours:F1} times as fast ({ours:F1} s and {theirs:F1} s)", "2 or more", theirs / ours >= 2);
        }

        var (few, many) = (await CheckAsync(site), await CheckAsync(bench.Site("sqlite", 100_000)));
        bench.Report("check of 100,000 pages", $"{many.Megabytes} MB in {many.Seconds:F0} s; {few.Megabytes} MB for 10,000");
    }

    private static double Seconds(string program, params string[] arguments)
    {
        Bench.Run("sync");
        var clock = Stopwatch.StartNew();
        Bench.Run(program, arguments);
        return clock.Elapsed.TotalSeconds;
    }

    private static async Task<(long Megabytes, double Seconds)> CheckAsync(ReferenceSite site)
    {
        var (clock, peak) = (Stopwatch.StartNew(), 0L);
        using var check = Process.Start(new ProcessStartInfo("dotnet", [Bench.Tool, "check", "--db", site.Database, "--templates", site.Templates]) { RedirectStandardOutput = true })!;
        var report = check.StandardOutput.ReadToEndAsync();
        for (; !report.IsCompleted; await Task.Delay(50))
        {
            try
            {
                check.Refresh();
                peak = Math.Max(peak, check.PeakWorkingSet64);
            }
            catch (InvalidOperationException)
            {
                // It has just ended.
            }
        }

        return (await report).Contains($"Checked {(site.Nodes + 1) * ReferenceSite.Languages.Length:N0} pages") ? (peak / 1_000_000, clock.Elapsed.TotalSeconds) : throw new InvalidOperationException(await report);
    }
}

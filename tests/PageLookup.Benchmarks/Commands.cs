using System.Diagnostics;

namespace PageLookup.Benchmarks;

/// <summary><c>export</c> beside Hugo, and <c>check</c> on a large site.</summary>
internal static class Commands
{
    public static async Task RunAsync(Bench bench)
    {
        var site = bench.Site("sqlite", 10_000);
        var hugo = HugoSite.Write(Path.Combine(bench.Folder, "hugo"), site.Nodes);
        List<double> ours = [], theirs = [];
        for (var round = 0; round < Bench.Rounds; round++)
        {
            var (output, other) = (Path.Combine(bench.Folder, $"export-{round}"), Path.Combine(bench.Folder, $"hugo-{round}"));
            ours.Add(Seconds("dotnet", Bench.Tool, "export", output, "--db", site.Database, "--templates", site.Templates, "--base-url", "https://example.org"));
            theirs.Add(Seconds("hugo", "--quiet", "--source", hugo, "--destination", other));
            foreach (var page in new[] { output, other }.Select(folder => folder + ReferenceSite.PathOf("vi", site.Nodes - 1) + "/index.html"))
            {
                if ((await File.ReadAllTextAsync(page)).Split("<li>").Length != 67)
                {
                    throw new InvalidOperationException($"{page} does not have the shape of the reference page.");
                }
            }
        }

        var speed = Bench.Median(theirs) / Bench.Median(ours);
        bench.Report("export of 10,000 pages", $"{speed:F1} times as fast as Hugo ({Bench.Median(ours):F1} s and {Bench.Median(theirs):F1} s)", "2 or more", speed >= 2);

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

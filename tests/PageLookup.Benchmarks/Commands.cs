using System.Diagnostics;

namespace PageLookup.Benchmarks;

/// <summary><c>check</c> on a large site, and the timing of commands.</summary>
internal static class Commands
{
    public static async Task RunAsync(Bench bench)
    {
        var site = bench.Site("sqlite", 10_000);

        var (few, many) = (await CheckAsync(site), await CheckAsync(bench.Site("sqlite", 100_000)));
        bench.Report(
            "check of 100,000 pages",
            $"{many.Megabytes} MB in {many.Seconds:F0} s; {few.Megabytes} MB for 10,000"
        );
    }

    public static double Seconds(string program, params string[] arguments)
    {
        Bench.Run("sync");
        var clock = Stopwatch.StartNew();
        Bench.Run(program, arguments);
        return clock.Elapsed.TotalSeconds;
    }

    private static Task<(long Megabytes, double Seconds)> CheckAsync(ReferenceSite site) =>
        MeasureAsync(
            site.Folder,
            $"Checked {(site.Nodes + 1) * ReferenceSite.Languages.Length:N0} pages",
            "check",
            "--db",
            site.Database,
            "--templates",
            site.Templates
        );

    /// <summary>The peak memory and the time of a command of the tool, which must print a text.</summary>
    public static async Task<(long Megabytes, double Seconds)> MeasureAsync(
        string folder,
        string expected,
        params string[] arguments
    )
    {
        var (clock, peak) = (Stopwatch.StartNew(), 0L);
        using var check = Process.Start(
            new ProcessStartInfo("dotnet", [Bench.Tool, .. arguments])
            {
                WorkingDirectory = folder,
                RedirectStandardOutput = true,
            }
        )!;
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

        return (await report).Contains(expected)
            ? (peak / 1_000_000, clock.Elapsed.TotalSeconds)
            : throw new InvalidOperationException(await report);
    }
}

using System.Diagnostics;

namespace PageLookup.Benchmarks;

/// <summary><c>export</c> beside Hugo, and <c>check</c> on a large site.</summary>
internal static class Commands
{
    private const string Markdown = "Hugo with Markdown";
    private const string Tuned = "Hugo with HTML bodies and cached partials";

    public static async Task RunAsync(Bench bench)
    {
        var site = bench.Site("sqlite", 10_000);
        var times = await ExportAsync(bench, site);
        foreach (var hugo in new[] { Markdown, Tuned })
        {
            var ratio = times.Ratio(hugo, "export");
            var result = $"{ratio:F1} times as fast ({times.Median("export"):F1} s and {times.Median(hugo):F1} s)";
            bench.Report($"export of 10,000 pages, beside {hugo}", result, "2 or more", ratio >= 2);
        }

        var (few, many) = (await CheckAsync(site), await CheckAsync(bench.Site("sqlite", 100_000)));
        bench.Report(
            "check of 100,000 pages",
            $"{many.Megabytes} MB in {many.Seconds:F0} s; {few.Megabytes} MB for 10,000"
        );
    }

    private static async Task<Rounds> ExportAsync(Bench bench, ReferenceSite site)
    {
        string[] Hugo(bool isTuned) =>
            [
                "hugo",
                "--quiet",
                "--source",
                HugoSite.Write(Path.Combine(bench.Folder, $"hugo-{isTuned}"), site.Nodes, isTuned),
                "--destination",
            ];
        (string Name, string[] Command)[] builders =
        [
            (Markdown, Hugo(isTuned: false)),
            (
                "export",
                [
                    "dotnet",
                    Bench.Tool,
                    "export",
                    "--db",
                    site.Database,
                    "--templates",
                    site.Templates,
                    "--base-url",
                    "https://example.org",
                ]
            ),
            (Tuned, Hugo(isTuned: true)),
        ];
        var times = new Rounds();
        foreach (var (name, command) in Enumerable.Repeat(builders, 5).SelectMany(round => round))
        {
            var output = Path.Combine(bench.Folder, $"output-{Guid.NewGuid():N}");
            var seconds = Seconds(command[0], [.. command[1..], output]);
            times.Add(name, seconds);
            await Console.Error.WriteLineAsync($"{name}: {seconds:F2} s");
            if (
                !ReferenceSite.HasItsShape(
                    await File.ReadAllTextAsync(output + ReferenceSite.PathOf("vi", site.Nodes - 1) + "/index.html")
                )
            )
            {
                throw new InvalidOperationException($"{output} does not have the shape of the reference site.");
            }
        }

        return times;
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

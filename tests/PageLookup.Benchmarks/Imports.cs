namespace PageLookup.Benchmarks;

/// <summary>
/// <c>import markdown</c> beside Hugo's build of the same files, and <c>pull</c> and <c>push</c> beside it.
/// </summary>
internal static class Imports
{
    private static readonly string[] Steps = ["import", "pull", "push"];

    public static async Task RunAsync(Bench bench)
    {
        string Source(int pages) =>
            HugoSite.Write(Path.Combine(bench.Folder, $"source-{pages}"), pages / ReferenceSite.Languages.Length);

        var (small, times, memory) = (Source(10_000), new Rounds(), new Rounds());
        for (var round = 0; round < 3; round++)
        {
            foreach (var (step, cost) in await RunStepsAsync(bench, small, 10_000))
            {
                times.Add(step, cost.Seconds);
                memory.Add(step, cost.Megabytes);
            }

            var output = Path.Combine(bench.Folder, $"built-{round}");
            times.Add("hugo", Commands.Seconds("hugo", "--quiet", "--source", small, "--destination", output));
        }

        void Report(string measure, string step, string peer, string peerName, double target)
        {
            var ratio = times.Ratio(step, peer);
            var result = $"{ratio:F2} of {peerName} ({times.Median(step):F1} s, {memory.Median(step)} MB)";
            bench.Report(measure, result, $"{target} or less", ratio <= target);
        }

        Report("import of 10,000 files", "import", "hugo", "Hugo's time to build them", 1);
        Report("pull of those pages", "pull", "import", "the import's time", 1);
        Report("push of one changed file among them", "push", "import", "the import's time", 0.33);

        var large = await RunStepsAsync(bench, Source(100_000), 100_000);
        foreach (var step in Steps)
        {
            var growth = large[step].Seconds / times.Median(step);
            var limit = step == "import" ? 400 : 10 * memory.Median(step);
            bench.Report(
                $"{step} at 100,000 pages",
                $"{growth:F1} times as long, in {large[step].Megabytes:N0} MB",
                $"12 or less, in {limit:N0} MB",
                growth <= 12 && large[step].Megabytes <= limit
            );
        }
    }

    private static async Task<Dictionary<string, (long Megabytes, double Seconds)>> RunStepsAsync(
        Bench bench,
        string source,
        int pages
    )
    {
        var site = Path.Combine(bench.Folder, $"imported-{Guid.NewGuid():N}");
        Dictionary<string, (long, double)> costs = [];
        async Task MeasureAsync(string expected, params string[] command)
        {
            Bench.Run("sync");
            costs[command[0]] = await Commands.MeasureAsync(site, expected, command);
        }

        Bench.Run("dotnet", Bench.Tool, "new", site, "--empty");
        await MeasureAsync($"In all: {pages:N0} pages", "import", "markdown", source);
        await MeasureAsync("Pulled", "pull", "content");
        var files = Directory.EnumerateFiles(Path.Combine(site, "content"), "*.md", SearchOption.AllDirectories);
        await File.AppendAllTextAsync(files.First(), "One more line.\n");
        await MeasureAsync("Made 1 change", "push", "content", "--yes");
        return costs;
    }
}

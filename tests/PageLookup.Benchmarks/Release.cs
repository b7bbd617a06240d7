namespace PageLookup.Benchmarks;

/// <summary>This checkout beside the first release, which is built from the repository's history.</summary>
internal static class Release
{
    private const string Commit = "b019140";

    // The machine drifts by about this much, so a smaller difference says nothing.
    private const double Noise = 0.05;

    public static async Task RunAsync(Bench bench)
    {
        var checkout = Path.Combine(bench.Folder, "release");
        Bench.Run("git", "clone", "-q", ".", checkout);
        Bench.Run("git", "-C", checkout, "checkout", "-q", Commit);
        var released = Bench.Publish(checkout, Path.Combine(bench.Folder, "release-tool"));
        var tools = new Dictionary<string, string> { ["release"] = released, ["now"] = Bench.Tool };

        // Both serve the release's own starter site, so that their work is the same.
        var starter = new NewSite(Path.Combine(bench.Folder, "starter"), released);
        var (uncached, _) = await CompareLoadAsync(tools, starter, Rates.Uncached);
        var result = $"{uncached.Ratio("now", "release"):F2} times the release's rate ({uncached.Median("now"):N0}/s)";
        bench.Report("starter site uncached, sqlite", result, "3 or more", uncached.Ratio("now", "release") >= 3);

        var (cached, megabytes) = await CompareLoadAsync(tools, bench.Site("sqlite", 1000));
        var rate = cached.Ratio("now", "release");
        bench.Report("cached, sqlite", $"{rate:F2} of the release's rate", "no worse", rate >= 1 - Noise);
        ReportCost(bench, "peak memory under that load", megabytes, "MB");

        var starts = new Rounds();
        var exports = new Rounds();
        var large = bench.Site("sqlite", 10_000);
        foreach (var (name, tool) in Enumerable.Repeat(tools, 9).SelectMany(round => round))
        {
            using (var server = await Server.ServeAsync(tool, starter))
            {
                starts.Add(name, server.TimeToFirstPage.TotalSeconds);
            }

            string[] site =
            [
                "--db",
                large.Database,
                "--templates",
                large.Templates,
                "--base-url",
                "https://example.org",
            ];
            var output = Path.Combine(bench.Folder, $"output-{Guid.NewGuid():N}");
            exports.Add(name, Commands.Seconds("dotnet", [tool, "export", output, .. site]));
        }

        ReportCost(bench, "start to the first page of the starter site", starts, "s");
        ReportCost(bench, "export of 10,000 pages", exports, "s");
    }

    private static async Task<(Rounds Rates, Rounds Megabytes)> CompareLoadAsync(
        Dictionary<string, string> tools,
        BenchSite site,
        params (string, string)[] settings
    )
    {
        var servers = new OrderedDictionary<string, (Server Server, BenchSite Site)>();
        try
        {
            foreach (var (name, tool) in tools)
            {
                servers[name] = (await Server.ServeAsync(tool, site, settings), site);
            }

            var rates = await Bench.CompareAsync(servers);
            var megabytes = new Rounds();
            foreach (var (name, (server, _)) in servers)
            {
                megabytes.Add(name, server.PeakMegabytes);
            }

            return (rates, megabytes);
        }
        finally
        {
            servers.Values.ToList().ForEach(one => one.Server.Dispose());
        }
    }

    private static void ReportCost(Bench bench, string measure, Rounds rounds, string unit)
    {
        var ratio = rounds.Ratio("now", "release");
        bench.Report(
            measure,
            $"{ratio:F2} of the release's ({rounds.Median("now"):0.##} {unit})",
            "no worse",
            ratio <= 1 + Noise
        );
    }
}

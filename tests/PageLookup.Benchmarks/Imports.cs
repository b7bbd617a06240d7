namespace PageLookup.Benchmarks;

/// <summary><c>import markdown</c> beside Hugo's build of the same files.</summary>
internal static class Imports
{
    public static async Task RunAsync(Bench bench)
    {
        string Source(int pages) =>
            HugoSite.Write(Path.Combine(bench.Folder, $"source-{pages}"), pages / ReferenceSite.Languages.Length);

        var (small, times) = (Source(10_000), new Rounds());
        for (var round = 0; round < 3; round++)
        {
            times.Add("import", (await ImportAsync(bench, small, 10_000)).Seconds);
            times.Add(
                "hugo",
                Commands.Seconds(
                    "hugo",
                    "--quiet",
                    "--source",
                    small,
                    "--destination",
                    Path.Combine(bench.Folder, $"built-{round}")
                )
            );
        }

        var ratio = times.Ratio("import", "hugo");
        bench.Report(
            "import of 10,000 files",
            $"{ratio:F2} of Hugo's time to build them ({times.Median("import"):F1} s)",
            "1 or less",
            ratio <= 1
        );
        var (megabytes, seconds) = await ImportAsync(bench, Source(100_000), 100_000);
        var growth = seconds / times.Median("import");
        bench.Report(
            "import of 100,000 files",
            $"{growth:F1} times that, in {megabytes} MB",
            "12 or less, in 400 MB",
            growth <= 12 && megabytes <= 400
        );
    }

    private static Task<(long Megabytes, double Seconds)> ImportAsync(Bench bench, string source, int pages)
    {
        var site = Path.Combine(bench.Folder, $"imported-{Guid.NewGuid():N}");
        Bench.Run("dotnet", Bench.Tool, "new", site, "--empty");
        Bench.Run("sync");
        return Commands.MeasureAsync(site, $"In all: {pages:N0} pages", "import", "markdown", source);
    }
}

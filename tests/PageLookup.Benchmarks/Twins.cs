using System.Diagnostics;
using Dapper;

namespace PageLookup.Benchmarks;

/// <summary>The starter's templates beside Hugo, on real text.</summary>
internal static class Twins
{
    private const int RoundCount = 3;

    public static async Task RunAsync(Bench bench)
    {
        if (bench.Twin(copies: 1) is not { } small || bench.Twin(copies: 10) is not { } site)
        {
            return;
        }

        Export(bench, small, target: 0.7);
        var rounds = Export(bench, site, target: 2);
        var check = Run(site, "dotnet", Bench.Tool, "check").Seconds / rounds.Median("seconds");
        bench.Report("check of that site", $"{check:F1} times its export", "1.5 or less", check <= 1.5);

        ExportAgain(bench, site);

        var (rate, cost) = await ColdAsync(site, site.Database);
        var share = cost / rounds.Median("Hugo's cost");
        bench.Report(
            "processor time of a cold page",
            $"{share:F2} of Hugo's ({1000 * cost:F2} ms)",
            "0.5 or less",
            share <= 0.5
        );
        var copies = Bench.Databases.Skip(1).ToDictionary(name => name, name => site.CopyTo(bench.ServerOf(name)!));
        copies["pgbouncer"] = bench.ServerOf("pgbouncer") + TwinSite.DatabaseName;
        foreach (var (database, url) in copies)
        {
            var ratio = (await ColdAsync(site, url)).Rate / rate;
            bench.Report(
                $"cold pages on {database}",
                $"{ratio:F2} of the rate on SQLite ({rate:N0}/s)",
                "0.5 or more",
                ratio >= 0.5
            );
        }
    }

    private static Rounds Export(Bench bench, TwinSite site, double target)
    {
        var rounds = new Rounds();
        for (var round = 0; round < RoundCount; round++)
        {
            var output = Path.Combine(bench.Folder, $"output-{Guid.NewGuid():N}");
            var ours = Run(site, "dotnet", Bench.Tool, "export", output, "--base-url", "https://example.org");
            var theirs = Run(site, "hugo", "--quiet", "--source", site.Hugo, "--destination", output + "-hugo");
            var hugosPages = PagesIn(output + "-hugo");
            if (!Directory.EnumerateFiles(output + "-hugo", "*.md", SearchOption.AllDirectories).Any())
            {
                throw new InvalidOperationException("Hugo has not written the pages as Markdown.");
            }
            rounds.Add("seconds", ours.Seconds);
            rounds.Add("rate", PagesIn(output) / ours.Seconds);
            rounds.Add("Hugo's rate", hugosPages / theirs.Seconds);
            rounds.Add("Hugo's cost", theirs.ProcessorSeconds / hugosPages);
        }

        var ratio = rounds.Ratio("rate", "Hugo's rate");
        var rates = $"{rounds.Median("rate"):N0} and {rounds.Median("Hugo's rate"):N0} pages a second";
        var result = $"{ratio:F2} of Hugo's rate ({rates})";
        bench.Report($"export of {site.Paths.Length:N0} pages", result, $"{target} or more", ratio >= target);
        return rounds;
    }

    private static void ExportAgain(Bench bench, TwinSite site)
    {
        using var editor = site.Connect();
        var rounds = new Rounds();
        foreach (var path in site.Paths.Where(path => path.Count('/') > 3).Take(RoundCount))
        {
            string[] export =
            [
                "dotnet",
                Bench.Tool,
                "export",
                Path.Combine(bench.Folder, $"output-{Guid.NewGuid():N}"),
            ];
            rounds.Add("full", Run(site, export).Seconds);
            editor.Execute(
                "UPDATE cgiapp_pages SET body = 'Edited. ' || body WHERE pageId = @pageId",
                new { pageId = Uri.UnescapeDataString(path[1..]) }
            );
            rounds.Add("again", Run(site, export).Seconds);
        }

        var share = rounds.Ratio("again", "full");
        var result = $"{share:F2} of a full one ({rounds.Median("again"):F2} s)";
        bench.Report("export of that site after one edit", result, "0.2 or less", share <= 0.2);
    }

    // The two write different numbers of lists, and the small files are redirects.
    private static int PagesIn(string folder) =>
        new DirectoryInfo(folder)
            .EnumerateFiles("*.html", SearchOption.AllDirectories)
            .Count(file => file.Length > 1000);

    // The shell's own "times" gives the processor time of a child that has ended.
    private static (double Seconds, double ProcessorSeconds) Run(TwinSite site, params string[] command)
    {
        Bench.Run("sync");
        var clock = Stopwatch.StartNew();
        var times = Bench.Run(
            "env",
            ["-C", site.Folder, "bash", "-c", "\"$@\" > /dev/null 2>&1; [ $? -le 1 ] && times", "-", .. command]
        );
        var parts = times
            .Trim()
            .Split('\n')[^1]
            .Split(['m', 's', ' '], StringSplitOptions.RemoveEmptyEntries)
            .Select(double.Parse)
            .ToList();
        return (clock.Elapsed.TotalSeconds, (60 * (parts[0] + parts[2])) + parts[1] + parts[3]);
    }

    // Two thirds of the pages warm the server up, and each of the others is then asked for once.
    private static async Task<(double Rate, double ProcessorSeconds)> ColdAsync(TwinSite site, string database)
    {
        using var server = await Server.StartAsync(site, (url, _) =>
            new ProcessStartInfo("dotnet", [Bench.Tool, "serve", "--db", database, "--urls", url])
            {
                WorkingDirectory = site.Folder,
            }
        );
        Task FetchAsync(string[] paths) =>
            Parallel.ForEachAsync(paths, new ParallelOptions { MaxDegreeOfParallelism = 8 }, async (path, token) =>
            {
                using var request = new HttpRequestMessage(HttpMethod.Get, server.Url + path)
                {
                    Headers = { { "Accept-Encoding", "br, gzip" } },
                };
                using var response = await Server.Client.SendAsync(request, token);
                response.EnsureSuccessStatusCode();
            });

        var cold = site.Paths[(2 * site.Paths.Length / 3)..];
        await FetchAsync(site.Paths[..^cold.Length]);
        var before = server.ProcessorTime;
        var clock = Stopwatch.StartNew();
        await FetchAsync(cold);
        return (cold.Length / clock.Elapsed.TotalSeconds, (server.ProcessorTime - before).TotalSeconds / cold.Length);
    }
}

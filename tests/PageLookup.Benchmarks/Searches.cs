using System.Diagnostics;
using System.Text.Json;

namespace PageLookup.Benchmarks;

/// <summary>Search on real pages: what it finds beside Pagefind, and what it costs at 50,000 pages.</summary>
internal static class Searches
{
    public const string Variable = "PAGELOOKUP_BENCH_PAGES";

    private const int Large = 50_000;
    private const int MinPages = 20;

    public static async Task RunAsync(Bench bench)
    {
        if (Environment.GetEnvironmentVariable(Variable) is not { Length: > 0 } source)
        {
            bench.Report("search", $"left out, since {Variable} names no folder of pages");
            return;
        }

        var pages = Corpus
            .Read(source)
            .GroupBy(page => page.Lang)
            .Where(own => own.Count() >= MinPages)
            .SelectMany(own => own)
            .ToList();
        var real = new Corpus(Path.Combine(bench.Folder, "real"), pages);
        await QualityAsync(bench, real);
        var repeated = Enumerable.Range(0, Large).Select(index => pages[index % pages.Count]);
        await CostAsync(bench, new Corpus(Path.Combine(bench.Folder, "repeated"), [.. repeated]), real);
    }

    private static async Task QualityAsync(Bench bench, Corpus site)
    {
        var (export, file) = (Path.Combine(site.Folder, "export"), Path.Combine(site.Folder, "queries.json"));
        Bench.Run(
            "dotnet",
            Bench.Tool,
            "export",
            export,
            "--db",
            site.Database,
            "--templates",
            site.Templates,
            "--base-url",
            "http://localhost"
        );
        Bench.Run("npx", "--yes", "pagefind@1.6.0", "--site", export, "--quiet");
        File.Copy($"{export}/pagefind/pagefind.js", $"{export}/pagefind/pagefind.mjs");
        using var server = await Server.ServeAsync(site);
        await UntilBuiltAsync(server);

        async Task<List<(string Lang, double Ours, double Theirs)>> RankAsync(
            Func<string, List<(string Query, string PageId)>> queriesOf
        )
        {
            List<(string Lang, double Ours, double Theirs)> all = [];
            foreach (var lang in site.Pages.Select(page => page.Lang).Distinct())
            {
                var queries = queriesOf(lang);
                await File.WriteAllTextAsync(file, JsonSerializer.Serialize(queries.Select(one => one.Query)));
                var script = Path.Combine(AppContext.BaseDirectory, "pagefind.mjs");
                var theirs = JsonSerializer.Deserialize<List<string>[]>(Bench.Run("node", script, export, lang, file))!;
                foreach (var ((query, pageId), found) in queries.Zip(theirs))
                {
                    var place = (await FindAsync(server, lang, query)).IndexOf(pageId);
                    all.Add((lang, Reciprocal(place), Reciprocal(found.IndexOf($"/{pageId}/"))));
                }
            }

            return all;
        }

        var mistyped = await RankAsync(site.MistypedQueries);
        var forgiven = mistyped.Average(rank => rank.Ours);
        bench.Report(
            $"mean reciprocal rank of {mistyped.Count:N0} queries with one typing error",
            $"{forgiven:F2}; Pagefind {mistyped.Average(rank => rank.Theirs):F2}",
            "0.85 or more",
            forgiven >= 0.85
        );

        var ranks = await RankAsync(site.Queries);
        var languages = ranks
            .GroupBy(rank => rank.Lang)
            .Select(own => (own.Key, Ours: own.Average(rank => rank.Ours), Theirs: own.Average(rank => rank.Theirs)))
            .ToList();
        var (ours, pagefind) = (ranks.Average(rank => rank.Ours), ranks.Average(rank => rank.Theirs));
        bench.Report(
            $"mean reciprocal rank of {ranks.Count:N0} queries in {site.Pages.Count:N0} pages",
            $"{ours:F2}; Pagefind {pagefind:F2}",
            "above Pagefind",
            ours > pagefind
        );
        bench.Report(
            "the same by language, with Pagefind's",
            string.Join(", ", languages.Select(one => $"{one.Key} {one.Ours:F2} ({one.Theirs:F2})")),
            "none over 0.03 behind",
            languages.TrueForAll(one => one.Ours >= one.Theirs - 0.03)
        );
    }

    private static async Task CostAsync(Bench bench, Corpus site, Corpus real)
    {
        using (var loaded = await Server.ServeAsync(site))
        {
            await Bench.RateAsync(loaded, site, 8);
            var quiet = await Bench.RateAsync(loaded, site, 5);
            using var started = await Server.Client.GetAsync(loaded.Url + "/_pagelookup/search?q=first");
            var share = await Bench.RateAsync(loaded, site, 5) / quiet;
            bench.Report(
                "cached pages while the first index is built",
                $"{share:F2} of the quiet rate",
                "0.5 or more",
                share >= 0.5
            );
        }

        using var server = await Server.ServeAsync(site, ("Cache__Folder", "second"));
        await Bench.RateAsync(server, site, 5);
        var (before, clock) = (server.Megabytes, Stopwatch.StartNew());
        await UntilBuiltAsync(server);
        var seconds = clock.Elapsed.TotalSeconds;
        bench.Report($"index of {Large:N0} pages", $"{seconds:F0} s", "60 s or less", seconds <= 60);

        var queries = real
            .Pages.Select(page => page.Lang)
            .Distinct()
            .SelectMany(lang => real.Queries(lang).Concat(real.MistypedQueries(lang)), (lang, one) => (lang, one.Query))
            .ToArray();
        new Random(1).Shuffle(queries);
        List<double> times = [];
        foreach (var (lang, query) in queries.Take(3000))
        {
            clock.Restart();
            await FindAsync(server, lang, query);
            times.Add(clock.Elapsed.TotalMilliseconds);
        }

        var warm = times.Skip(times.Count / 3).Order().ToList();
        var (slowest, more) = (warm[warm.Count * 99 / 100], server.Megabytes - before);
        bench.Report(
            "a query there",
            $"{slowest:F0} ms at the 99th percentile, median {Rounds.Median(warm):F1} ms",
            "25 ms or less",
            slowest <= 25
        );
        bench.Report("memory for that", $"{more} MB more", "100 MB or less", more <= 100);
    }

    private static double Reciprocal(int index) => index < 0 ? 0 : 1.0 / (index + 1);

    private static async Task UntilBuiltAsync(Server server)
    {
        while (!(await Server.Client.GetAsync(server.Url + "/_pagelookup/search?q=first")).IsSuccessStatusCode)
        {
            await Task.Delay(200);
        }
    }

    private static async Task<List<string?>> FindAsync(Server server, string lang, string query)
    {
        var json = JsonElement.Parse(
            await server.TextAsync($"/_pagelookup/search?lang={lang}&q={Uri.EscapeDataString(query)}")
        );
        return [.. json.GetProperty("items").EnumerateArray().Select(item => item.GetProperty("pageId").GetString())];
    }
}

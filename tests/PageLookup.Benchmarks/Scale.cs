using System.Diagnostics;
using System.Xml.Linq;

namespace PageLookup.Benchmarks;

/// <summary>A million pages beside a thousand, on SQLite.</summary>
internal static class Scale
{
    private const int Million = 1_000_000;
    private const int SlowReaders = 40;

    public static async Task RunAsync(Bench bench)
    {
        var (small, large) = (
            bench.Site("sqlite", 1000, hasHistory: true),
            bench.Site("sqlite", Million, hasHistory: true)
        );
        Bench.Run("sync");
        var starts = new Rounds();
        for (var round = 0; round < 5; round++)
        {
            foreach (var (name, site) in new[] { ("small", small), ("large", large) })
            {
                using var started = await Server.ServeAsync(site);
                starts.Add(name, started.TimeToFirstPage.TotalSeconds);
            }
        }

        var start = starts.Ratio("large", "small");
        bench.Report(
            "start to first page at 1,000,000 pages",
            $"{start:F2} of that at 1,000 ({starts.Median("large"):F2} s)",
            "1.5 or less",
            start <= 1.5
        );

        using (var few = await Server.ServeAsync(small, ("Cache__PageMegabytes", "0")))
        using (var many = await Server.ServeAsync(large, ("Cache__PageMegabytes", "0")))
        {
            var rates = await Bench.CompareAsync(new() { ["1,000"] = (few, small), ["1,000,000"] = (many, large) });
            var ratio = rates.Ratio("1,000,000", "1,000");
            bench.Report(
                "uncached at 1,000,000 pages",
                $"{ratio:F2} of the rate at 1,000",
                "0.85 or more",
                ratio >= 0.85
            );
        }

        using var server = await Server.ServeAsync(large);
        await Bench.RateAsync(server, large, 20);
        var crawl = CrawlAsync(server, large);
        while (!crawl.IsCompleted)
        {
            await Bench.RateAsync(server, large, 10);
        }

        var (first, again, parts, urls) = await crawl;
        bench.Report(
            $"peak memory at 1,000,000 pages, under load and {SlowReaders} slow readers of the sitemap",
            $"{server.PeakMegabytes} MB",
            "300 MB or less",
            server.PeakMegabytes <= 300
        );
        bench.Report(
            "that sitemap, under load",
            $"{urls:N0} URLs in {parts.Count} parts, each in {Rounds.Median(parts):F1} s",
            "every URL",
            urls == Million
        );
        bench.Report(
            "its index after an edit",
            $"{again / first:F3} of the first time ({first:F1} s)",
            "0.1 or less",
            again <= first / 10
        );
    }

    private static async Task<(double First, double Again, List<double> Parts, long Urls)> CrawlAsync(
        Server server,
        ReferenceSite site
    )
    {
        var clock = Stopwatch.StartNew();
        var index = XDocument.Parse(await server.TextAsync("/sitemap.xml")).Root!;
        var (indexTime, parts, urls) = (clock.Elapsed.TotalSeconds, new List<double>(), 0L);
        List<Stream> slow = [];
        foreach (var part in index.Elements())
        {
            clock.Restart();
            using var lines = new StreamReader(await Server.Client.GetStreamAsync(part.Value));
            while (await lines.ReadLineAsync() is { } line)
            {
                urls += line.StartsWith("<url>", StringComparison.Ordinal) ? 1 : 0;
            }

            parts.Add(clock.Elapsed.TotalSeconds);
            while (slow.Count < Math.Min(2 * parts.Count, SlowReaders))
            {
                // These stop after their first byte, and stay until the end.
                slow.Add(await Server.Client.GetStreamAsync(part.Value));
                slow[^1].ReadByte();
            }
        }

        using var editor = site.Connect();
        ReferenceSite.SetBody(editor, 100, "edited");
        while (!(await server.TextAsync(ReferenceSite.PathOf("en", 100))).Contains("edited"))
        {
            await Task.Delay(10);
        }

        clock.Restart();
        await server.TextAsync("/sitemap.xml");
        var again = clock.Elapsed.TotalSeconds;
        slow.ForEach(stream => stream.Dispose());
        return (indexTime, again, parts, urls);
    }
}

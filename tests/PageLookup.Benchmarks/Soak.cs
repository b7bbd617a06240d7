using System.Collections.Concurrent;
using System.Diagnostics;
using System.Text.RegularExpressions;
using Dapper;

namespace PageLookup.Benchmarks;

/// <summary>
/// Ten minutes of hits, cold pages, unknown URLs and sitemaps on PostgreSQL, with an edit a second and one restart of
/// the database.
/// </summary>
internal sealed class Soak(ReferenceSite site, Server server)
{
    private const int Minutes = 10;
    private const int FirstHot = 60;
    private const int HotPages = 50;

    private readonly Stopwatch clock = Stopwatch.StartNew();
    private readonly ConcurrentDictionary<int, (int Version, TimeSpan At)> edits = new();
    private readonly ConcurrentQueue<string> faults = new();
    private TimeSpan outageStart = TimeSpan.MaxValue;
    private TimeSpan outageEnd = TimeSpan.MaxValue;
    private long requests;
    private long refused;

    private bool IsRunning => clock.Elapsed.TotalMinutes < Minutes;

    public static async Task RunAsync(Bench bench)
    {
        var site = bench.Site("postgresql", 40_000, hasHistory: true);
        using var server = await Server.ServeAsync(site);
        var soak = new Soak(site, server);
        var work = Task.WhenAll(
            Enumerable.Range(0, 16).Select(soak.VisitAsync).Append(soak.CrawlAsync()).Append(soak.EditAsync(bench))
        );
        List<long> memory = [];
        while (memory.Count < Minutes)
        {
            await Task.Delay(TimeSpan.FromMinutes(1));
            memory.Add(server.Megabytes);
        }

        await work;
        soak.faults.Take(20).ToList().ForEach(Console.Error.WriteLine);
        bench.Report(
            "soak: wrong pages, or 5xx outside the outage",
            $"{soak.faults.Count} in {soak.requests:N0} requests; {soak.refused:N0} got 503 during it",
            "none",
            soak.faults.IsEmpty
        );
        bench.Report(
            "soak: memory each minute",
            $"{string.Join(", ", memory)} MB",
            "levels off",
            memory[^3..].Max() <= 1.1 * memory[2..^3].Max()
        );
    }

    private async Task VisitAsync(int seed)
    {
        var random = new Random(seed);
        while (IsRunning)
        {
            var (kind, lang, node) = (
                random.Next(10),
                ReferenceSite.Languages[random.Next(5)],
                random.Next(site.Nodes)
            );
            if (kind == 0)
            {
                await ExpectAsync($"/{lang}/unknown-{random.Next()}?q={random.Next()}", 404, text =>
                    text.Contains("<h1>Not found</h1>")
                );
                continue;
            }

            // An edit that is two seconds old must show, except around the outage.
            (lang, node) = kind < 8 ? ("en", FirstHot + (node % HotPages)) : (lang, node);
            var due =
                lang == "en"
                && edits.TryGetValue(node, out var edit)
                && edit.At < clock.Elapsed - TimeSpan.FromSeconds(2)
                && !IsOutage(clock.Elapsed)
                    ? edit.Version
                    : 0;
            await ExpectAsync(ReferenceSite.PathOf(lang, node), 200, text =>
                text.Contains($"<h1>{ReferenceSite.Title(lang, node)}</h1>")
                && text.EndsWith("</html>\n", StringComparison.Ordinal)
                && (
                    due == 0
                    || (
                        int.TryParse(Regex.Match(text, @"version (\d+)").Groups[1].Value, out var shown) && shown >= due
                    )
                )
            );
        }
    }

    private async Task CrawlAsync()
    {
        for (; IsRunning; await Task.Delay(TimeSpan.FromSeconds(20)))
        {
            await ExpectAsync("/sitemap.xml", 200, text => text.AsSpan().Count("<url>") == 5 * site.Nodes);
        }
    }

    private async Task EditAsync(Bench bench)
    {
        for (var version = 1; IsRunning; version++)
        {
            await Task.Delay(TimeSpan.FromSeconds(1));
            if (outageStart == TimeSpan.MaxValue && clock.Elapsed.TotalMinutes > Minutes / 2.0)
            {
                outageStart = clock.Elapsed;
                bench.Control("stop", "postgresql");
                await Task.Delay(TimeSpan.FromSeconds(10));
                bench.Control("start", "postgresql");
                outageEnd = clock.Elapsed + TimeSpan.FromSeconds(2);
            }

            var node = FirstHot + (version % HotPages);
            await using var editor = site.Connect();
            await editor.ExecuteAsync(
                $"UPDATE cgiapp_pages SET body = 'version {version}' WHERE lang = 'en' "
                    + $"AND internalId = {ReferenceSite.FirstId + node}"
            );
            edits[node] = (version, clock.Elapsed);
        }
    }

    private bool IsOutage(TimeSpan started) => clock.Elapsed >= outageStart && started <= outageEnd;

    private async Task ExpectAsync(string path, int status, Func<string, bool> isRight)
    {
        var started = clock.Elapsed;
        Interlocked.Increment(ref requests);
        try
        {
            using var response = await Server.Client.GetAsync(server.Url + path);
            if ((int)response.StatusCode == 503 && IsOutage(started))
            {
                Interlocked.Increment(ref refused);
            }
            else if ((int)response.StatusCode != status || !isRight(await response.Content.ReadAsStringAsync()))
            {
                faults.Enqueue($"{started}: {path} gave a wrong page, with status {(int)response.StatusCode}.");
            }
        }
        catch (HttpRequestException) when (path == "/sitemap.xml" && IsOutage(started))
        {
            // A sitemap that is already streaming can only be broken off.
        }
    }
}

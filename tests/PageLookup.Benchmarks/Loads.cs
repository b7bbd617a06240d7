using System.Diagnostics;
using Dapper;

namespace PageLookup.Benchmarks;

/// <summary>What the history costs a load of many pages.</summary>
internal static class Loads
{
    private const int Pages = 50_000;

    private static readonly string Load = $"""
        INSERT INTO cgiapp_structure (internalId, lineage, rank) SELECT n, '1', n FROM generate_series(1001, {1000
            + Pages}) n;
        INSERT INTO cgiapp_pages (pageId, lang, internalId, title, body)
        SELECT 'en/' || n, 'en', n, 'Page ' || n, repeat('A sentence of the body. ', 40)
          FROM generate_series(1001, {1000
            + Pages}) n
        """;

    public static Task RunAsync(Bench bench)
    {
        var times = new Rounds();
        for (var round = 0; round < 5; round++)
        {
            times.Add("with", Seconds(new EmptySite(bench, $"recorded{round}"), hasTriggers: true));
            times.Add("without", Seconds(new EmptySite(bench, $"unrecorded{round}"), hasTriggers: false));
        }

        var ratio = times.Ratio("with", "without");
        var result =
            $"{ratio:F1} times as long as with no triggers ({times.Median("with"):F1} s and "
            + $"{times.Median("without"):F1} s)";
        bench.Report($"load of {Pages:N0} pages with history, postgresql", result, "8 or less", ratio <= 8);
        return Task.CompletedTask;
    }

    private static double Seconds(BenchSite site, bool hasTriggers)
    {
        using var connection = site.Connect();
        connection.Execute(hasTriggers ? "CHECKPOINT;" : "CHECKPOINT; SET session_replication_role = replica");
        var clock = Stopwatch.StartNew();
        connection.Execute(Load, commandTimeout: 0);
        return clock.Elapsed.TotalSeconds;
    }

    private sealed class EmptySite : BenchSite
    {
        public EmptySite(Bench bench, string name)
            : base(Path.Combine(bench.Folder, name))
        {
            Database = CreateDatabase(bench.ServerOf("postgresql"), name);
            Bench.Run("dotnet", Bench.Tool, "init", "--db", Database);
        }
    }
}

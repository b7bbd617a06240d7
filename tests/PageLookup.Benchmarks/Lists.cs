using System.Diagnostics;
using Dapper;

namespace PageLookup.Benchmarks;

/// <summary>The newest ten of many posts, asked for just after an edit, when nothing of the list is cached.</summary>
internal static class Lists
{
    private const int Samples = 21;

    public static async Task RunAsync(Bench bench)
    {
        foreach (var database in Bench.Databases)
        {
            var sites = new Dictionary<string, BlogSite>
            {
                ["few"] = new(bench, database, 1000),
                ["many"] = new(bench, database, 100_000),
            };
            using var few = await Server.ServeAsync(sites["few"]);
            using var many = await Server.ServeAsync(sites["many"]);
            var times = new Rounds();
            for (var sample = 0; sample < Samples; sample++)
            {
                times.Add("few", await AfterEditAsync(few, sites["few"], sample));
                times.Add("many", await AfterEditAsync(many, sites["many"], sample));
            }

            var ratio = times.Ratio("many", "few");
            var result = $"{ratio:F2} of the time for 1,000 ({times.Median("many"):F1} ms)";
            bench.Report($"the newest of 100,000 posts, {database}", result, "2 or less", ratio <= 2);
        }
    }

    private static async Task<double> AfterEditAsync(Server server, BlogSite site, int sample)
    {
        using var connection = site.Connect();
        var title = $"Edit {sample}";
        await connection.ExecuteAsync(
            "UPDATE cgiapp_pages SET title = @title WHERE pageId = 'en/post-2'",
            new { title }
        );
        await Task.Delay(500);
        var clock = Stopwatch.StartNew();
        var text = await server.TextAsync("/en/news");
        var milliseconds = clock.Elapsed.TotalMilliseconds;
        return text.StartsWith(title + ";", StringComparison.Ordinal)
            ? milliseconds
            : throw new InvalidOperationException(text);
    }
}

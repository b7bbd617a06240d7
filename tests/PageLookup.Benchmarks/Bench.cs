using System.Diagnostics;
using System.Globalization;
using System.Net;
using System.Net.Sockets;
using System.Text.RegularExpressions;

namespace PageLookup.Benchmarks;

/// <summary>One run: its temporary folder, its database servers, and the table of results.</summary>
internal sealed class Bench : IDisposable
{
    public const int Rounds = 5;
    public const int RoundSeconds = 3;

    public static readonly string[] Databases = ["sqlite", "postgresql", "mysql"];
    public static readonly string Tool = Path.Combine(AppContext.BaseDirectory, "PageLookup.Cli.dll");

    private static readonly string Repository = FindRepository(AppContext.BaseDirectory);

    private readonly Dictionary<string, int> ports = [];
    private readonly Dictionary<(string, int), ReferenceSite> sites = [];
    private readonly List<(string Line, bool IsMet)> results = [];

    public Bench()
    {
        Run("bash", "tests/install", "wrk=wrk", "nginx=nginx-light", "hugo=hugo", "initdb=postgresql", "mariadbd=mariadb-server");
        Run("chmod", "a+rx", Folder);
    }

    public string Folder { get; } = Directory.CreateTempSubdirectory("pagelookup-bench-").FullName;

    public static double Median(IEnumerable<double> values) => values.Order().ToList() is var sorted ? sorted[sorted.Count / 2] : 0;

    public static int FreePort()
    {
        using var listener = new TcpListener(IPAddress.Loopback, 0);
        listener.Start();
        return ((IPEndPoint)listener.LocalEndpoint).Port;
    }

    public static string Run(string program, params string[] arguments)
    {
        using var process = Process.Start(new ProcessStartInfo(program, arguments) { WorkingDirectory = Repository, RedirectStandardOutput = true })!;
        var output = process.StandardOutput.ReadToEnd();
        process.WaitForExit();
        return process.ExitCode == 0 ? output : throw new InvalidOperationException($"{program} {string.Join(' ', arguments)} failed: {output}");
    }

    /// <summary>Requests a second, over the site's paths in turn. Any error ends the run.</summary>
    public static Task<double> RateAsync(Server server, ReferenceSite site, int seconds = RoundSeconds) => Task.Factory.StartNew(
        () =>
        {
            var report = Run("wrk", "-t1", "-c32", $"-d{seconds}s", "--timeout", "10s", "-s", Path.Combine(AppContext.BaseDirectory, "requests.lua"), server.Url, "--", site.PathsFile);
            return report.Contains("Non-2xx") || report.Contains("Socket errors")
                ? throw new InvalidOperationException(report)
                : double.Parse(Regex.Match(report, @"Requests/sec:\s+(\S+)").Groups[1].Value, CultureInfo.InvariantCulture);
        },
        CancellationToken.None,
        TaskCreationOptions.LongRunning,
        TaskScheduler.Default);

    /// <summary>The median rate of each server, from alternating rounds after a warm-up.</summary>
    public static async Task<Dictionary<string, double>> CompareAsync(Dictionary<string, (Server Server, ReferenceSite Site)> servers)
    {
        var rates = servers.ToDictionary(server => server.Key, _ => new List<double>());
        for (var round = 0; round <= Rounds; round++)
        {
            foreach (var (name, (server, site)) in servers)
            {
                var rate = await RateAsync(server, site, round == 0 ? 4 * RoundSeconds : RoundSeconds);
                rates[name].AddRange(round == 0 ? [] : [rate]);
                await Console.Error.WriteLineAsync($"{(round == 0 ? "warm-up" : $"round {round}")}, {name}: {rate:N0}/s");
            }
        }

        return rates.ToDictionary(rate => rate.Key, rate => Median(rate.Value));
    }

    public ReferenceSite Site(string database, int pages)
    {
        if (database != "sqlite" && ports.TryAdd(database, FreePort()))
        {
            Control("start", database);
        }

        var server = database == "sqlite" ? null : $"{database}://admin:secret@127.0.0.1:{ports[database]}/";
        return sites.TryGetValue((database, pages), out var site) ? site : sites[(database, pages)] = new ReferenceSite(Path.Combine(Folder, $"{database}-{pages}"), server, pages);
    }

    public void Control(string action, string database) => Run("bash", "tests/server", action, database, Path.Combine(Folder, database), $"{ports[database]}");

    public void Report(string measure, string result, string target = "", bool isMet = true)
    {
        results.Add(($"| {measure} | {result} | {target}{(isMet ? "" : ": **missed**")} |", isMet));
        Console.Error.WriteLine(results[^1].Line);
    }

    /// <returns>Whether every target is met.</returns>
    public bool Print()
    {
        Console.WriteLine("| measure | result | target |\n|---|---|---|");
        results.ForEach(result => Console.WriteLine(result.Line));
        return results.TrueForAll(result => result.IsMet);
    }

    public void Dispose()
    {
        ports.Keys.ToList().ForEach(database => Control("stop", database));
        Directory.Delete(Folder, recursive: true);
    }

    private static string FindRepository(string folder) => File.Exists(Path.Combine(folder, "PageLookup.sln")) ? folder : FindRepository(Path.GetDirectoryName(folder)!);
}

using System.Diagnostics;
using System.Globalization;
using System.Net;
using System.Net.Sockets;
using System.Text.RegularExpressions;

namespace PageLookup.Benchmarks;

/// <summary>One run: its temporary folder, its database servers, and the table of results.</summary>
internal sealed class Bench : IDisposable
{
    private const int RateRounds = 7;
    private const int RoundSeconds = 2;
    private const int WarmUpSeconds = 8;

    public static readonly string[] Databases = ["sqlite", "postgresql", "mysql"];

    public static readonly string Repository = FindRepository(AppContext.BaseDirectory);
    private static readonly string ToolFolder = Path.Combine(Repository, "artifacts", "benchmark-tool");

    private readonly Dictionary<string, int> ports = [];
    private readonly Dictionary<(string, int, bool), ReferenceSite> sites = [];
    private readonly Dictionary<int, TwinSite> twins = [];
    private readonly List<(string Line, bool IsMet)> results = [];

    public Bench()
    {
        Run(
            "bash",
            "tests/install",
            "wrk=wrk",
            "nginx=nginx-light",
            "hugo=hugo",
            "varnishd=varnish",
            "/usr/share/doc/varnish-modules=varnish-modules",
            "initdb=postgresql",
            "pgbouncer=pgbouncer",
            "mariadbd=mariadb-server"
        );
        var project = Path.Combine(Repository, "src", "PageLookup.Cli");
        Run(
            "dotnet",
            "publish",
            project,
            "-c",
            "Release",
            "--use-current-runtime",
            "-o",
            ToolFolder,
            "--disable-build-servers"
        );
        Run("chmod", "a+rx", Folder);
    }

    /// <summary>The tool as its package has it, compiled ahead of time.</summary>
    public static string Tool { get; } = Path.Combine(ToolFolder, "PageLookup.Cli.dll");

    public string Folder { get; } = Directory.CreateTempSubdirectory("pagelookup-bench-").FullName;

    public static int FreePort()
    {
        using var listener = new TcpListener(IPAddress.Loopback, 0);
        listener.Start();
        return ((IPEndPoint)listener.LocalEndpoint).Port;
    }

    public static string Run(string program, params string[] arguments)
    {
        using var process = Process.Start(
            new ProcessStartInfo(program, arguments) { WorkingDirectory = Repository, RedirectStandardOutput = true }
        )!;
        var output = process.StandardOutput.ReadToEnd();
        process.WaitForExit();
        return process.ExitCode == 0
            ? output
            : throw new InvalidOperationException($"{program} {string.Join(' ', arguments)} failed: {output}");
    }

    /// <summary>Requests a second, over the site's paths in turn. Any error ends the run.</summary>
    public static Task<double> RateAsync(Server server, BenchSite site, int seconds) =>
        Task.Factory.StartNew(
            () =>
            {
                var report = Run(
                    "wrk",
                    "-t1",
                    "-c32",
                    $"-d{seconds}s",
                    "--timeout",
                    "10s",
                    "-s",
                    Path.Combine(AppContext.BaseDirectory, "requests.lua"),
                    server.Url,
                    "--",
                    site.PathsFile
                );
                return report.Contains("Non-2xx") || report.Contains("Socket errors")
                    ? throw new InvalidOperationException(report)
                    : double.Parse(
                        Regex.Match(report, @"Requests/sec:\s+(\S+)").Groups[1].Value,
                        CultureInfo.InvariantCulture
                    );
            },
            CancellationToken.None,
            TaskCreationOptions.LongRunning,
            TaskScheduler.Default
        );

    /// <summary>The rates of these servers, in alternating rounds after a warm-up.</summary>
    public static async Task<Rounds> CompareAsync(OrderedDictionary<string, (Server Server, BenchSite Site)> servers)
    {
        var rates = new Rounds();
        for (var round = 0; round <= RateRounds; round++)
        {
            foreach (var (name, (server, site)) in round % 2 == 0 ? servers : servers.Reverse())
            {
                var rate = await RateAsync(server, site, round == 0 ? WarmUpSeconds : RoundSeconds);
                await Console.Error.WriteLineAsync(
                    $"{(round == 0 ? "warm-up" : $"round {round}")}, {name}: {rate:N0}/s"
                );
                if (round > 0)
                {
                    rates.Add(name, rate);
                }
            }
        }

        return rates;
    }

    /// <summary>The start of the URLs of a database server, which is started on first use. Null for SQLite.</summary>
    public string? ServerOf(string database)
    {
        if (database != "sqlite" && ports.TryAdd(database, FreePort()))
        {
            Control("start", database);
        }

        var scheme = database == "pgbouncer" ? "postgresql" : database;
        return database == "sqlite" ? null : $"{scheme}://admin:secret@127.0.0.1:{ports[database]}/";
    }

    public ReferenceSite Site(string database, int pages, bool hasHistory = false)
    {
        var key = (database, pages, hasHistory);
        if (!sites.TryGetValue(key, out var site))
        {
            site = new ReferenceSite(
                Path.Combine(Folder, $"{database}-{pages}-{hasHistory}"),
                ServerOf(database),
                pages,
                hasHistory
            );
            sites[key] = site;
        }

        return site;
    }

    /// <summary>The site of real text, or null if there is no such text.</summary>
    public TwinSite? Twin(int copies)
    {
        if (Environment.GetEnvironmentVariable(Searches.Variable) is not { Length: > 0 } source)
        {
            Report("the twin", $"left out, since {Searches.Variable} names no folder of pages");
            return null;
        }

        return twins[copies] = twins.GetValueOrDefault(copies)
            ?? new TwinSite(Path.Combine(Folder, $"twin-{copies}"), source, copies);
    }

    public void Control(string action, string database) =>
        Run(
            "bash",
            "tests/server",
            action,
            database,
            Path.Combine(Folder, database),
            $"{ports[database]}",
            $"{ports.GetValueOrDefault("postgresql")}"
        );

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

    private static string FindRepository(string folder) =>
        File.Exists(Path.Combine(folder, "PageLookup.sln")) ? folder : FindRepository(Path.GetDirectoryName(folder)!);
}

using System.Diagnostics;

namespace PageLookup.Benchmarks;

/// <summary>A web server in a process of its own, on loopback.</summary>
internal sealed class Server : IDisposable
{
    public static readonly HttpClient Client = new(
        new SocketsHttpHandler { UseProxy = false, AllowAutoRedirect = false }
    )
    {
        Timeout = TimeSpan.FromMinutes(3),
    };

    private readonly Process process;

    private Server(Process process, string url) => (this.process, Url) = (process, url);

    public string Url { get; }

    public TimeSpan TimeToFirstPage { get; private set; }

    public TimeSpan ProcessorTime => Fresh.TotalProcessorTime;

    public long Megabytes => Fresh.WorkingSet64 / 1_000_000;

    public long PeakMegabytes => Fresh.PeakWorkingSet64 / 1_000_000;

    private Process Fresh
    {
        get
        {
            process.Refresh();
            return process;
        }
    }

    public static Task<Server> ServeAsync(BenchSite site, params (string Name, string Value)[] settings) =>
        StartAsync(site, (url, _) =>
        {
            var start = new ProcessStartInfo(
                "dotnet",
                [Bench.Tool, "serve", "--db", site.Database, "--templates", site.Templates, "--urls", url]
            )
            {
                WorkingDirectory = site.Folder,
            };
            Array.ForEach(settings, setting => start.Environment["PageLookup__" + setting.Name] = setting.Value);
            return start;
        });

    public static async Task<Server> StartAsync(
        BenchSite site,
        Func<string, int, ProcessStartInfo> describe,
        int? chosenPort = null
    )
    {
        var port = chosenPort ?? Bench.FreePort();
        var start = describe($"http://127.0.0.1:{port}", port);
        start.RedirectStandardOutput = true;
        var clock = Stopwatch.StartNew();
        var server = new Server(Process.Start(start)!, $"http://127.0.0.1:{port}");
        server.process.BeginOutputReadLine();
        while (server.TimeToFirstPage == default)
        {
            try
            {
                await server.TextAsync(site.Paths[0]);
                server.TimeToFirstPage = clock.Elapsed;
            }
            catch (HttpRequestException) when (!server.process.HasExited && clock.Elapsed.TotalSeconds < 60)
            {
                await Task.Delay(10);
            }
        }

        return server;
    }

    public Task<string> TextAsync(string path) => Client.GetStringAsync(Url + path);

    public void Dispose()
    {
        process.Kill(entireProcessTree: true);
        process.WaitForExit();
        process.Dispose();
    }
}

namespace PageLookup.Tests.Support;

/// <summary>A database server that one test may stop and start.</summary>
internal sealed class OwnServer(string kind) : IAsyncDisposable
{
    private readonly string folder = Path.Combine(
        Path.GetTempPath(),
        "pagelookup-server-" + Guid.NewGuid().ToString("N")[..8]
    );

    public int Port { get; } = Processes.FreePort();

    /// <summary>Of a MySQL server, which is one process.</summary>
    public int ProcessId =>
        int.Parse(File.ReadAllText(Path.Combine(folder, "pid")), System.Globalization.CultureInfo.InvariantCulture);

    public string Url =>
        kind == "mysql"
            ? $"mysql://admin:secret@127.0.0.1:{Port}/mysql"
            : $"postgres://admin:secret@127.0.0.1:{Port}/postgres";

    public static async Task<OwnServer> StartAsync(string kind, OwnServer primary = null)
    {
        Setup.Variable("PAGELOOKUP_TEST_" + kind.ToUpperInvariant());
        var server = new OwnServer(kind);
        await (primary is null ? server.StartAsync() : server.RunAsync("standby", $"{server.Port}", $"{primary.Port}"));
        return server;
    }

    public Task StartAsync() => RunAsync("start", $"{Port}");

    public Task StopAsync() => RunAsync("stop");

    public async ValueTask DisposeAsync()
    {
        await StopAsync();
        Directory.Delete(folder, recursive: true);
    }

    private async Task RunAsync(string action, params string[] more) =>
        _ = (await Processes.RunAsync(Setup.Repository, "bash", ["tests/server", action, kind, folder, .. more])).Ok;
}

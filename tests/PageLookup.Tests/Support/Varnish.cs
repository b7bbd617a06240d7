using System.Diagnostics;
using PageLookup.Tests.Manual;

namespace PageLookup.Tests.Support;

/// <summary>Varnish on loopback, with the manual's configuration.</summary>
internal sealed class Varnish : IAsyncDisposable
{
    private readonly int port = Processes.FreePort();
    private readonly TestSite site;
    private Process process;

    /// <summary>Has the site's nodes purge it, once they are started.</summary>
    public Varnish(TestSite site)
    {
        this.site = site;
        Visitor = new Visitor($"http://127.0.0.1:{port}", null);
        site.Settings["Cdn:Kind"] = "varnish";
        site.Settings["Cdn:PurgeUrl"] = Visitor.Origin;
    }

    public Visitor Visitor { get; }

    public async Task StartAsync(Visitor first, Visitor second)
    {
        var text = Docs.BlocksOf("operations.md", "A CDN").Single(block => block.Language == "vcl").Code;
        text = text.Replace("\"5000\"", $"\"{new Uri(first.Origin).Port}\"");
        site.Write("default.vcl", text.Replace("\"5001\"", $"\"{new Uri(second.Origin).Port}\""));
        process = Processes.Start(
            site.Folder,
            Setup.Program("varnishd"),
            [
                "-F",
                "-j",
                "none",
                "-T",
                "none",
                "-n",
                site.PathOf("varnish"),
                "-a",
                $"127.0.0.1:{port}",
                "-f",
                site.PathOf("default.vcl"),
                "-s",
                "malloc,32m",
            ]
        );
        while (await Record.ExceptionAsync(() => Visitor.GetAsync("/_pagelookup/health/live")) is not null)
        {
            Assert.False(process.HasExited, process.HasExited ? await process.StandardError.ReadToEndAsync() : "");
            await Task.Delay(50);
        }
    }

    public async ValueTask DisposeAsync()
    {
        Visitor.Dispose();
        if (process is not null)
        {
            process.Kill(entireProcessTree: true);
            await process.WaitForExitAsync();
            process.Dispose();
        }
    }
}

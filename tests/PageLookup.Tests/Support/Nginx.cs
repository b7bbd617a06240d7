using System.Diagnostics;

namespace PageLookup.Tests.Support;

/// <summary>A reverse proxy on loopback.</summary>
internal sealed class Nginx(Process process) : IDisposable
{
    /// <param name="site">Gives the folder for its files.</param>
    /// <param name="port">Where it listens.</param>
    /// <param name="location">The <c>location</c> block of its one server.</param>
    public static async Task<Nginx> StartAsync(TestSite site, int port, string location)
    {
        var folders = "client_body proxy fastcgi uwsgi scgi".Split(' ').Select(kind => $"{kind}_temp_path temp;");
        site.Write(
            "nginx.conf",
            $$"""
            daemon off; master_process off; pid nginx.pid; events { }
            http {
              access_log off; {{string.Join(' ', folders)}}
              server { listen 127.0.0.1:{{port}}; {{location}} }
            }
            """
        );
        var process = Processes.Start(
            site.Folder,
            Setup.Program("nginx"),
            ["-p", site.Folder, "-c", "nginx.conf", "-e", "stderr"]
        );
        using var visitor = new Visitor($"http://127.0.0.1:{port}", null);
        for (
            var attempt = 0;
            attempt < 200 && await Record.ExceptionAsync(() => visitor.GetAsync("/")) is not null;
            attempt++
        )
        {
            await Task.Delay(50);
        }

        return new Nginx(process);
    }

    public void Dispose()
    {
        process.Kill();
        process.Dispose();
    }
}

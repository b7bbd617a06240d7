using System.Diagnostics;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;

namespace PageLookup.Benchmarks;

/// <summary>Servers that send the same bytes and do nothing else.</summary>
internal static class Baselines
{
    public static Task<Server> BareAsync(BenchSite site, string files) =>
        Server.StartAsync(site, (url, _) =>
            new ProcessStartInfo("dotnet", [typeof(Baselines).Assembly.Location, "bare", files, url])
        );

    public static Task<Server> NginxAsync(BenchSite site, string files) => Server.StartAsync(site, (_, port) =>
        {
            File.WriteAllText(
                Path.Combine(site.Folder, "nginx.conf"),
                $$"""
                daemon off; worker_processes auto; pid nginx.pid; worker_rlimit_nofile 20000;
                    events { }
                http {
                  access_log off; sendfile on; tcp_nopush on; open_file_cache max=10000 inactive=1h;
                      open_file_cache_valid 1h; keepalive_timeout 1h; keepalive_requests 1000000;
                  default_type text/html;
                  {{string.Concat(
                    "client_body proxy fastcgi uwsgi scgi".Split(' ').Select(kind => $"{kind}_temp_path temp; ")
                )}}
                  server { listen 127.0.0.1:{{port}}; root {{files}}; }
                }
                """
            );
            return new ProcessStartInfo(
                File.Exists("/usr/sbin/nginx") ? "/usr/sbin/nginx" : "nginx",
                ["-p", site.Folder, "-c", "nginx.conf", "-e", "stderr"]
            );
        });

    public static Task RunBareAsync(string files, string url)
    {
        var pages = Directory
            .EnumerateFiles(files, "*", SearchOption.AllDirectories)
            .ToDictionary(file => file[files.Length..], File.ReadAllBytes);
        var builder = WebApplication.CreateEmptyBuilder(new WebApplicationOptions());
        builder.WebHost.UseKestrelCore().UseUrls(url);
        var app = builder.Build();
        app.Run(http =>
        {
            var bytes = pages[http.Request.Path.Value!];
            (http.Response.ContentType, http.Response.ContentLength) = ("text/html; charset=utf-8", bytes.Length);
            return http.Response.Body.WriteAsync(bytes).AsTask();
        });
        return app.RunAsync();
    }
}

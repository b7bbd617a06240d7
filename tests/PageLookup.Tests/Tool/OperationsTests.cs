using System.Net.Sockets;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.DependencyInjection;

namespace PageLookup.Tests.Tool;

public class OperationsTests
{
    [Fact]
    public async Task Assets_and_static_files_have_validators_and_secrets_are_not_served()
    {
        await using var site = await TestSite.CreateAsync("sqlite starter");
        site.Write("favicon.ico", "icon");
        site.Write("archive/index.html", "listing");
        site.Write(".git/config.txt", "secret");
        site.Write("templates/old.html", "<TMPL_VAR secret>");
        site.Settings["StaticRoot"] = ".";
        var visitor = await site.ServeAsync();

        var css = await visitor.GetAsync("/assets/site.css", ("Accept-Encoding", "br"));
        Assert.Equal(
            ("br", "text/css", "nosniff", "strict-origin-when-cross-origin"),
            (css["Content-Encoding"], css["Content-Type"], css["X-Content-Type-Options"], css["Referrer-Policy"])
        );
        Assert.Equal(
            304,
            (
                await visitor.GetAsync("/assets/site.css", ("Accept-Encoding", "br"), ("If-None-Match", css["ETag"]))
            ).Status
        );
        Assert.Equal("icon", await visitor.TextAsync("/favicon.ico"));
        Assert.Equal("listing", await visitor.TextAsync("/archive/"));
        foreach (var path in new[] { "/pagelookup.json", "/site.db", "/templates/old.html", "/.git/config.txt" })
        {
            Assert.Equal(404, await visitor.StatusAsync(path));
        }
    }

    [Theory]
    [InlineData("", false)]
    [InlineData("10.0.0.0/8", false)]
    [InlineData("10.0.0.0/8, 127.0.0.1", true)]
    public async Task Forwarded_headers_count_only_from_a_trusted_proxy(string proxies, bool isTrusted)
    {
        await using var site = await TestSite.CreateAsync();
        site.Page("a", 1);
        site.Template("{{ page.canonical }}");
        site.Settings["TrustedProxies"] = proxies;
        var visitor = await site.ServeAsync();
        Assert.Equal(
            isTrusted ? "https://example.org/in/a" : visitor.Origin + "/a",
            await visitor.TextAsync(
                "/a",
                ("X-Forwarded-Proto", "https"),
                ("X-Forwarded-Host", "example.org"),
                ("X-Forwarded-Prefix", "/in")
            )
        );
    }

    [Fact]
    [Trait(Needs.Trait, Needs.Process)]
    public async Task A_signal_lets_a_request_finish_and_the_log_can_be_json()
    {
        await using var site = await TestSite.CreateAsync();
        site.Page("broken", 1, template: "none");
        var (visitor, process) = await site.ServeInProcessAsync(
            ("PageLookup__Uploads__Token", "hunter2"),
            ("Logging__Console__FormatterName", "json")
        );
        await visitor.GetAsync("/broken?signature=hunter2");
        const string Body =
            "--b\r\nContent-Disposition: form-data; name=\"file\"; filename=\"a.txt\"\r\n\r\ntext\r\n--b--\r\n";
        await using var request = await visitor.BeginAsync(
            "POST /_pagelookup/upload HTTP/1.1\r\nHost: a\r\nAuthorization: Bearer hunter2\r\nExpect: "
                + "100-continue\r\nContent-Type: multipart/form-data; boundary=b\r\nContent-Length: "
                + $"{Body.Length}\r\n\r\n"
        );
        using var answer = new StreamReader(request);
        Assert.Equal("HTTP/1.1 100 Continue", await answer.ReadLineAsync());

        await Processes.SignalAsync(process.Id, "TERM");
        while (await Record.ExceptionAsync(async () => (await visitor.BeginAsync("")).Dispose()) is not SocketException)
        {
            await Task.Delay(20);
        }

        await request.WriteAsync(System.Text.Encoding.ASCII.GetBytes(Body));
        Assert.Contains("HTTP/1.1 415", await answer.ReadToEndAsync());
        var log = await process.StandardOutput.ReadToEndAsync();
        await process.WaitForExitAsync();
        Assert.Equal(0, process.ExitCode);
        Assert.Contains("\"EventId\":201", log);
        Assert.DoesNotContain("hunter2", log);
    }

    [Fact]
    [Trait(Needs.Trait, Needs.Process)]
    public async Task The_otel_variables_turn_the_export_on()
    {
        var received = new System.Collections.Concurrent.ConcurrentDictionary<string, string>();
        var builder = WebApplication.CreateEmptyBuilder(new());
        builder.WebHost.UseKestrelCore().UseUrls("http://127.0.0.1:0");
        builder.Services.AddRoutingCore();
        await using var collector = builder.Build();
        collector.MapPost("/v1/{signal}", async (string signal, HttpRequest request) =>
            received[signal] =
                received.GetValueOrDefault(signal) + await new StreamReader(request.Body).ReadToEndAsync()
        );
        await collector.StartAsync();
        await using var site = await TestSite.CreateAsync();
        site.Page("a", 1);
        var (visitor, _) = await site.ServeInProcessAsync(
            ("OTEL_EXPORTER_OTLP_ENDPOINT", collector.Urls.Single()),
            ("OTEL_EXPORTER_OTLP_PROTOCOL", "http/protobuf"),
            ("OTEL_METRIC_EXPORT_INTERVAL", "200"),
            ("OTEL_BSP_SCHEDULE_DELAY", "200")
        );

        await visitor.UntilAsync("/a", _ =>
            received.GetValueOrDefault("metrics", "").Contains("pagelookup.cache.lookups")
            && received.ContainsKey("traces")
        );
        Assert.Contains("pagelookup.render.duration", received["metrics"]);
    }
}

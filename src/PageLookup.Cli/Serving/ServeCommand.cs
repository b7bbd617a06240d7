using System.CommandLine;
using System.Net.Sockets;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;
using Microsoft.Extensions.Logging.Console;
using OpenTelemetry;
using OpenTelemetry.Resources;
using PageLookup.Data;

namespace PageLookup.Cli.Serving;

internal static class ServeCommand
{
    public static Option<string> UrlsOption() =>
        new("--urls") { HelpName = "URLS", Description = $"Where to listen, separated by semicolons (default: {SiteConfiguration.DefaultUrl})." };

    public static Command Create(Shell shell)
    {
        var urls = UrlsOption();
        return new SiteCommand("serve", "Serve a site. Edits to its tables and templates show at once.", shell, urls)
            .Runs((parsed, site, cancellation) => RunAsync(site, parsed.GetValue(urls), cancellation));
    }

    public static async Task<int> RunAsync(SiteConfiguration site, string? urls, CancellationToken cancellation)
    {
        var builder = SiteHost.CreateBuilder(site);
        urls ??= site.Root["Host:Urls"] ?? SiteConfiguration.DefaultUrl;

        // A buffer for each idle connection saves a read on each request.
        builder.WebHost.UseUrls(urls).UseSockets(sockets => sockets.WaitForDataBeforeAllocatingBuffer = false);
        builder.Logging.AddSimpleConsole(console => (console.SingleLine, console.UseUtcTimestamp, console.TimestampFormat) = (true, true, "yyyy-MM-dd HH:mm:ss "));
        builder.Services.Configure<ConsoleLoggerOptions>(console => console.FormatterName = site.Root["Logging:Console:FormatterName"] ?? console.FormatterName);
        if (site.Shell.Variables.Keys.Any(name => name.StartsWith("OTEL_EXPORTER_OTLP_", StringComparison.Ordinal)))
        {
            AddTelemetry(builder);
        }

        await using var app = builder.Build();
        Pipeline.Build(app, site);
        try
        {
            await app.StartAsync(cancellation);
        }
        catch (Exception error) when (error is IOException or SocketException or FormatException or InvalidOperationException or ArgumentException)
        {
            throw new ToolException($"Cannot listen on {urls}: {error.Message.Split('\n')[0].TrimEnd('.', '\r')}. Choose another address with --urls.", error);
        }

        await site.Shell.Out.WriteLineAsync($"Serving {site.Database} at {string.Join(" and ", app.Urls)}");
        await app.WaitForShutdownAsync(cancellation);
        return 0;
    }

    private static void AddTelemetry(WebApplicationBuilder builder) => builder.Services.AddOpenTelemetry()
        .ConfigureResource(resource => resource.AddService(builder.Configuration["OTEL_SERVICE_NAME"] ?? "pagelookup"))
        .WithMetrics(metrics => metrics.AddMeter(SiteMetrics.MeterName, "Microsoft.AspNetCore.*", "System.Runtime"))
        .WithTracing(tracing => tracing.AddSource("Microsoft.AspNetCore"))
        .WithLogging()
        .UseOtlpExporter();
}

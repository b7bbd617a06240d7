using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.Extensions.Configuration;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;
using Microsoft.Extensions.Logging.Console;
using OpenTelemetry;
using OpenTelemetry.Resources;
using PageLookup.Editing;
using PageLookup.Editing.Dialects;
using PageLookup.Hosting;

namespace PageLookup.Cli.Serving;

/// <summary>The web server of <c>serve</c>, with its logs and telemetry.</summary>
internal static class SiteHost
{
    /// <exception cref="EditingException">The database or the template folder cannot be used.</exception>
    public static WebApplication Build(SiteConfiguration site, string urls)
    {
        site.Database.OpenSite(Access.Read, site.Options).Dispose();
        if (site.Shell.PathOf(site.Options.Templates) is var templates && !Directory.Exists(templates))
        {
            throw new EditingException($"There is no template folder at {templates}: name one with --templates.");
        }
        var builder = WebApplication.CreateEmptyBuilder(
            new WebApplicationOptions
            {
                ContentRootPath = site.Shell.Folder,
                EnvironmentName = site.Root["Host:Environment"] ?? Environments.Production,
                ApplicationName = typeof(SiteHost).Assembly.GetName().Name,
            }
        );

        // With its logger on, ASP.NET Core starts an activity and a scope for every request, and logs URLs that may be
        // signed.
        builder.Configuration.AddInMemoryCollection(
            new Dictionary<string, string?>
            {
                ["Logging:LogLevel:Microsoft"] = nameof(LogLevel.Warning),
                ["Logging:LogLevel:Microsoft.AspNetCore.Hosting.Diagnostics"] = nameof(LogLevel.None),
                ["Logging:LogLevel:Microsoft.Extensions.Hosting"] = nameof(LogLevel.None),
            }
        );
        builder.Configuration.AddInMemoryCollection(site.Root.AsEnumerable().Where(setting => IsForHost(setting.Key)));
        builder.WebHost.UseKestrel(
            (context, kestrel) =>
                kestrel.Configure(context.Configuration.GetSection("Kestrel")).Options.AddServerHeader = false
        );
        builder
            .WebHost.UseUrls(urls)
            .UseSockets(sockets =>
            {
                // A buffer for each idle connection saves a read on each request.
                sockets.WaitForDataBeforeAllocatingBuffer = false;

                // The thread pool spreads the sends over the cores better than Kestrel's own queues do.
                sockets.IOQueueCount = 0;
            });
        SiteRegistration.AddWeb(SiteServices.Add(builder.Services, site));
        AddLogging(builder);
        if (site.Shell.Variables.Keys.Any(name => name.StartsWith("OTEL_EXPORTER_OTLP_", StringComparison.Ordinal)))
        {
            AddTelemetry(builder);
        }

        return builder.Build();
    }

    private static bool IsForHost(string setting) =>
        setting.Split(':', '_')[0].ToUpperInvariant() is "LOGGING" or "KESTREL" or "OTEL";

    private static void AddLogging(WebApplicationBuilder builder)
    {
        var settings = builder.Configuration.GetSection("Logging");
        builder
            .Logging.AddConfiguration(settings)
            .AddSimpleConsole(console =>
            {
                console.SingleLine = true;
                console.UseUtcTimestamp = true;
                console.TimestampFormat = "yyyy-MM-dd HH:mm:ss ";
            });
        builder.Services.Configure<ConsoleLoggerOptions>(console =>
            console.FormatterName = settings["Console:FormatterName"] ?? console.FormatterName
        );
    }

    private static void AddTelemetry(WebApplicationBuilder builder) =>
        builder
            .Services.AddOpenTelemetry()
            .ConfigureResource(resource =>
                resource.AddService(builder.Configuration["OTEL_SERVICE_NAME"] ?? "pagelookup")
            )
            .WithMetrics(metrics => metrics.AddMeter(SiteMetrics.MeterName, "Microsoft.AspNetCore.*", "System.Runtime"))
            .WithTracing(tracing => tracing.AddSource("Microsoft.AspNetCore"))
            .WithLogging()
            .UseOtlpExporter();
}

using System.Text.Json;
using System.Text.RegularExpressions;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.Extensions.Configuration;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Logging;
using PageLookup.Cli;
using PageLookup.Cli.Serving;
using PageLookup.Data.Changes;
using PageLookup.Editing.Dialects;

namespace PageLookup.Tests.Support;

/// <summary>
/// The ways to run the site: the tool in this process or in its own, and an application that embeds it.
/// </summary>
internal sealed partial class TestSite
{
    public async Task<Outcome> RunAsync(params string[] arguments)
    {
        var (output, error) = (new StringWriter(), new StringWriter());
        using var patience = new CancellationTokenSource(TimeSpan.FromMinutes(5));
        return new Outcome(
            await Cli.Tool.RunAsync(arguments, Shell(output, error), patience.Token),
            output.ToString(),
            error.ToString()
        );
    }

    public async Task<List<JsonElement>> JsonAsync(params string[] arguments) =>
        JsonSerializer.Deserialize<List<JsonElement>>((await RunAsync([.. arguments, "--json"])).Out);

    public ServiceProvider ServicesWithoutServer() =>
        SiteServices.WithoutServer(new SiteConfiguration(Shell(TextWriter.Null, TextWriter.Null), []));

    /// <summary>Runs <c>pagelookup serve</c> on a free port.</summary>
    public async Task<Visitor> ServeAsync(params string[] options)
    {
        var (output, error, stop) = (new FirstLine(), new StringWriter(), new CancellationTokenSource());
        var services = new TaskCompletionSource<IServiceProvider>();
        var serving = Cli.Tool.RunAsync(
            [options.Contains("demo") ? "demo" : "serve", "--urls", "http://127.0.0.1:0", .. options.Except(["demo"])],
            Shell(output, error, services),
            stop.Token
        );
        Assert.True(await Task.WhenAny(output.Line, serving) != serving || await serving == 0, error.ToString());
        var visitor = new Visitor(ListeningUrl().Match(await output.Line).Value, await services.Task);
        cleanUps.Add(async () =>
        {
            visitor.Dispose();
            await stop.CancelAsync();
            await serving;
            stop.Dispose();
        });
        return visitor;
    }

    /// <summary>Runs an application that embeds the site, with the controllers of this assembly.</summary>
    public async Task<Visitor> EmbedAsync(
        Action<PageLookupBuilder> register = null,
        Action<WebApplication> map = null,
        bool mapsSite = true
    )
    {
        Directory.CreateDirectory(PathOf("wwwroot"));
        var builder = WebApplication.CreateBuilder(
            new WebApplicationOptions
            {
                ContentRootPath = Folder,
                EnvironmentName = "Production",
                Args = ["--hostBuilder:reloadConfigOnChange=false"],
            }
        );
        builder.WebHost.UseUrls("http://127.0.0.1:0");
        builder.Logging.ClearProviders().AddProvider(Log);
        builder.Configuration.AddInMemoryCollection(
            Settings.Select(setting => KeyValuePair.Create("PageLookup:" + setting.Key, setting.Value))
        );
        AddClocks(builder.Services).AddControllersWithViews().AddApplicationPart(typeof(TestSite).Assembly);
        var site = builder
            .Services.AddPageLookup(builder.Configuration.GetSection("PageLookup"))
            .UseDatabase(Address(Url).Connector(Access.Serve));
        register?.Invoke(site);
        var app = builder.Build();
        cleanUps.Add(() => app.DisposeAsync().AsTask());
        map?.Invoke(app);
        app.MapControllers();
        if (mapsSite)
        {
            app.MapPageLookup();
        }

        await app.StartAsync();
        var visitor = new Visitor(app.Urls.Single(), app.Services);
        cleanUps.Add(() =>
        {
            visitor.Dispose();
            return app.StopAsync();
        });
        return visitor;
    }

    /// <summary>Runs the tool as a process of its own, for what depends on signals or the environment.</summary>
    public async Task<(Visitor Visitor, System.Diagnostics.Process Process)> ServeInProcessAsync(
        params (string, string)[] variables
    )
    {
        var process = Processes.Start(
            Folder,
            "dotnet",
            [Processes.ToolPath, "serve", "--db", Url, "--urls", "http://127.0.0.1:0"],
            variables
        );
        cleanUps.Add(async () =>
        {
            process.Kill();
            await process.WaitForExitAsync();
            process.Dispose();
        });
        var line = await process.StandardOutput.ReadLineAsync()
            ?? throw new InvalidOperationException(await process.StandardError.ReadToEndAsync());
        return (new Visitor(ListeningUrl().Match(line).Value, null), process);
    }

    private IServiceCollection AddClocks(IServiceCollection services)
    {
        var polls = new SkippingClock();
        return services.AddSingleton(Clock).AddSingleton(polls).AddSingleton(new PollClock(polls));
    }

    private Shell Shell(TextWriter output, TextWriter error, TaskCompletionSource<IServiceProvider> services = null)
    {
        var variables = Settings
            .ToDictionary(setting => "PageLookup__" + setting.Key.Replace(":", "__"), setting => setting.Value)
            .Concat(Variables)
            .ToDictionary();
        variables["Logging__Console__LogLevel__Default"] = "None";
        if (Kind != "sqlite")
        {
            variables.TryAdd("PageLookup__Database", Url);
        }

        return new Shell(Folder, variables, output, error)
        {
            ConfigureServices = collection =>
                AddClocks(collection)
                    .AddSingleton<ILoggerProvider>(provider =>
                    {
                        services?.TrySetResult(provider);
                        return Log;
                    }),
        };
    }

    [GeneratedRegex(@"http://127\.0\.0\.1:\d+")]
    private static partial Regex ListeningUrl();

    private sealed class FirstLine : StringWriter
    {
        private readonly TaskCompletionSource<string> line = new(TaskCreationOptions.RunContinuationsAsynchronously);

        public Task<string> Line => line.Task;

        public override Task WriteLineAsync(string value) => Task.FromResult(line.TrySetResult(value));
    }
}

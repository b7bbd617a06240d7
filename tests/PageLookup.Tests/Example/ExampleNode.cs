using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Mvc.Testing;
using Microsoft.Extensions.Logging;
using PageLookup.Example;

namespace PageLookup.Tests.Example;

/// <summary>The example application on a port of its own.</summary>
internal sealed class ExampleNode : WebApplicationFactory<EditorPassword>
{
    public const string Password = "open-sesame";

    private readonly (string Name, string Value)[] settings;

    public ExampleNode(string folder, params (string Name, string Value)[] settings)
    {
        this.settings = [("Data", folder), ("Password", Password), .. settings];

        // The overload that takes a port sets it while the server may already be starting.
        UseKestrel(kestrel => kestrel.Listen(IPAddress.Loopback, 0));
        StartServer();
    }

    public LogRecorder Log { get; } = new();

    public string Origin => ClientOptions.BaseAddress.GetLeftPart(UriPartial.Authority);

    protected override void ConfigureWebHost(IWebHostBuilder builder)
    {
        builder.ConfigureLogging(logging => logging.ClearProviders().AddProvider(Log));
        foreach (var (name, value) in settings.Where(setting => setting.Value is not null))
        {
            builder.UseSetting("Example:" + name, value);
        }
    }
}

using Microsoft.AspNetCore.DataProtection;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;
using Microsoft.Extensions.Options;

namespace PageLookup.Visitors.Links;

/// <summary>
/// Warns if signed links depend on the application's folder. Naming it here would end the links that exist.
/// </summary>
internal sealed partial class ApplicationNameCheck(
    IOptions<DataProtectionOptions> protection,
    IHostEnvironment environment,
    ILogger<ApplicationNameCheck> logger
) : IHostedService
{
    public Task StartAsync(CancellationToken cancellationToken)
    {
        var name = protection.Value.ApplicationDiscriminator ?? "";
        if (
            name.Length > 0
            && Path.TrimEndingDirectorySeparator(name) == Path.TrimEndingDirectorySeparator(environment.ContentRootPath)
        )
        {
            LogUnnamed(name);
        }

        return Task.CompletedTask;
    }

    public Task StopAsync(CancellationToken cancellationToken) => Task.CompletedTask;

    [LoggerMessage(
        302,
        LogLevel.Warning,
        "Signed links stop working if the application's folder changes, unless it calls "
            + "AddDataProtection().SetApplicationName. The name '{Name}' keeps the links that are already out."
    )]
    private partial void LogUnnamed(string name);
}

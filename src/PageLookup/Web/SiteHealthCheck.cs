using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.Diagnostics.HealthChecks;
using Microsoft.Extensions.Logging;

namespace PageLookup.Web;

/// <summary>Finds out whether a page can be served, by looking one up as a request would.</summary>
internal sealed partial class SiteHealthCheck(
    SnapshotSource snapshots,
    PageSettings settings,
    SiteDatabase database,
    ILogger<SiteHealthCheck> logger
) : IHealthCheck
{
    private volatile bool lastCheckFailed;

    // This is known without asking the database, which may be slow to answer.
    private bool WasReady => !lastCheckFailed && !database.Health.IsDown;

    public async Task<HealthCheckResult> CheckHealthAsync(
        HealthCheckContext context,
        CancellationToken cancellationToken = default
    )
    {
        try
        {
            var site = await Site.OpenAsync(snapshots, settings);
            await site.FindStoredAsync(PageIds.OwnFolder);
            lastCheckFailed = false;
            return HealthCheckResult.Healthy();
        }
        catch (Exception error) when (error is DatabaseUnavailableException or DatabaseFaultException)
        {
            if (WasReady)
            {
                LogNotReady(error.Message);
            }

            lastCheckFailed = true;
            return HealthCheckResult.Unhealthy(error.Message, error);
        }
    }

    /// <summary>Answers 200 if a page can be looked up, and 503 if not.</summary>
    public async Task WriteReadyAsync(HttpContext http)
    {
        var result = await CheckHealthAsync(new HealthCheckContext(), http.RequestAborted);
        var isReady = result.Status == HealthStatus.Healthy;
        await WriteAsync(http, isReady ? 200 : 503, isReady);
    }

    /// <summary>Answers 200, since the process is there to serve what it has cached.</summary>
    public Task WriteLiveAsync(HttpContext http) => WriteAsync(http, 200, WasReady);

    private static Task WriteAsync(HttpContext http, int status, bool isReady)
    {
        http.Response.Headers.CacheControl = "no-store";
        var json = isReady ? """{"live":true,"ready":true}""" : """{"live":true,"ready":false}""";
        return Results.Text(json, "application/json", statusCode: status).ExecuteAsync(http);
    }

    [LoggerMessage(204, LogLevel.Warning, "The site is not ready: {Reason}")]
    private partial void LogNotReady(string reason);
}

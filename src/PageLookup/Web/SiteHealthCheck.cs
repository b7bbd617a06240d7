using System.Text.Json.Nodes;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.Diagnostics.HealthChecks;
using Microsoft.Extensions.Logging;
using PageLookup.Caching.Cdn;

namespace PageLookup.Web;

/// <summary>Finds out whether a page can be served, by looking one up as a request would.</summary>
internal sealed partial class SiteHealthCheck(
    SnapshotSource snapshots,
    PageSettings settings,
    SiteDatabase database,
    CdnOptions cdn,
    PurgeQueue purges,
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
            return purges.IsFailing
                ? HealthCheckResult.Degraded("The CDN takes no purges.")
                : HealthCheckResult.Healthy();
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
        var isReady = result.Status != HealthStatus.Unhealthy;
        await WriteAsync(http, isReady ? 200 : 503, isReady);
    }

    /// <summary>Answers 200, since the process is there to serve what it has cached.</summary>
    public Task WriteLiveAsync(HttpContext http) => WriteAsync(http, 200, WasReady);

    private Task WriteAsync(HttpContext http, int status, bool isReady)
    {
        http.Response.Headers.CacheControl = "no-store";
        var health = new JsonObject { ["live"] = true, ["ready"] = isReady };
        if (cdn.Kind != CdnKind.None)
        {
            health["cdn"] = !purges.IsFailing;
        }
        return Results.Text(health.ToJsonString(), "application/json", statusCode: status).ExecuteAsync(http);
    }

    [LoggerMessage(204, LogLevel.Warning, "The site is not ready: {Reason}")]
    private partial void LogNotReady(string reason);
}

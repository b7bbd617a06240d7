using Microsoft.Extensions.Logging;
using PageLookup.Data;
using PageLookup.Pages;

namespace PageLookup.Web;

/// <summary>Finds out whether a page can be served, by looking one up as a request would.</summary>
internal sealed partial class Readiness(SiteRequests requests, SiteDatabase database, ILogger<Readiness> logger)
{
    private volatile bool lastCheckFailed;

    /// <summary>What is known without asking the database, which may be slow to answer.</summary>
    public bool WasReady => !lastCheckFailed && !database.Health.IsDown;

    public async Task<bool> CheckAsync()
    {
        try
        {
            var site = await requests.OpenSiteAsync();
            await site.FindStoredAsync(PageIds.OwnFolder);
            lastCheckFailed = false;
        }
        catch (Exception error) when (error is DatabaseUnavailableException or DatabaseFaultException)
        {
            if (WasReady)
            {
                LogNotReady(error.Message);
            }

            lastCheckFailed = true;
        }

        return !lastCheckFailed;
    }

    [LoggerMessage(204, LogLevel.Warning, "The site is not ready: {Reason}")]
    private partial void LogNotReady(string reason);
}

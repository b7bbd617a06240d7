using System.Text;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;
using PageLookup.Caching;
using PageLookup.Data;

namespace PageLookup.Web;

/// <summary>Answers 500 for a fault and 503 for an outage, and logs the cause.</summary>
internal sealed partial class Failures(IHostEnvironment environment, SiteDatabase database, ILogger<Failures> logger)
{
    private const string FaultTitle = "This page cannot be shown";

    /// <summary>Logs a fault, and gives the answer that visitors get until the page is tried again.</summary>
    public Body Report(HttpContext http, TemplateException error)
    {
        LogBrokenTemplate(http.Request.Path, error.Message);
        return new Body(Encoding.UTF8.GetBytes(PlainPage.Text(FaultTitle, Detail(error))), "text/html; charset=utf-8");
    }

    public async Task GuardAsync(HttpContext http, RequestDelegate respond)
    {
        try
        {
            await respond(http);
        }
        catch (Exception error) when (error is TemplateException or DatabaseFaultException && !http.Response.HasStarted)
        {
            LogBrokenTemplate(http.Request.Path, error.Message);
            await PlainPage.WriteAsync(http, StatusCodes.Status500InternalServerError, FaultTitle, Detail(error));
        }
        catch (DatabaseUnavailableException error) when (!http.Response.HasStarted)
        {
            // The watcher has logged an outage once. A line for each request would bury it.
            LogUnavailable(
                database.Health.IsDown ? LogLevel.Debug : LogLevel.Warning,
                http.Request.Path,
                error.Message
            );
            http.Response.Headers.RetryAfter = "2";
            await PlainPage.WriteAsync(
                http,
                StatusCodes.Status503ServiceUnavailable,
                "Please try again in a moment",
                Detail(error)
            );
        }
    }

    private string[] Detail(Exception error) => environment.IsDevelopment() ? [error.Message] : [];

    [LoggerMessage(201, LogLevel.Error, "{Path} cannot be rendered: {Reason}")]
    private partial void LogBrokenTemplate(PathString path, string reason);

    [LoggerMessage(EventId = 202, Message = "{Path} needs the database, which failed: {Reason}")]
    private partial void LogUnavailable(LogLevel level, PathString path, string reason);
}

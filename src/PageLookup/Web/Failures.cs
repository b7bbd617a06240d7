using System.Text;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;
using PageLookup.Publishing;

namespace PageLookup.Web;

/// <summary>Answers 500 for a fault and 503 for an outage, and logs the cause.</summary>
internal sealed partial class Failures(IHostEnvironment environment, SiteDatabase database, ILogger<Failures> logger)
{
    private const string FaultTitle = "This page cannot be shown";

    /// <summary>Logs a fault, and gives the answer that visitors get until the page is tried again.</summary>
    public Answer.Content Remember(HttpContext http, TemplateException error, Dependencies dependencies)
    {
        LogBrokenTemplate(http.Request.Path, error.Message);
        dependencies.KeepOnServerFor(TimeSpan.FromMinutes(1));
        var bytes = Encoding.UTF8.GetBytes(PlainPage.Text(FaultTitle, Detail(error)));
        return new Answer.Content(500, new Body(bytes, PlainPage.ContentType), dependencies);
    }

    /// <summary>Logs an error and gives its answer, or null if the error is not the site's.</summary>
    public PlainResult? ResultOf(HttpContext http, Exception error)
    {
        switch (error)
        {
            case TemplateException or DatabaseFaultException when !http.Response.HasStarted:
                LogBrokenTemplate(http.Request.Path, error.Message);
                return new PlainResult(500, FaultTitle, Detail(error));
            case DatabaseUnavailableException when !http.Response.HasStarted:
                // The watcher has logged an outage once. A line for each request would bury it.
                var level = database.Health.IsDown ? LogLevel.Debug : LogLevel.Warning;
                LogUnavailable(level, http.Request.Path, error.Message);
                return new PlainResult(503, "Please try again in a moment", Detail(error));
            default:
                return null;
        }
    }

    public async Task GuardAsync(HttpContext http, RequestDelegate respond)
    {
        try
        {
            await respond(http);
        }
        catch (Exception error) when (ResultOf(http, error) is { } result)
        {
            await result.ExecuteAsync(http);
        }
    }

    private string[] Detail(Exception error) => environment.IsDevelopment() ? [error.Message] : [];

    [LoggerMessage(201, LogLevel.Error, "{Path} cannot be rendered: {Reason}")]
    private partial void LogBrokenTemplate(PathString path, string reason);

    [LoggerMessage(EventId = 202, Message = "{Path} needs the database, which failed: {Reason}")]
    private partial void LogUnavailable(LogLevel level, PathString path, string reason);
}

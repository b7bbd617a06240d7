using Microsoft.AspNetCore.Mvc;
using PageLookup.Data;

namespace PageLookup.Web;

/// <summary>Live: the process answers, and serves what it has cached. Ready: the database answers too.</summary>
[NonController]
internal sealed class HealthController(SiteDatabase database) : ControllerBase
{
    public IActionResult Ready() => Report(database.Health.IsDown ? 503 : 200);

    public IActionResult Live() => Report(200);

    private ContentResult Report(int status)
    {
        Response.Headers.CacheControl = "no-store";
        var body = database.Health.IsDown ? """{"live":true,"ready":false}""" : """{"live":true,"ready":true}""";
        return new ContentResult
        {
            StatusCode = status,
            ContentType = "application/json",
            Content = body,
        };
    }
}

using Microsoft.AspNetCore.Mvc;

namespace PageLookup.Web;

/// <summary>Live: the process answers, and serves what it has cached. Ready: a page can be looked up too.</summary>
[NonController]
internal sealed class HealthController(Readiness readiness) : ControllerBase
{
    public async Task<IActionResult> ReadyAsync()
    {
        var isReady = await readiness.CheckAsync();
        return Report(isReady ? 200 : 503, isReady);
    }

    public IActionResult Live() => Report(200, readiness.WasReady);

    private ContentResult Report(int status, bool isReady)
    {
        Response.Headers.CacheControl = "no-store";
        var body = isReady ? """{"live":true,"ready":true}""" : """{"live":true,"ready":false}""";
        return new ContentResult
        {
            StatusCode = status,
            ContentType = "application/json",
            Content = body,
        };
    }
}

using System.Collections.Concurrent;
using System.Text.Json;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.Logging;

namespace PageLookup.Tests.Support;

/// <summary>
/// Takes purges on loopback as Fastly's or Cloudflare's documents describe them, within their limits.
/// </summary>
internal sealed class CdnStandIn(string kind) : IAsyncDisposable
{
    public const string Token = "token-for-purges";

    private WebApplication app;

    public ConcurrentQueue<string[]> Purges { get; } = new();

    /// <summary>Answers in its place.</summary>
    public Func<IResult> Fault { get; set; }

    public static async Task<CdnStandIn> StartAsync(TestSite site, string kind)
    {
        var builder = WebApplication.CreateSlimBuilder(["--hostBuilder:reloadConfigOnChange=false"]);
        builder.WebHost.UseUrls("http://127.0.0.1:0");
        builder.Logging.ClearProviders();
        var cdn = new CdnStandIn(kind) { app = builder.Build() };
        cdn.app.MapPost("/purge", cdn.TakeAsync);
        await cdn.app.StartAsync();
        site.Settings["Cdn:Kind"] = kind;
        site.Settings["Cdn:PurgeUrl"] = cdn.app.Urls.Single() + "/purge";
        site.Settings["Cdn:Token"] = Token;
        return cdn;
    }

    public string[] KeysOf(Reply reply) =>
        (kind == "fastly" ? reply["Surrogate-Key"]?.Split(' ') : reply["Cache-Tag"]?.Split(',')) ?? [];

    public string LifetimeOf(Reply reply) => reply[kind == "fastly" ? "Surrogate-Control" : "CDN-Cache-Control"];

    public bool HasPurged(Reply reply) => Purges.Any(keys => keys.Intersect(KeysOf(reply)).Any());

    /// <summary>Waits for the purges of the start and for their repeats, and forgets them.</summary>
    public async Task UntilQuietAsync()
    {
        await Wait.UntilAsync(() => !Purges.IsEmpty);
        while (!Purges.IsEmpty)
        {
            Purges.Clear();
            await Task.Delay(TimeSpan.FromSeconds(2));
        }
    }

    public ValueTask DisposeAsync() => app.DisposeAsync();

    private async Task<IResult> TakeAsync(HttpRequest request)
    {
        var (keys, token, limit) =
            kind == "fastly"
                ? (
                    request.Headers["Surrogate-Key"].ToString().Split(' '),
                    "Bearer " + request.Headers["Fastly-Key"],
                    256
                )
                : (
                    (await request.ReadFromJsonAsync<JsonElement>()).GetProperty("tags").Deserialize<string[]>(),
                    $"{request.Headers.Authorization}",
                    100
                );
        if (Fault is not null || token != "Bearer " + Token || keys.Length > limit)
        {
            return Fault?.Invoke() ?? Results.BadRequest();
        }

        Purges.Enqueue(keys);
        return Results.Json(new { success = true });
    }
}

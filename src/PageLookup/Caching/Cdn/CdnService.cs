using System.Net.Http.Headers;
using System.Net.Http.Json;
using System.Text.Json;

namespace PageLookup.Caching.Cdn;

/// <summary>What is particular to one kind of CDN, as its own documents state it.</summary>
/// <param name="KeysPerPurge">The most keys that one request may name.</param>
/// <param name="Pause">The least time between two requests, during which further changes gather.</param>
/// <param name="Purge">Makes the request for some keys.</param>
internal sealed record CdnService(
    int KeysPerPurge,
    TimeSpan Pause,
    Func<CdnOptions, string[], HttpRequestMessage> Purge
)
{
    private const string SurrogateKey = "Surrogate-Key";

    private static readonly CdnService Varnish = new(256, TimeSpan.FromMilliseconds(10), PurgeVarnish);

    private static readonly CdnService Fastly = new(256, TimeSpan.FromMilliseconds(100), PurgeFastly);

    // The smallest paid plan takes five purges a second. The free one answers 429 sooner.
    private static readonly CdnService Cloudflare = new(100, TimeSpan.FromMilliseconds(200), PurgeCloudflare)
    {
        KeysHeader = "Cache-Tag",
        Separator = ',',
        LifetimeHeader = "CDN-Cache-Control",
        FollowsVary = false,
        Accepts = CloudflareAcceptsAsync,
    };

    public string KeysHeader { get; private init; } = SurrogateKey;

    public char Separator { get; private init; } = ' ';

    /// <summary>Unlike <c>s-maxage</c>, it is not obeyed by other proxies, which no purge would reach.</summary>
    public string LifetimeHeader { get; private init; } = "Surrogate-Control";

    /// <summary>
    /// Whether it keeps a copy for each value of the headers in <c>Vary</c>, without being set up to.
    /// </summary>
    public bool FollowsVary { get; private init; } = true;

    /// <summary>Whether an answer with a status of success means that the purge was made.</summary>
    public Func<HttpContent, Task<bool>> Accepts { get; private init; } = _ => Task.FromResult(true);

    public static CdnService? Of(CdnKind kind) =>
        kind switch
        {
            CdnKind.Varnish => Varnish,
            CdnKind.Fastly => Fastly,
            CdnKind.Cloudflare => Cloudflare,
            _ => null,
        };

    private static HttpRequestMessage PurgeVarnish(CdnOptions options, string[] keys)
    {
        var request = new HttpRequestMessage(new HttpMethod("PURGE"), options.PurgeUrl);
        request.Headers.Add(SurrogateKey, string.Join(' ', keys));
        request.Headers.Authorization = Bearer(options);
        return request;
    }

    private static HttpRequestMessage PurgeFastly(CdnOptions options, string[] keys)
    {
        var request = new HttpRequestMessage(HttpMethod.Post, options.PurgeUrl);
        request.Headers.Add(SurrogateKey, string.Join(' ', keys));
        request.Headers.Add("Fastly-Key", options.Token);
        return request;
    }

    private static HttpRequestMessage PurgeCloudflare(CdnOptions options, string[] keys)
    {
        var json = JsonSerializer.Serialize(new { tags = keys });
        var request = new HttpRequestMessage(HttpMethod.Post, options.PurgeUrl);
        request.Content = new StringContent(json, new MediaTypeHeaderValue("application/json"));
        request.Headers.Authorization = Bearer(options);
        return request;
    }

    private static async Task<bool> CloudflareAcceptsAsync(HttpContent answer) =>
        await answer.ReadFromJsonAsync<CloudflareAnswer>() is { Success: true };

    private static AuthenticationHeaderValue? Bearer(CdnOptions options) =>
        string.IsNullOrEmpty(options.Token) ? null : new("Bearer", options.Token);

    private sealed record CloudflareAnswer(bool Success);
}

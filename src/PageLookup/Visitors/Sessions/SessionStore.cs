using System.Security.Cryptography;
using System.Text.Json;
using Microsoft.Extensions.Caching.Distributed;

namespace PageLookup.Visitors.Sessions;

/// <summary>What is stored for a session.</summary>
/// <param name="Owner">Stays the same when the session gets a new id, so form states are bound to it.</param>
/// <param name="Values">The application's values.</param>
/// <param name="Messages">The messages, oldest first.</param>
/// <param name="Forms">The ids of its latest form states, so that they can be deleted with it.</param>
internal sealed record SessionRecord(
    string Owner,
    Dictionary<string, JsonElement> Values,
    List<SiteMessage> Messages,
    List<string> Forms
)
{
    /// <summary>The form states that last as long as the session, by their ids.</summary>
    public Dictionary<string, FormRecord> LastingForms { get; init; } = [];
}

/// <summary>What is stored for a form state.</summary>
internal sealed record FormRecord(DateTimeOffset ExpiresAt, Dictionary<string, JsonElement> Values);

/// <summary>Sessions and form states as JSON in the application's <see cref="IDistributedCache"/>.</summary>
internal sealed class SessionStore(IDistributedCache cache)
{
    private const int IdLength = 32;

    private readonly KeyedLock turns = new();

    public static string NewId() => RandomNumberGenerator.GetHexString(IdLength, lowercase: true);

    /// <summary>Whether this could be an id that was given out. No other text is sought in the store.</summary>
    public static bool IsId(string? text) => text?.Length == IdLength && text.All(char.IsAsciiHexDigitLower);

    public static string SessionKey(string id) => "pagelookup:session:" + id;

    public static string FormKey(string owner, string id) => $"pagelookup:form:{owner}:{id}";

    public async Task<T?> ReadAsync<T>(string key)
        where T : class => await cache.GetAsync(key) is { } bytes ? JsonSerializer.Deserialize<T>(bytes) : null;

    public Task WriteAsync<T>(string key, T record, DistributedCacheEntryOptions expiry) =>
        cache.SetAsync(key, JsonSerializer.SerializeToUtf8Bytes(record), expiry);

    public Task RemoveAsync(string key) => cache.RemoveAsync(key);

    /// <summary>
    /// Runs a read and a write of one key with no other between them on this node. The cache has no compare-and-swap.
    /// </summary>
    public async Task InTurnAsync(string key, Func<Task> change)
    {
        using var turn = await turns.EnterAsync(key);
        await change();
    }

    /// <summary>Waits until no other request on this node is using a form state.</summary>
    public Task<IDisposable> ClaimAsync(string formKey) => turns.EnterAsync("claim:" + formKey);
}

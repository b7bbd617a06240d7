using System.Text.Json;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.Caching.Distributed;
using PageLookup.Visitors.Sessions;

namespace PageLookup;

/// <summary>
/// The values of one multi-step form in one browser tab, kept on the server and bound to the session. Call
/// <see cref="StartAsync"/> in the first step, and <see cref="LoadAsync"/> or <see cref="RequireFormStateAttribute"/>
/// in the later ones.
/// </summary>
public sealed class FormState
{
    private const int MaxTracked = 200;

    private readonly HttpContext http;
    private readonly VisitorSession session;
    private readonly SessionStore store;
    private readonly FormStateOptions options;
    private readonly TimeProvider clock;
    private (string Key, Stored Record)? current;
    private bool hasClaim;

    internal FormState(
        HttpContext http,
        VisitorSession session,
        SessionStore store,
        FormStateOptions options,
        TimeProvider clock
    ) => (this.http, this.session, this.store, this.options, this.clock) = (http, session, store, options, clock);

    /// <summary>The value for the hidden field, or null if no state is started or loaded.</summary>
    public string? Id { get; private set; }

    private (string Key, Stored Record) Current =>
        current
        ?? throw new InvalidOperationException(
            "There is no form state. Call StartAsync or LoadAsync, or add [RequireFormState]."
        );

    /// <summary>Starts a new, empty state.</summary>
    public async Task StartAsync()
    {
        var (id, owner) = (SessionStore.NewId(), "");
        await session.ChangeAsync(record =>
        {
            owner = record.Owner;
            record.Forms.Add(id);
            record.Forms.RemoveRange(0, Math.Max(0, record.Forms.Count - MaxTracked));
        });
        await SaveAsync(SessionStore.FormKey(owner, id), new Stored(clock.GetUtcNow() + options.Lifetime, []));
        Id = id;
    }

    /// <summary>
    /// Loads the state that the posted form or the query names. Other requests for it wait until this one ends.
    /// </summary>
    /// <returns>False if the id is missing, forged, another visitor's or expired.</returns>
    public async Task<bool> LoadAsync()
    {
        var request = http.Request;
        var posted = request.HasFormContentType
            ? (await request.ReadFormAsync(http.RequestAborted))[options.FieldName].FirstOrDefault()
            : null;
        var id = posted ?? request.Query[options.FieldName].FirstOrDefault();
        var key =
            await session.ReadAsync() is { } record && SessionStore.IsId(id)
                ? SessionStore.FormKey(record.Owner, id!)
                : null;
        if (key is not null && !hasClaim)
        {
            // Otherwise two posts of one form could both find it, before either has deleted it.
            hasClaim = true;
            http.Response.RegisterForDispose(await store.ClaimAsync(key));
        }

        current =
            key is not null && await store.ReadAsync<Stored>(key) is { } stored && clock.GetUtcNow() < stored.ExpiresAt
                ? (key, stored)
                : null;
        Id = current is null ? null : id;
        return current is not null;
    }

    /// <summary>A value, or the type's default if there is none.</summary>
    public T? Get<T>(string name) =>
        Current.Record.Values.TryGetValue(name, out var value) ? value.Deserialize<T>() : default;

    /// <summary>Stores a value as JSON.</summary>
    public Task SetAsync<T>(string name, T value) =>
        ChangeAsync(values => values[name] = JsonSerializer.SerializeToElement(value));

    /// <summary>Removes all values, and keeps the id.</summary>
    public Task ClearAsync() => ChangeAsync(values => values.Clear());

    /// <summary>Ends the state, so that the form cannot be sent again.</summary>
    public async Task DeleteAsync()
    {
        var key = Current.Key;
        await store.InTurnAsync(key, () => store.RemoveAsync(key));
        (current, Id) = (null, null);
    }

    // A state that another request has deleted meanwhile stays deleted.
    private Task ChangeAsync(Action<Dictionary<string, JsonElement>> change) =>
        store.InTurnAsync(Current.Key, async () =>
        {
            var latest = await store.ReadAsync<Stored>(Current.Key);
            change((latest ?? Current.Record).Values);
            await (
                latest is null || clock.GetUtcNow() >= latest.ExpiresAt
                    ? Task.CompletedTask
                    : SaveAsync(Current.Key, latest)
            );
        });

    private async Task SaveAsync(string key, Stored record)
    {
        var remaining = TimeSpan.FromSeconds(Math.Max(1, (record.ExpiresAt - clock.GetUtcNow()).TotalSeconds));
        await store.WriteAsync(
            key,
            record,
            new DistributedCacheEntryOptions { AbsoluteExpirationRelativeToNow = remaining }
        );
        current = (key, record);
    }

    private sealed record Stored(DateTimeOffset ExpiresAt, Dictionary<string, JsonElement> Values);
}

using System.Text.Json;
using Microsoft.AspNetCore.Http;
using PageLookup.Visitors.Forms;
using PageLookup.Visitors.Sessions;

namespace PageLookup;

/// <summary>
/// The values of one multi-step form in one browser tab, kept on the server and bound to the session. Call
/// <see cref="StartAsync"/> in the first step, and <see cref="LoadAsync"/> or <see cref="RequireFormStateAttribute"/>
/// in the later ones.
/// </summary>
public sealed class FormState
{
    private readonly HttpContext http;
    private readonly FormStore store;
    private readonly FormStateOptions options;
    private FormRecord? current;
    private bool hasClaim;

    internal FormState(HttpContext http, FormStore store, FormStateOptions options)
    {
        this.http = http;
        this.store = store;
        this.options = options;
    }

    /// <summary>The value for the hidden field, or null if no state is started or loaded.</summary>
    public string? Id { get; private set; }

    /// <summary>The names of the values.</summary>
    public IReadOnlyCollection<string> Names => [.. Current.Values.Keys];

    private FormRecord Current => current ?? throw NoState();

    private string CurrentId => Id ?? throw NoState();

    /// <summary>Starts a new, empty state.</summary>
    public async Task StartAsync()
    {
        var id = SessionStore.NewId();
        current = await store.CreateAsync(id);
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
        var mayExist = await store.OpenAsync() && SessionStore.IsId(id);
        if (mayExist && !hasClaim)
        {
            // Otherwise two posts of one form could both find it, before either has deleted it.
            hasClaim = true;
            http.Response.RegisterForDispose(await store.ClaimAsync(id!));
        }

        current = mayExist ? await store.ReadAsync(id!) : null;
        Id = current is null ? null : id;
        return current is not null;
    }

    /// <summary>A value, or the type's default if there is none.</summary>
    public T? Get<T>(string name) => Current.Values.TryGetValue(name, out var value) ? value.Deserialize<T>() : default;

    /// <summary>Stores a value as JSON.</summary>
    public Task SetAsync<T>(string name, T value) =>
        ChangeAsync(values => values[name] = JsonSerializer.SerializeToElement(value));

    /// <summary>Removes all values, and keeps the id.</summary>
    public Task ClearAsync() => ChangeAsync(values => values.Clear());

    /// <summary>Ends the state, so that the form cannot be sent again.</summary>
    public async Task DeleteAsync()
    {
        await store.InTurnAsync(CurrentId, () => store.RemoveAsync(CurrentId));
        (current, Id) = (null, null);
    }

    // A state that another request has deleted meanwhile stays deleted.
    private Task ChangeAsync(Action<Dictionary<string, JsonElement>> change) => store.InTurnAsync(CurrentId, async () =>
        {
            var latest = await store.ReadAsync(CurrentId);
            current = latest ?? Current;
            change(current.Values);
            if (latest is not null)
            {
                await store.WriteAsync(CurrentId, latest);
            }
        });

    private static InvalidOperationException NoState() =>
        new("There is no form state. Call StartAsync or LoadAsync, or add [RequireFormState].");
}

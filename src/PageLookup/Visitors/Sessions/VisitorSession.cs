using System.Text.Json;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.Caching.Distributed;
using PageLookup.Visitors.Sessions;
using PageLookup.Web;

namespace PageLookup;

/// <summary>
/// The visitor's session. Nothing is read until it is asked for, and there is no cookie until something is set. Each
/// change is stored at once. The built-in session cannot get a new id, adopts an expired one, and lets one of two
/// requests undo the other's change.
/// </summary>
public sealed class VisitorSession
{
    private readonly HttpContext http;
    private readonly SessionStore store;
    private readonly VisitorSessionOptions options;
    private string? id;
    private SessionRecord? record;
    private bool isRead;

    internal VisitorSession(HttpContext http, SessionStore store, VisitorSessionOptions options)
    {
        (this.http, this.store, this.options) = (http, store, options);
        id = http.Request.Cookies[options.CookieName] is var given && SessionStore.IsId(given) ? given : null;
    }

    /// <summary>Whether this request has read or created a session. Asking does not touch the store.</summary>
    public bool IsLoaded => record is not null;

    /// <summary>A value, or the type's default if there is none.</summary>
    public async Task<T?> GetAsync<T>(string name) =>
        await ReadAsync() is { } found && found.Values.TryGetValue(name, out var value)
            ? value.Deserialize<T>()
            : default;

    /// <summary>Stores a value as JSON, and starts a session if there is none.</summary>
    public Task SetAsync<T>(string name, T value) =>
        ChangeAsync(session => session.Values[name] = JsonSerializer.SerializeToElement(value));

    /// <summary>Removes a value.</summary>
    public Task RemoveAsync(string name) => ChangeAsync(session => session.Values.Remove(name), mayStart: false);

    /// <summary>
    /// Gives the session a new id, as after a sign-in. Its values, messages and form states stay, and the old id is
    /// dead.
    /// </summary>
    public Task RecreateAsync() =>
        InTurnAsync(async () =>
        {
            var old = id;
            await SaveAsync(isNew: true);
            await (old is null ? Task.CompletedTask : store.RemoveAsync(SessionStore.SessionKey(old)));
        });

    /// <summary>Sends the cookie, with its expiry counted from now. It starts a session if there is none.</summary>
    /// <param name="lifetime">How long the browser keeps it, if not as the settings say.</param>
    public Task SendCookieAsync(TimeSpan? lifetime = null) =>
        InTurnAsync(async () =>
        {
            await SaveAsync(isNew: id is null, sendsCookie: false);
            SendCookie(lifetime);
        });

    /// <summary>Deletes the session and its form states from the store, and its cookie from the browser.</summary>
    public Task DeleteAsync() =>
        InTurnAsync(async () =>
        {
            if (record is not null)
            {
                foreach (var form in record.Forms)
                {
                    await store.RemoveAsync(SessionStore.FormKey(record.Owner, form));
                }

                await store.RemoveAsync(SessionStore.SessionKey(id!));
            }

            (id, record) = (null, null);
            http.Response.Cookies.Delete(options.CookieName, Cookie());
        });

    internal async Task<SessionRecord?> ReadAsync()
    {
        MarkPrivate();
        if (!isRead)
        {
            record = id is null ? null : await store.ReadAsync<SessionRecord>(SessionStore.SessionKey(id));
            (id, isRead) = (record is null ? null : id, true);
        }

        return record;
    }

    internal Task<SessionRecord?> ReadAgainAsync()
    {
        isRead = false;
        return ReadAsync();
    }

    internal Task ChangeAsync(Action<SessionRecord> change, bool mayStart = true) =>
        InTurnAsync(async () =>
        {
            if (record is not null || mayStart)
            {
                change(record ??= Empty());
                await SaveAsync(isNew: id is null);
            }
        });

    private static SessionRecord Empty() => new(SessionStore.NewId(), [], [], []);

    // The record is read again each time, so that another request's change is kept and its deletion holds.
    private Task InTurnAsync(Func<Task> change) => store.InTurnAsync(id ?? http.TraceIdentifier, async () =>
        {
            await ReadAgainAsync();
            await change();
        });

    private async Task SaveAsync(bool isNew, bool sendsCookie = true)
    {
        var saved = isNew ? SessionStore.NewId() : id!;
        var expiry = new DistributedCacheEntryOptions { SlidingExpiration = options.IdleTimeout };
        await store.WriteAsync(SessionStore.SessionKey(saved), record ??= Empty(), expiry);
        id = saved;
        if (isNew && sendsCookie && options.SendCookie)
        {
            SendCookie(lifetime: null);
        }
    }

    private void SendCookie(TimeSpan? lifetime)
    {
        var cookie = Cookie();
        cookie.MaxAge = lifetime ?? options.CookieLifetime;
        http.Response.Cookies.Append(options.CookieName, id!, cookie);
    }

    private CookieOptions Cookie() =>
        new CookieBuilder
        {
            HttpOnly = true,
            IsEssential = true,
            Domain = options.CookieDomain,
            Path = options.CookiePath,
            SameSite = options.SameSite,
            SecurePolicy = options.Secure,
        }.Build(http);

    private void MarkPrivate()
    {
        http.Dependencies().MakePrivate();
        if (!http.Response.HasStarted)
        {
            http.Response.Headers.CacheControl = CacheHeaders.Private;
        }
    }
}

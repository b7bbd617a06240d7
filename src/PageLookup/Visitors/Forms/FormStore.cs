using Microsoft.Extensions.Caching.Distributed;
using PageLookup.Visitors.Sessions;

namespace PageLookup.Visitors.Forms;

/// <summary>
/// Keeps one visitor's form states. Each has an entry of its own, so that nodes do not overwrite each other. With a
/// lifetime of 0 they are within the session's entry instead, since nothing else expires exactly when that does.
/// </summary>
internal sealed class FormStore(
    VisitorSession session,
    SessionStore store,
    FormStateOptions options,
    TimeProvider clock
)
{
    private const int MaxTracked = 200;

    private string owner = "";

    private bool IsInSession => options.Lifetime == TimeSpan.Zero;

    public async Task<FormRecord> CreateAsync(string id)
    {
        await session.ChangeAsync(record =>
        {
            owner = record.Owner;
            record.Forms.Add(id);
            if (record.Forms.Count > MaxTracked)
            {
                record.LastingForms.Remove(record.Forms[0]);
                record.Forms.RemoveAt(0);
            }
        });
        var form = new FormRecord(IsInSession ? DateTimeOffset.MaxValue : clock.GetUtcNow() + options.Lifetime, []);
        await WriteAsync(id, form);
        return form;
    }

    /// <summary>Finds out whose states these are. It gives false if the visitor has no session.</summary>
    public async Task<bool> OpenAsync()
    {
        owner = (await session.ReadAsync())?.Owner ?? "";
        return owner.Length > 0;
    }

    /// <summary>Waits until no other request on this node uses a state.</summary>
    public Task<IDisposable> ClaimAsync(string id) => store.ClaimAsync(KeyOf(id));

    public async Task<FormRecord?> ReadAsync(string id)
    {
        if (IsInSession)
        {
            return (await session.ReadAgainAsync())?.LastingForms.GetValueOrDefault(id);
        }

        return await store.ReadAsync<FormRecord>(KeyOf(id)) is { } form && clock.GetUtcNow() < form.ExpiresAt
            ? form
            : null;
    }

    public Task WriteAsync(string id, FormRecord form)
    {
        if (IsInSession)
        {
            return session.ChangeAsync(record => record.LastingForms[id] = form, mayStart: false);
        }

        var remaining = TimeSpan.FromSeconds(Math.Max(1, (form.ExpiresAt - clock.GetUtcNow()).TotalSeconds));
        return store.WriteAsync(
            KeyOf(id),
            form,
            new DistributedCacheEntryOptions { AbsoluteExpirationRelativeToNow = remaining }
        );
    }

    public Task RemoveAsync(string id) =>
        IsInSession
            ? session.ChangeAsync(record => record.LastingForms.Remove(id), mayStart: false)
            : store.RemoveAsync(KeyOf(id));

    public Task InTurnAsync(string id, Func<Task> change) => store.InTurnAsync(KeyOf(id), change);

    private string KeyOf(string id) => SessionStore.FormKey(owner, id);
}

using StackExchange.Redis;

namespace PageLookup.Example.Contact;

/// <summary>Makes nodes take turns. Within one node, the requests for a form state do that already.</summary>
/// <param name="redis">It is null if there is only one node.</param>
public sealed class NodeLock(IDatabase? redis)
{
    // It outlasts a delivery, and frees the lock of a node that has died.
    private static readonly TimeSpan Expiry = TimeSpan.FromMinutes(1);

    public async Task<T> InTurnAsync<T>(string name, Func<Task<T>> work)
    {
        if (redis is null)
        {
            return await work();
        }

        var key = "example:lock:" + name;
        var token = Guid.NewGuid().ToString();
        while (!await redis.LockTakeAsync(key, token, Expiry))
        {
            await Task.Delay(50);
        }

        try
        {
            return await work();
        }
        finally
        {
            await redis.LockReleaseAsync(key, token);
        }
    }
}

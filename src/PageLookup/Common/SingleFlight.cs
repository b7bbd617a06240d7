using System.Collections.Concurrent;

namespace PageLookup.Common;

/// <summary>Loads a thing once for all who ask for it at the same time. It keeps nothing afterwards.</summary>
internal sealed class SingleFlight<TKey, TValue>
    where TKey : notnull
{
    private readonly ConcurrentDictionary<TKey, Task<Task<TValue>>> running = new();

    /// <summary>Joins the load that is running for this key, or else runs one on the caller's own thread.</summary>
    public Task<TValue> RunAsync(TKey key, Func<Task<TValue>> load, out bool isOwn)
    {
        var own = new TaskCompletionSource<Task<TValue>>(TaskCreationOptions.RunContinuationsAsynchronously);
        var first = running.GetOrAdd(key, own.Task);
        isOwn = first == own.Task;
        return isOwn ? LoadAsync(key, load, own) : first.Unwrap();
    }

    private async Task<TValue> LoadAsync(TKey key, Func<Task<TValue>> load, TaskCompletionSource<Task<TValue>> own)
    {
        async Task<TValue> StartAsync() => await load();

        var loading = StartAsync();
        try
        {
            return await loading;
        }
        finally
        {
            running.TryRemove(key, out _);
            own.SetResult(loading);
        }
    }
}

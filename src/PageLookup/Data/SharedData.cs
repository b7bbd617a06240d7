using System.Collections.Concurrent;
using PageLookup.Data.Changes;

namespace PageLookup.Data;

/// <summary>
/// What many pages are made from, such as menus and lists. Each item is loaded once for all requests, and is kept until
/// a change touches what it read. Past the size bound, everything is dropped and loads again as needed.
/// </summary>
internal sealed class SharedData(ChangeLog log)
{
    private const long MaxBytes = 32 << 20;

    private readonly ConcurrentDictionary<object, Item> items = new();
    private long weight;

    public Task<T> GetAsync<T>(Snapshot asker, object key, Func<Task<(T Data, long Weight)>> load)
    {
        if (items.TryGetValue(key, out var known) && known.Data.Task.IsCompleted && Suits(known, asker))
        {
            ReadSet.Current?.Add(known.Reads);
            return (Task<T>)known.Data.Task.Result;
        }

        return WaitOrLoadAsync(asker, key, load);
    }

    // What was begun for this snapshot or a later one is as new as the asker can expect.
    private bool Suits(Item item, Snapshot asker) =>
        asker.Now < item.ValidUntil && (item.Generation >= asker.Generation || log.Holds(item.Reads));

    private async Task<T> WaitOrLoadAsync<T>(Snapshot asker, object key, Func<Task<(T Data, long Weight)>> load)
    {
        while (true)
        {
            var own = new Item(asker.Generation, asker.ValidUntil);
            var item = items.GetOrAdd(key, own);
            if (ReferenceEquals(item, own))
            {
                await LoadAsync(key, own, load);
            }

            var data = (Task<T>)await item.Data.Task;
            if (ReferenceEquals(item, own) || data.IsFaulted || Suits(item, asker))
            {
                ReadSet.Current?.Add(item.Reads);
                return await data;
            }

            Remove(key, item);
        }
    }

    private async Task LoadAsync<T>(object key, Item item, Func<Task<(T Data, long Weight)>> load)
    {
        item.Reads.Record();
        Task<T> result;
        try
        {
            (var data, item.Weight) = await load();
            result = Task.FromResult(data);
        }
        catch (Exception error)
        {
            Remove(key, item);
            result = Task.FromException<T>(error);
        }

        item.Reads.Close(item.Generation);
        item.Weight += result.IsFaulted ? 0 : item.Reads.Weight + 500;
        if (Interlocked.Add(ref weight, item.Weight) > MaxBytes)
        {
            Interlocked.Exchange(ref weight, item.Weight);
            foreach (var other in items.Keys.Where(other => !other.Equals(key)))
            {
                items.TryRemove(other, out _);
            }
        }

        item.Data.SetResult(result);
    }

    private void Remove(object key, Item item)
    {
        if (items.TryRemove(KeyValuePair.Create(key, item)))
        {
            Interlocked.Add(ref weight, -item.Weight);
        }
    }

    private sealed class Item(long generation, DateTimeOffset validUntil)
    {
        public long Generation => generation;

        public DateTimeOffset ValidUntil => validUntil;

        public ReadSet Reads { get; } = new();

        /// <summary>Gives a task that has ended, with the data or with the error.</summary>
        public TaskCompletionSource<Task> Data { get; } = new(TaskCreationOptions.RunContinuationsAsynchronously);

        public long Weight { get; set; }
    }
}

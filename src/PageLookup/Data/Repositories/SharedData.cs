using System.Collections.Concurrent;
using PageLookup.Data.Changes;

namespace PageLookup.Data.Repositories;

/// <summary>
/// What many pages are made from, such as menus and lists. Each item is loaded once for all requests, and is kept until
/// a change touches what it read. Past the size bound, everything is dropped and loads again as needed.
/// </summary>
internal sealed class SharedData(ChangeLog log)
{
    private const long MaxBytes = 32 << 20;

    private readonly ConcurrentDictionary<object, Item> items = new();
    private readonly SingleFlight<object, Item> loads = new();
    private long weight;

    /// <summary>What each template has asked about its pages so far.</summary>
    public ConcurrentDictionary<string, PageFacts> FactsByTemplate { get; } = new();

    public Task<T> GetAsync<T>(Snapshot asker, object key, Func<Task<(T Data, long Weight)>> load) =>
        Find(asker, key) is { } known ? Use<T>(known) : WaitOrLoadAsync(asker, key, load);

    private static Task<T> Use<T>(Item item)
    {
        ReadSet.Current?.Add(item.Reads);
        return (Task<T>)item.Data;
    }

    private Item? Find(Snapshot asker, object key) =>
        items.TryGetValue(key, out var item) && Suits(item, asker) ? item : null;

    // What was begun for this snapshot or a later one is as new as the asker can expect.
    private bool Suits(Item item, Snapshot asker) =>
        asker.Now < item.ValidUntil && (item.Reads.ReadAt >= asker.Generation || log.Holds(item.Reads));

    private async Task<T> WaitOrLoadAsync<T>(Snapshot asker, object key, Func<Task<(T Data, long Weight)>> load)
    {
        while (true)
        {
            var item = await loads.RunAsync(
                key,
                async () => Find(asker, key) ?? await LoadAsync(asker, key, load),
                out var isOwn
            );
            if (isOwn || item.Data.IsFaulted || Suits(item, asker))
            {
                return await Use<T>(item);
            }
        }
    }

    private async Task<Item> LoadAsync<T>(Snapshot asker, object key, Func<Task<(T Data, long Weight)>> load)
    {
        var reads = new ReadSet();
        reads.Record();
        try
        {
            var (data, size) = await load();
            reads.Close(asker.Generation);
            return Keep(key, new Item(Task.FromResult(data), reads, asker.ValidUntil, size + reads.Weight + 500));
        }
        catch (Exception error)
        {
            // A page that fails for this reason depends on what was read up to here.
            reads.Close(asker.Generation);
            return new Item(Task.FromException<T>(error), reads, asker.ValidUntil, Weight: 0);
        }
    }

    private Item Keep(object key, Item item)
    {
        items.TryRemove(key, out var earlier);
        if (Interlocked.Add(ref weight, item.Weight - (earlier?.Weight ?? 0)) > MaxBytes)
        {
            Interlocked.Exchange(ref weight, item.Weight);
            items.Clear();
        }

        return items[key] = item;
    }

    private sealed record Item(Task Data, ReadSet Reads, DateTimeOffset ValidUntil, long Weight);
}

namespace PageLookup.Visitors.Sessions;

/// <summary>Lets the requests for one key take turns, and keeps nothing for a key that nobody holds.</summary>
internal sealed class KeyedLock
{
    private readonly Dictionary<string, Task> lastInLine = [];

    /// <summary>Waits for the earlier holders. Disposing the result lets the next one in.</summary>
    public async Task<IDisposable> EnterAsync(string key)
    {
        var turn = new Turn(this, key);
        Task? previous;
        lock (lastInLine)
        {
            previous = lastInLine.GetValueOrDefault(key);
            lastInLine[key] = turn.Ended.Task;
        }

        await (previous ?? Task.CompletedTask);
        return turn;
    }

    private sealed class Turn(KeyedLock owner, string key) : IDisposable
    {
        public TaskCompletionSource Ended { get; } = new(TaskCreationOptions.RunContinuationsAsynchronously);

        public void Dispose()
        {
            lock (owner.lastInLine)
            {
                if (owner.lastInLine.GetValueOrDefault(key) == Ended.Task)
                {
                    owner.lastInLine.Remove(key);
                }
            }

            Ended.TrySetResult();
        }
    }
}

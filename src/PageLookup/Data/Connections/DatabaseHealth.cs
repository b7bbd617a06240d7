namespace PageLookup.Data.Connections;

/// <summary>
/// What the change watcher last saw of the database. Requests read it instead of finding out the slow way.
/// </summary>
/// <param name="isInProcess">Whether the database is a file, which a request can try at no cost.</param>
internal sealed class DatabaseHealth(bool isInProcess)
{
    private const int StalledMilliseconds = 200;
    private const int DownMilliseconds = 2000;

    private long askedAt;
    private volatile bool failed;
    private volatile string? fault;

    /// <summary>The database is slow to answer, so an old copy of a page is better than a wait.</summary>
    public bool IsStalled => failed || Waited > StalledMilliseconds;

    /// <summary>The database is not worth waiting for.</summary>
    public bool IsDown => failed || Waited > DownMilliseconds;

    private long Waited => Volatile.Read(ref askedAt) is > 0 and var since ? Environment.TickCount64 - since : 0;

    public void ThrowIfDown()
    {
        if (fault is { } message)
        {
            throw new DatabaseFaultException(message);
        }

        // On a busy machine, a poll of a healthy file can be late or meet a lock.
        if (IsDown && !isInProcess)
        {
            throw new DatabaseUnavailableException("The database is not answering.");
        }
    }

    public void Asking() => Volatile.Write(ref askedAt, Environment.TickCount64);

    /// <param name="success">Whether the watcher could read the database.</param>
    /// <param name="lastingCause">Why not, if waiting will not help.</param>
    /// <returns>Whether this differs from the previous outcome.</returns>
    public bool Answered(bool success, string? lastingCause)
    {
        var changed = failed == success;
        fault = lastingCause;
        failed = !success;
        Volatile.Write(ref askedAt, 0);
        return changed;
    }
}

namespace PageLookup.Common;

/// <summary>
/// Threads for work that may take seconds and cannot yield. The runtime's pool has about one thread for each
/// processor, so a few slow pages on it would hold up every cached one.
/// </summary>
internal sealed class RenderThreads
{
    public const int MaxThreads = 64;

    private static readonly TimeSpan MaxIdleTime = TimeSpan.FromSeconds(30);

    private readonly Queue<Action> jobs = new();
    private int threads;
    private int idleThreads;

    /// <summary>Runs the work as soon as a thread is free, in the caller's execution context.</summary>
    public Task<T> RunAsync<T>(Func<T> work)
    {
        var task = new Task<T>(work, TaskCreationOptions.RunContinuationsAsynchronously);
        lock (jobs)
        {
            jobs.Enqueue(() => task.RunSynchronously(TaskScheduler.Default));
            if (jobs.Count > idleThreads && threads < MaxThreads)
            {
                threads++;
                new Thread(Work) { IsBackground = true, Name = "PageLookup render" }.UnsafeStart();
            }

            Monitor.Pulse(jobs);
        }

        return task;
    }

    private void Work()
    {
        while (NextJob() is { } job)
        {
            job();
        }
    }

    private Action? NextJob()
    {
        lock (jobs)
        {
            idleThreads++;
            var wasWoken = true;
            while (jobs.Count == 0 && wasWoken)
            {
                wasWoken = Monitor.Wait(jobs, MaxIdleTime);
            }

            idleThreads--;
            if (jobs.TryDequeue(out var job))
            {
                return job;
            }

            threads--;
            return null;
        }
    }
}

namespace PageLookup.Common;

/// <summary>Keeps work that cannot yield off the runtime's pool, whose few threads the cached pages need.</summary>
internal static class SlowWork
{
    /// <summary>Runs it on a new thread, or at once if the caller has a thread of its own already.</summary>
    public static async Task<T> RunAsync<T>(Func<T> work) =>
        Thread.CurrentThread.IsThreadPoolThread
            ? await Task.Factory.StartNew(work, default, TaskCreationOptions.LongRunning, TaskScheduler.Default)
            : work();
}

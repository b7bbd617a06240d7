using System.Diagnostics;

namespace PageLookup.Common;

/// <summary>The files that something was made from, and those that were sought in vain.</summary>
internal sealed class WatchedFiles
{
    // Far less than the time between saving a file and asking for a page, yet it spares a busy server most of the
    // checks.
    private static readonly long CheckInterval = Stopwatch.Frequency / 2000;

    // File times advance in ticks, so a second write within one tick would not show.
    private static readonly TimeSpan Settling = TimeSpan.FromMilliseconds(20);

    private readonly List<(string Path, FileState State)> files = [];
    private long checkedAt;
    private volatile bool changed;

    public IReadOnlyList<(string Path, FileState State)> Files => files;

    /// <summary>Whether the states that it took can be relied on, as far as it knows without looking again.</summary>
    public bool IsSettled => !changed;

    public bool IsUnchanged
    {
        get
        {
            var now = Stopwatch.GetTimestamp();
            if (!changed && now - Volatile.Read(ref checkedAt) > CheckInterval)
            {
                changed |= files.Exists(file => FileState.Of(file.Path) != file.State);
                Volatile.Write(ref checkedAt, now);
            }

            return !changed;
        }
    }

    /// <summary>Adds a file before it is read, and gives its size, or -1 if there is none.</summary>
    public long Watch(string path)
    {
        var state = FileState.Of(path);
        files.Add((path, state));
        changed |= (DateTime.UtcNow - state.Written).Duration() < Settling;
        return state.Length;
    }

    /// <summary>Adds a file that is taken not to exist.</summary>
    public void WatchAbsence(string path) => files.Add((path, FileState.Absent));
}

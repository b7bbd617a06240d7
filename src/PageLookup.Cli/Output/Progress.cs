using System.Diagnostics;

namespace PageLookup.Cli.Output;

/// <summary>A running count on standard error, shown once the work has lasted long enough to wonder about.</summary>
internal sealed class Progress(Shell shell, string what) : IDisposable
{
    private readonly Stopwatch sinceShown = Stopwatch.StartNew();
    private readonly Lock showing = new();
    private long count;
    private bool isShown;

    public long Count => Volatile.Read(ref count);

    public void Advance(int steps = 1)
    {
        lock (showing)
        {
            count += steps;
            if (sinceShown.Elapsed.TotalSeconds >= (shell.IsTerminal ? 0.5 : 3))
            {
                sinceShown.Restart();
                isShown = true;
                shell.Error.Write(
                    FormattableString.Invariant($"{count:N0} {what}{(shell.IsTerminal ? "\r" : Environment.NewLine)}")
                );
            }
        }
    }

    /// <summary>The same items, each counted as it is read.</summary>
    public IEnumerable<T> Counted<T>(IEnumerable<T> items)
    {
        foreach (var item in items)
        {
            Advance();
            yield return item;
        }
    }

    public void Dispose()
    {
        if (isShown && shell.IsTerminal)
        {
            shell.Error.Write(new string(' ', what.Length + 16) + "\r");
        }
    }
}

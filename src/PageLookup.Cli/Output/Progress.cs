using System.Diagnostics;

namespace PageLookup.Cli.Output;

/// <summary>A running count on standard error, shown once the work has lasted long enough to wonder about.</summary>
internal sealed class Progress(Shell shell, string what) : IProgress<int>, IDisposable
{
    private readonly Stopwatch sinceShown = Stopwatch.StartNew();
    private readonly Lock showing = new();
    private long count;
    private bool isShown;

    public long Count => Volatile.Read(ref count);

    public void Report(int value)
    {
        lock (showing)
        {
            count += value;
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

    public void Dispose()
    {
        if (isShown && shell.IsTerminal)
        {
            shell.Error.Write(new string(' ', what.Length + 16) + "\r");
        }
    }
}

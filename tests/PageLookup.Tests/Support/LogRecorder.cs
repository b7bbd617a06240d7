using System.Collections.Concurrent;
using Microsoft.Extensions.Logging;

namespace PageLookup.Tests.Support;

internal sealed class LogRecorder : ILoggerProvider, ILogger
{
    public ConcurrentQueue<(LogLevel Level, string Text)> Entries { get; } = new();

    public ILogger CreateLogger(string categoryName) => this;

    public IDisposable BeginScope<TState>(TState state) => null;

    public bool IsEnabled(LogLevel logLevel) => true;

    public void Log<TState>(
        LogLevel logLevel,
        EventId eventId,
        TState state,
        Exception exception,
        Func<TState, Exception, string> formatter
    ) => Entries.Enqueue((logLevel, formatter(state, exception) + exception));

    public override string ToString() =>
        string.Join('\n', Entries.Where(entry => entry.Level >= LogLevel.Warning).Select(entry => entry.Text));

    public void Dispose() { }
}

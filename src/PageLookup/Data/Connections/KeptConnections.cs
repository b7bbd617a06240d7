using System.Collections.Concurrent;
using System.Data.Common;

namespace PageLookup.Data.Connections;

/// <summary>
/// A pool of connections that keep their statements, which Dapper's commands do not. Parsing one costs more than
/// running it.
/// </summary>
internal sealed class KeptConnections(Func<DbConnection> connect)
{
    private readonly ConcurrentStack<PreparedConnection> idle = new();
    private int epoch;

    /// <summary>A connection, which is closed if it is new. Return it, or dispose of it if it has failed.</summary>
    public PreparedConnection Take()
    {
        while (idle.TryPop(out var held))
        {
            if (held.Epoch == Volatile.Read(ref epoch) && !held.IsFull)
            {
                return held;
            }

            held.Dispose();
        }

        return new PreparedConnection(connect(), Volatile.Read(ref epoch));
    }

    public void Return(PreparedConnection held) => idle.Push(held);

    /// <summary>Closes the idle connections. One that is in use is closed before its next query.</summary>
    public void Reconnect()
    {
        Interlocked.Increment(ref epoch);
        while (idle.TryPop(out var held))
        {
            held.Dispose();
        }
    }
}

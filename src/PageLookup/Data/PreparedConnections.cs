using System.Collections.Concurrent;
using System.Data.Common;
using System.Text;

namespace PageLookup.Data;

/// <summary>
/// Open SQLite connections that keep their statements. The driver parses a statement again for each new command,
/// which costs more than running it, and Dapper makes a new command each time.
/// </summary>
internal sealed class PreparedConnections(Func<DbConnection> connect, Encoding? legacyText) : IDisposable
{
    private const int MostStatements = 200;

    // The driver sleeps on its thread while the file is locked, and zero means for ever. Below zero, it gives up at once.
    private const int NoWait = -1;

    private readonly ConcurrentStack<Held> idle = new();
    private int epoch;

    /// <summary>The rows, or null if an editor holds the file's lock.</summary>
    public List<Row>? TryQuery(Sql sql)
    {
        var held = idle.TryPop(out var free) ? free : new Held(connect(), Volatile.Read(ref epoch));
        try
        {
            if (held.Epoch != Volatile.Read(ref epoch))
            {
                held.Dispose();
                held = new Held(connect(), Volatile.Read(ref epoch));
            }

            var rows = RowReader.ReadAll(held.CommandFor(sql).ExecuteReader(), legacyText);
            idle.Push(held);
            return rows;
        }
        catch (DbException error) when (error.Message.Contains("database is locked", StringComparison.Ordinal))
        {
            idle.Push(held);
            return null;
        }
        catch
        {
            held.Dispose();
            throw;
        }
    }

    /// <summary>Closes the idle connections. One that is in use is closed before its next query.</summary>
    public void Dispose()
    {
        Interlocked.Increment(ref epoch);
        while (idle.TryPop(out var held))
        {
            held.Dispose();
        }
    }

    private sealed record Held(DbConnection Connection, int Epoch) : IDisposable
    {
        private readonly Dictionary<string, DbCommand> commands = new(StringComparer.Ordinal);

        public DbCommand CommandFor(Sql sql)
        {
            var text = sql.Text;
            if (!commands.TryGetValue(text, out var command))
            {
                if (commands.Count == MostStatements)
                {
                    Forget();
                }

                if (Connection.State == System.Data.ConnectionState.Closed)
                {
                    Connection.Open();
                }

                commands[text] = command = Connection.CreateCommand();
                (command.CommandText, command.CommandTimeout) = (text, NoWait);
            }

            sql.Bind(command);
            return command;
        }

        public void Dispose()
        {
            Forget();
            Connection.Dispose();
        }

        private void Forget()
        {
            commands.Values.ToList().ForEach(command => command.Dispose());
            commands.Clear();
        }
    }
}

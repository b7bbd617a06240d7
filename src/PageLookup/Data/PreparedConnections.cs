using System.Collections.Concurrent;
using System.Data;
using System.Data.Common;
using System.Text;

namespace PageLookup.Data;

/// <summary>
/// Open connections that keep their statements, which Dapper's commands do not. SQLite's driver would parse each statement
/// again, and MySQL's would also ping the server before each. Either costs more than the query. Npgsql needs no such help.
/// </summary>
internal sealed class PreparedConnections(Func<DbConnection> connect, Encoding? legacyText) : IDisposable
{
    private const int MostStatements = 100;
    private const int MostServerConnections = 8;

    // SQLite's driver sleeps on its thread while the file is locked, and zero means for ever. Below zero, it gives up at once.
    private const int NoWait = -1;

    private readonly ConcurrentStack<Held> idle = new();
    private readonly SemaphoreSlim turns = new(MostServerConnections);
    private int epoch;

    /// <summary>For SQLite: the rows, or null if an editor holds the file's lock.</summary>
    public List<Row>? TryQuery(Sql sql)
    {
        var held = Take();
        try
        {
            if (held.Connection.State == ConnectionState.Closed)
            {
                held.Connection.Open();
            }

            var rows = RowReader.ReadAll(held.CommandFor(sql, NoWait, out _).ExecuteReader(), legacyText);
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

    /// <summary>For a server.</summary>
    public async Task<List<Row>> QueryAsync(Sql sql, int timeoutSeconds)
    {
        await turns.WaitAsync();
        Held? held = null;
        try
        {
            held = Take();
            await (held.Connection.State == ConnectionState.Closed ? held.Connection.OpenAsync() : Task.CompletedTask);
            var command = held.CommandFor(sql, timeoutSeconds, out var isNew);
            await (isNew ? command.PrepareAsync() : Task.CompletedTask);
            var rows = await RowReader.ReadAllAsync(await command.ExecuteReaderAsync());
            idle.Push(held);
            return rows;
        }
        catch
        {
            // What ended this connection has probably ended the idle ones too.
            held?.Dispose();
            Reconnect();
            throw;
        }
        finally
        {
            turns.Release();
        }
    }

    /// <summary>Closes the idle connections. One that is in use is closed before its next query.</summary>
    public void Reconnect()
    {
        Interlocked.Increment(ref epoch);
        while (idle.TryPop(out var held))
        {
            held.Dispose();
        }
    }

    public void Dispose()
    {
        Reconnect();
        turns.Dispose();
    }

    private Held Take()
    {
        while (idle.TryPop(out var held))
        {
            if (held.Epoch == Volatile.Read(ref epoch) && held.Statements < MostStatements)
            {
                return held;
            }

            held.Dispose();
        }

        return new Held(connect(), Volatile.Read(ref epoch));
    }

    private sealed record Held(DbConnection Connection, int Epoch) : IDisposable
    {
        private readonly Dictionary<string, DbCommand> commands = new(StringComparer.Ordinal);

        public int Statements => commands.Count;

        public DbCommand CommandFor(Sql sql, int timeoutSeconds, out bool isNew)
        {
            var text = sql.Text;
            isNew = !commands.TryGetValue(text, out var command);
            if (command is null)
            {
                commands[text] = command = Connection.CreateCommand();
                (command.CommandText, command.CommandTimeout) = (text, timeoutSeconds);
            }

            sql.Bind(command);
            return command;
        }

        public void Dispose()
        {
            commands.Values.ToList().ForEach(command => command.Dispose());
            Connection.Dispose();
        }
    }
}

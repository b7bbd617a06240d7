using System.Data.Common;

namespace PageLookup.Data.Sql;

/// <summary>
/// A connection with a command for each statement that it has run. It is not for Npgsql, whose prepared commands go on
/// sending their old parameters when they are given new ones.
/// </summary>
internal sealed record PreparedConnection(DbConnection Connection, int Epoch = 0) : IDisposable
{
    private const int MaxStatements = 100;

    private readonly Dictionary<string, DbCommand> commands = new(StringComparer.Ordinal);

    public bool IsFull => commands.Count >= MaxStatements;

    public DbCommand CommandFor(SqlText sql, int timeoutSeconds, out bool isNew)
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
        foreach (var command in commands.Values)
        {
            command.Dispose();
        }

        Connection.Dispose();
    }
}

using System.Data;
using Dapper;

namespace PageLookup.Data.MySql;

/// <summary>Keeps a few connections, since the driver pings the server whenever one is taken from its pool.</summary>
internal sealed class MySqlRunner(SiteDatabase database) : ServerRunner(database)
{
    private const int MaxConnections = 8;

    private readonly KeptConnections connections = new(database.Settings.Connect);
    private readonly SemaphoreSlim turns = new(MaxConnections);

    public override void Reconnect() => connections.Reconnect();

    public override void Dispose()
    {
        base.Dispose();
        turns.Dispose();
    }

    protected override async Task<List<Row>> ReadAsync(SqlText sql)
    {
        await turns.WaitAsync();
        PreparedConnection? held = null;
        try
        {
            held = connections.Take();
            if (held.Connection.State == ConnectionState.Closed)
            {
                await held.Connection.OpenAsync();

                // Without this, the first query would start a transaction that never sees an edit and blocks ALTER
                // TABLE.
                await held.Connection.ExecuteAsync("SET autocommit = 1", commandTimeout: QuerySeconds);
            }

            var rows = await RowReader.ReadAllAsync(
                await held.Connection.ExecuteReaderAsync(sql.Command(QuerySeconds))
            );
            connections.Return(held);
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
}

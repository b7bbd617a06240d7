using System.Data;
using System.Data.Common;

namespace PageLookup.Data;

/// <summary>Keeps a few connections, since the driver pings the server whenever one is taken from its pool.</summary>
internal sealed class MySqlRunner(SiteDatabase database) : ServerRunner(database.Health)
{
    private const int MostConnections = 8;

    private readonly PreparedConnections connections = new(database.Settings.Connect);
    private readonly SemaphoreSlim turns = new(MostConnections);

    public override void Reconnect() => connections.Reconnect();

    public override void Dispose()
    {
        base.Dispose();
        turns.Dispose();
    }

    protected override async Task<List<Row>> ReadAsync(Sql sql)
    {
        await turns.WaitAsync();
        PreparedConnection? held = null;
        try
        {
            held = connections.Take();
            if (held.Connection.State == ConnectionState.Closed)
            {
                await held.Connection.OpenAsync();
            }

            var command = held.CommandFor(sql, QuerySeconds, out var isNew);
            if (isNew)
            {
                await command.PrepareAsync();
            }

            var rows = await RowReader.ReadAllAsync(await command.ExecuteReaderAsync());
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

    // The three "illegal mix of collations" errors, and MySQL 8's "conversion impossible".
    protected override bool IsUnstorableText(DbException error) =>
        error.Data["Server Error Code"] is 1267 or 1270 or 1271 or 3854 or 3988;
}

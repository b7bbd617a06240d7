namespace PageLookup.Data.Connections;

/// <summary>Runs the serving queries on one kind of database, and gives up promptly in an outage.</summary>
internal abstract class QueryRunner : IDisposable
{
    public abstract ValueTask<List<Row>> QueryAsync(SqlText sql);

    /// <summary>Closes the connections that it keeps. It opens others as it needs them.</summary>
    public virtual void Reconnect() { }

    public virtual void Dispose() => Reconnect();
}

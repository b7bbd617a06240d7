using System.Data.Common;
using Dapper;

namespace PageLookup.Data.Changes;

/// <summary>
/// Reads text that differs after any change to the site, with a read-only account and no triggers.
/// It is called on the watcher's own thread, so it may block.
/// </summary>
internal abstract class ChangeDetector(SiteDatabase database, PollClock clock) : IDisposable
{
    /// <summary>A table with more rows is never read whole to look for a change.</summary>
    protected const int SmallTable = 5000;

    private DbConnection? connection;

    /// <summary>The pause between two reads. It is shorter while there are visitors, where that is cheap.</summary>
    public virtual TimeSpan Interval(bool isBusy, bool isFollowing) =>
        TimeSpan.FromMilliseconds(isBusy ? (isFollowing ? 10 : 20) : (isFollowing ? 35 : 75));

    /// <summary>Whether rows can go with no record in the history and no sign in the catalog.</summary>
    public virtual bool LosesRowsInSilence => false;

    public PollClock Clock => clock;

    protected SiteDatabase Database => database;

    protected DbConnection Connection
    {
        get
        {
            if (connection is null)
            {
                connection = database.Settings.Connect();
                connection.Open();
                SetUp(connection);
                Connected();
            }

            return connection;
        }
    }

    /// <summary>The sign, or null while the tables are being replaced and it is too early to say.</summary>
    public abstract string? Read();

    /// <summary>What takes the place of <see cref="Read"/> while the history is followed.</summary>
    /// <param name="schema">The tables as they were when that began.</param>
    /// <param name="isFirst">Whether it is beginning.</param>
    public abstract Signals ReadSignals(SiteSchema schema, bool isFirst);

    /// <summary>Closes the connection. The next <see cref="Read"/> opens another.</summary>
    public virtual void Disconnect()
    {
        var closing = connection;
        connection = null;
        closing?.Dispose();
    }

    public void Dispose() => Disconnect();

    protected virtual void Connected() { }

    /// <summary>Gives a new connection the settings that polling needs.</summary>
    protected virtual void SetUp(DbConnection opened) { }

    public List<Row> Query(SqlText sql) =>
        RowReader.ReadAll(Connection.ExecuteReader(sql.Command(timeoutSeconds: 2)), database.LegacyText);

    /// <summary>Runs a query of one row that may be slow, on a connection of its own and from any thread.</summary>
    public Row QueryAside(SqlText sql)
    {
        using var own = database.Settings.Connect();
        own.Open();
        SetUp(own);
        return RowReader.ReadAll(own.ExecuteReader(sql.Command(timeoutSeconds: 30))).Single();
    }

    /// <summary>The cells of a result as one text.</summary>
    protected string Digest(SqlText sql) =>
        string.Join(';', Query(sql).SelectMany(row => row.Names.Select((_, index) => Cell.Text(row[index]))));

    public SiteSchema ReadSchema()
    {
        var (dialect, prefix) = (database.Dialect, database.Settings.Prefix);
        return new SiteSchema(
            dialect,
            prefix,
            Records.Of<CatalogColumn>(Query(SiteSchema.Query(dialect, prefix)))
        ).Usable();
    }

    /// <summary>
    /// Whether the site's tables are small and are all that pages are made of. It also notices a table that is locked.
    /// </summary>
    protected bool CanReadAll(SiteSchema schema)
    {
        var probes = schema.Content.Select(table => (SqlText)$"(SELECT 1 FROM {table} LIMIT 1 OFFSET {SmallTable})");
        return Digest($"SELECT coalesce({SqlText.Join(", ", probes)})").Length == 0
            && !database.Settings.ReadsOtherTables;
    }
}

using System.Data.Common;
using Dapper;
using PageLookup.Common;
using PageLookup.Data.Schema;
using PageLookup.Data.Sql;

namespace PageLookup.Data.Changes;

/// <summary>
/// Reads text that differs after any change to the site, with a read-only account and no triggers.
/// It is called on the watcher's own thread, so it may block.
/// </summary>
internal abstract class ChangeDetector(SiteDatabase database) : IDisposable
{
    /// <summary>A table with more rows is never read whole to look for a change.</summary>
    protected const int SmallTable = 5000;

    private DbConnection? connection;

    /// <summary>The pause between two reads. It is shorter while there are visitors, where that is cheap.</summary>
    public virtual TimeSpan Interval(bool isBusy) => TimeSpan.FromMilliseconds(isBusy ? 20 : 75);

    protected SiteDatabase Database => database;

    protected DbConnection Connection
    {
        get
        {
            if (connection is null)
            {
                connection = database.Settings.Connect();
                connection.Open();
                Connected();
            }

            return connection;
        }
    }

    /// <summary>The sign, or null while the tables are being replaced and it is too early to say.</summary>
    public abstract string? Read();

    /// <summary>Closes the connection. The next <see cref="Read"/> opens another.</summary>
    public virtual void Disconnect()
    {
        var closing = connection;
        connection = null;
        closing?.Dispose();
    }

    public void Dispose() => Disconnect();

    protected virtual void Connected() { }

    protected List<Row> Query(SqlText sql) =>
        RowReader.ReadAll(Connection.ExecuteReader(sql.Command(timeoutSeconds: 2)));

    /// <summary>The cells of a result as one text.</summary>
    protected string Digest(SqlText sql) =>
        string.Join(';', Query(sql).SelectMany(row => row.Names.Select((_, index) => Cell.Text(row[index]))));

    protected SiteSchema ReadSchema()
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

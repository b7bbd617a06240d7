using System.Data.Common;
using System.Diagnostics;
using System.Net.Sockets;
using System.Text;
using Dapper;
using PageLookup.Data;
using PageLookup.Data.Sqlite;

namespace PageLookup.Editing.Dialects;

/// <summary>
/// The one connection of an editing command. What it has not committed is rolled back when it closes.
/// </summary>
internal sealed class EditingConnection : IDisposable
{
    private const int NoTimeout = 0;
    private const int LockSeconds = 30;

    private readonly DbConnection connection;
    private readonly PreparedConnection? prepared;
    private readonly EditingDialect editing;
    private readonly int timeout;
    private DbTransaction? transaction;
    private SqlText? endOfEntry;

    public EditingConnection(EditingDatabase address, Access access, string prefix, Encoding charset)
    {
        if (address.File is { } file && access != Access.Create && !File.Exists(file))
        {
            throw new EditingException(
                $"There is no database at {file}: name one with --db, or make a site with `pagelookup new`."
            );
        }

        connection = address.Connector(access)();
        var dialect = Providers.DialectOf(connection);
        editing = EditingDialect.Of(dialect, this);
        timeout = address.File is null ? NoTimeout : LockSeconds;
        LegacyText = dialect.LegacyText(charset);
        prepared = address.File is null ? null : new PreparedConnection(connection);
        try
        {
            connection.Open();
            Locks.SetUpSession();
            Schema = ReadFirstSchema(address, prefix);
        }
        catch (Exception error)
            when (error
                    is DbException
                        or SocketException
                        or TimeoutException
                        or ArgumentException
                        or InvalidOperationException
            )
        {
            connection.Dispose();
            throw new EditingException(
                $"Cannot open the database {address}: {error.Message.ReplaceLineEndings(" ").TrimEnd('.')}.",
                error
            );
        }

        if (FormatVersion.Refusal(Format) is { } refusal)
        {
            connection.Dispose();
            throw new EditingException(refusal);
        }
    }

    public SqlSyntax Syntax => editing.Syntax;

    public Catalog Catalog => editing.Catalog;

    public Ddl Ddl => editing.Ddl;

    public TriggerSet Triggers => editing.Triggers;

    public Locks Locks => editing.Locks;

    public RecordedRows Rows => editing.Rows;

    public SiteSchema Schema { get; private set; }

    /// <summary>The encoding of text that a SQLite file holds as raw bytes, if the site is not in UTF-8.</summary>
    public Encoding? LegacyText { get; }

    /// <summary>The version that <c>init</c> recorded, or null for a classic database.</summary>
    public long? Format => Schema.Format.Exists ? Number(FormatVersion.Query(Schema)) : null;

    public List<T> Query<T>(SqlText sql) => [.. Stream<T>(sql)];

    /// <summary>The rows one at a time, as Dapper maps them.</summary>
    public IEnumerable<T> Stream<T>(SqlText sql) =>
        connection.Query<T>(sql.Text, sql, transaction, buffered: false, timeout);

    /// <summary>Editors' rows as records, one at a time. A cell of the wrong type does not throw.</summary>
    public IEnumerable<T> Read<T>(SqlText sql) => Records.Of<T>(Stream(sql));

    public List<Row> Query(SqlText sql) => [.. Stream(sql)];

    /// <summary>The rows one at a time. The connection can run nothing else until the last is read.</summary>
    public IEnumerable<Row> Stream(SqlText sql)
    {
        using var reader = connection.ExecuteReader(sql.Command(timeout, transaction));
        var rows = new RowReader(reader, LegacyText);
        while (reader.Read())
        {
            yield return rows.Current();
        }
    }

    public long? Number(SqlText sql) => Query(sql) is [var row, ..] ? Cell.Integer(row[0]) : null;

    public int Execute(SqlText sql) => connection.Execute(sql.Command(timeout, transaction));

    /// <summary>
    /// The same for a statement that runs for row after row. SQLite compiles a table's triggers into each new one.
    /// </summary>
    public int ExecuteOften(SqlText sql)
    {
        if (prepared is not { IsFull: false })
        {
            return Execute(sql);
        }

        var command = prepared.CommandFor(sql, timeout, out _);
        command.Transaction = transaction;
        return command.ExecuteNonQuery();
    }

    public void Begin() => transaction = connection.BeginTransaction();

    /// <summary>Begins a transaction for changes that must be made whole or not at all.</summary>
    public void BeginEditing()
    {
        Locks.Prepare();
        Begin();
        endOfEntry = Locks.BeginEntry();
    }

    /// <summary>Begins a transaction that keeps every other editor waiting until it ends.</summary>
    public void BeginAlone()
    {
        Locks.Prepare();
        var locks = Locks.LockStatements();
        var waiting = Stopwatch.StartNew();
        Begin();

        // It never waits for one lock while it holds another, which could end an editor's transaction in a deadlock.
        while (!TryLock(locks))
        {
            transaction!.Dispose();
            if (waiting.Elapsed.TotalSeconds > LockSeconds)
            {
                throw new EditingException(
                    $"Another editor held a lock for {LockSeconds} seconds, so nothing was changed."
                );
            }

            Thread.Sleep(Random.Shared.Next(5, 50));
            Begin();
        }

        endOfEntry = Locks.BeginEntry();
    }

    public void Commit()
    {
        if (endOfEntry is not null)
        {
            Execute(endOfEntry);
        }

        transaction!.Commit();
        transaction = null;
        endOfEntry = null;
    }

    /// <summary>A table or a view that is none of the site's, as it is now. It has no role.</summary>
    public Table ReadTable(string name)
    {
        var catalog = Read<CatalogColumn>(Schema.Dialect.Catalog([name])).ToList();
        var columns = catalog.ConvertAll(row => row.ToColumn());
        return new Table(
            "",
            catalog.FirstOrDefault()?.TableName ?? Schema.Dialect.Folded(name),
            columns,
            Schema.Dialect
        );
    }

    public void Refresh() => Schema = ReadSchema(Schema.Dialect, Schema.Prefix);

    public void Dispose()
    {
        transaction?.Dispose();
        prepared?.Dispose();
        connection.Dispose();
    }

    private bool TryLock(List<SqlText> locks)
    {
        try
        {
            locks.ForEach(statement => Execute(statement));
            return true;
        }
        catch (DbException error) when (Locks.IsLockRefused(error))
        {
            return false;
        }
    }

    private SiteSchema ReadFirstSchema(EditingDatabase address, string prefix)
    {
        try
        {
            return ReadSchema(Providers.DialectOf(connection), prefix);
        }
        catch (DbException error) when (address.File is not null && SqliteUpkeep.IsKilledEdit(error))
        {
            SqliteUpkeep.RollBackKilledEdit(address.Connector(Access.Read));
            return ReadSchema(Providers.DialectOf(connection), prefix);
        }
    }

    private SiteSchema ReadSchema(SqlDialect dialect, string prefix) =>
        new(dialect, prefix, Read<CatalogColumn>(SiteSchema.Query(dialect, prefix)));
}

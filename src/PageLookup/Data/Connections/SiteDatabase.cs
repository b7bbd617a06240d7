using System.Data.Common;
using System.Diagnostics;
using System.Text;

namespace PageLookup.Data.Connections;

/// <summary>Runs the serving queries, and tells an outage, which waiting cures, from a fault.</summary>
internal sealed class SiteDatabase : IDisposable
{
    private readonly SiteMetrics metrics;
    private readonly QueryRunner runner;
    private volatile bool hasWorked;

    public SiteDatabase(
        DatabaseSettings settings,
        SiteMetrics metrics,
        SqlDialect dialect,
        Func<SiteDatabase, QueryRunner> createRunner
    )
    {
        Settings = settings;
        this.metrics = metrics;
        Dialect = dialect;
        LegacyText = Dialect.LegacyText(settings.Charset);
        Health = new DatabaseHealth(Dialect.IsInProcess);
        runner = createRunner(this);
    }

    public DatabaseSettings Settings { get; }

    public SqlDialect Dialect { get; }

    public DatabaseHealth Health { get; }

    /// <summary>The encoding of text that a SQLite file holds as raw bytes, if the site is not in UTF-8.</summary>
    public Encoding? LegacyText { get; }

    /// <summary>Runs a query, and records what it reads for whatever is being made from it.</summary>
    /// <param name="sql">The query.</param>
    /// <param name="reads">What the result depends on. Without it, any edit makes the result stale.</param>
    /// <param name="isCustom">Whether the site's developer wrote it, so that a name in it may simply be wrong.</param>
    public async ValueTask<List<T>> QueryAsync<T>(SqlText sql, Reading<T>? reads = null, bool isCustom = false)
    {
        // An application's own text may have further statements, whose results do not count.
        var rows = await RunAsync(sql, isCustom);
        return new QueryResult(isCustom ? [.. rows.TakeWhile(row => row != Row.Separator)] : rows).Take(reads);
    }

    /// <summary>Runs several queries in one round trip.</summary>
    public async ValueTask<List<QueryResult>> QueryTogetherAsync(IEnumerable<SqlText> queries)
    {
        List<List<Row>> results =
        [
            [],
        ];
        foreach (var row in await RunAsync(SqlText.Join(";\n", queries), isCustom: false))
        {
            if (row == Row.Separator)
            {
                results.Add([]);
            }
            else
            {
                results[^1].Add(row);
            }
        }

        return results.ConvertAll(rows => new QueryResult(rows));
    }

    public ValueTask<List<Row>> QueryAsync(SqlText sql, Reading<Row>? reads = null) => QueryAsync<Row>(sql, reads);

    private async ValueTask<List<Row>> RunAsync(SqlText sql, bool isCustom)
    {
        Health.ThrowIfDown();
        var started = Stopwatch.GetTimestamp();
        try
        {
            var rows = await runner.QueryAsync(sql);
            if (!hasWorked)
            {
                hasWorked = true;
            }

            return rows;
        }
        catch (Exception error) when (error is DbException or TimeoutException or IOException)
        {
            var message = error is DbException refusal ? Dialect.Explain(refusal) : error.Message;
            var isOutage = KindOf(error) switch
            {
                FailureKind.Outage => true,
                FailureKind.Refused => hasWorked,
                FailureKind.Missing => !isCustom,
                _ => false,
            };
            throw isOutage
                ? new DatabaseUnavailableException(message, error)
                : new DatabaseFaultException(message, error);
        }
        finally
        {
            metrics.Queried(Stopwatch.GetElapsedTime(started));
        }
    }

    public FailureKind KindOf(Exception error) =>
        error switch
        {
            DbException refusal => Dialect.KindOf(refusal),
            DatabaseUnavailableException => FailureKind.Missing,
            _ => FailureKind.Outage,
        };

    public bool IsUnstorableText(DatabaseFaultException error) =>
        error.InnerException is { } cause && KindOf(cause) == FailureKind.UnstorableText;

    /// <summary>Closes the connections that would go on reading a SQLite file that was replaced.</summary>
    public void Reconnect() => runner.Reconnect();

    public void Dispose() => runner.Dispose();
}

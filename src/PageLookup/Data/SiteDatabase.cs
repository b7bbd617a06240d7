using System.Data.Common;
using System.Diagnostics;
using System.Text;

namespace PageLookup.Data;

/// <summary>Runs the serving queries, and turns every kind of outage into one prompt exception.</summary>
internal sealed class SiteDatabase : IDisposable
{
    private readonly SiteMetrics metrics;
    private readonly QueryRunner runner;

    public SiteDatabase(DatabaseSettings settings, SiteMetrics metrics)
    {
        Settings = settings;
        this.metrics = metrics;
        using var connection = settings.Connect();
        Dialect = SqlDialect.Of(connection);
        LegacyText = Dialect.LegacyText(settings.Charset);
        runner = Dialect.CreateRunner(this);
    }

    public DatabaseSettings Settings { get; }

    public SqlDialect Dialect { get; }

    public DatabaseHealth Health { get; } = new();

    /// <summary>The encoding of text that a SQLite file holds as raw bytes, if the site is not in UTF-8.</summary>
    public Encoding? LegacyText { get; }

    public async ValueTask<List<Row>> QueryAsync(Sql sql)
    {
        Health.ThrowIfDown();
        var started = Stopwatch.GetTimestamp();
        try
        {
            return await runner.QueryAsync(sql);
        }
        catch (Exception error) when (error is DbException or TimeoutException or IOException)
        {
            throw new DatabaseUnavailableException(error.Message, error);
        }
        finally
        {
            metrics.Queried(Stopwatch.GetElapsedTime(started));
        }
    }

    /// <summary>Closes the connections that would go on reading a SQLite file that was replaced.</summary>
    public void Reconnect() => runner.Reconnect();

    public void Dispose() => runner.Dispose();
}

using System.Data.Common;
using PageLookup.Data.Changes;
using PageLookup.Data.MySql;
using PageLookup.Data.PostgreSql;
using PageLookup.Data.Sqlite;

namespace PageLookup.Data;

/// <summary>Chooses the classes for a kind of database.</summary>
internal static class Providers
{
    /// <summary>The library references no driver, so it goes by the connection's type name.</summary>
    public static SqlDialect DialectOf(DbConnection connection) =>
        connection.GetType().Name switch
        {
            var name when name.Contains("sqlite", StringComparison.OrdinalIgnoreCase) => SqliteDialect.Instance,
            var name when name.Contains("npgsql", StringComparison.OrdinalIgnoreCase) => PostgreSqlDialect.Instance,
            var name when name.Contains("mysql", StringComparison.OrdinalIgnoreCase) => MySqlDialect.Instance,
            var name => throw new NotSupportedException(
                $"PageLookup needs a SQLite, Npgsql or MySQL connection, not {name}."
            ),
        };

    public static SiteDatabase Open(DatabaseSettings settings, SiteMetrics metrics)
    {
        using var connection = settings.Connect();
        return new SiteDatabase(settings, metrics, DialectOf(connection), RunnerFor);
    }

    public static ChangeDetector DetectorFor(SiteDatabase database, PollClock clock) =>
        database.Dialect switch
        {
            SqliteDialect => new SqliteChangeDetector(database, clock),
            PostgreSqlDialect => new PostgreSqlChangeDetector(database, clock),
            _ => new MySqlChangeDetector(database, clock),
        };

    private static QueryRunner RunnerFor(SiteDatabase database) =>
        database.Dialect switch
        {
            SqliteDialect => new SqliteRunner(database),
            PostgreSqlDialect => new PostgreSqlRunner(database),
            _ => new MySqlRunner(database),
        };
}

using System.Data.Common;
using Microsoft.Data.Sqlite;
using MySqlConnector;
using Npgsql;
using PageLookup.Editing;
using PageLookup.Editing.Dialects;

namespace PageLookup.Cli.Databases;

/// <summary>Connection factories, with each driver's settings for a kind of access. What the user gave wins.</summary>
internal static class Drivers
{
    private const int ConnectSeconds = 5;
    private const int PooledConnections = 20;

    public static Func<DbConnection> Sqlite(string path, Access access)
    {
        var settings = new SqliteConnectionStringBuilder
        {
            DataSource = path,
            Mode = access switch
            {
                Access.Create => SqliteOpenMode.ReadWriteCreate,
                Access.Write or Access.Post => SqliteOpenMode.ReadWrite,
                _ => SqliteOpenMode.ReadOnly,
            },
            Pooling = access == Access.Serve,
            ForeignKeys = access is Access.Write or Access.Create ? false : null,
        }.ConnectionString;
        return () => new SqliteConnection(settings);
    }

    public static Func<DbConnection> PostgreSql(Dictionary<string, string> given, Access access)
    {
        var settings = Apply(
            given,
            new NpgsqlConnectionStringBuilder
            {
                Timeout = ConnectSeconds,
                ApplicationName = "pagelookup",
                Pooling = access is Access.Serve or Access.Post,
                MaxPoolSize = PooledConnections,

                NoResetOnClose = true,
                GssEncryptionMode = GssEncryptionMode.Disable,
            }
        );
        return () => new NpgsqlConnection(settings);
    }

    public static Func<DbConnection> MySql(Dictionary<string, string> given, Access access)
    {
        var settings = Apply(
            given,
            new MySqlConnectionStringBuilder
            {
                ConnectionTimeout = ConnectSeconds,
                Pooling = access is Access.Serve or Access.Post,
                MaximumPoolSize = PooledConnections,
                ConnectionReset = false,
                AllowUserVariables = access is not (Access.Serve or Access.Post),
                GuidFormat = MySqlGuidFormat.None,
            }
        );
        return () => new MySqlConnection(settings);
    }

    private static string Apply(Dictionary<string, string> given, DbConnectionStringBuilder settings)
    {
        foreach (var (name, value) in given.Where(pair => pair.Value.Length > 0))
        {
            try
            {
                settings[name] = value;
            }
            catch (Exception error)
                when (error is ArgumentException or FormatException or InvalidOperationException or KeyNotFoundException
                )
            {
                throw new EditingException(
                    $"The driver does not accept the option '{name}' of the database URL, or its value."
                );
            }
        }

        return settings.ConnectionString;
    }
}

using System.Data.Common;
using Dapper;

namespace PageLookup.Data.Sqlite;

/// <summary>
/// What a SQLite file needs from a server whose connections are read-only. It changes no committed row.
/// </summary>
internal static class SqliteUpkeep
{
    /// <summary>
    /// Empties the log. SQLite does so when the last connection closes, which a running server prevents. Left alone, a
    /// copy of the file would lack the edits, and a file put in its place would have the old log played over it.
    /// </summary>
    /// <param name="connect">Gives a connection to the site.</param>
    /// <param name="path">The file itself and not a link to it, since the log is beside that.</param>
    /// <param name="before">Runs just before it.</param>
    /// <param name="after">Runs just after it.</param>
    /// <returns>Whether it ran, and nobody else committed from the start of the one to the end of the other.</returns>
    public static bool Checkpoint(Func<DbConnection> connect, string path, Action before, Action after)
    {
        if (FileState.Of(path + "-wal").Length <= 0)
        {
            return false;
        }

        var wasAlone = false;

        // The first pass copies without the editors' lock, so that the second holds it only for an instant.
        AsWriter(connect, writer =>
        {
            var version = writer.ExecuteScalar<long>("PRAGMA data_version", commandTimeout: 1);
            before();
            var (_, logged, copied) = writer.QuerySingle<(long, long, long)>(
                "PRAGMA wal_checkpoint(PASSIVE)",
                commandTimeout: 1
            );
            if (logged == copied)
            {
                writer.Execute("PRAGMA wal_checkpoint(TRUNCATE)", commandTimeout: 1);
            }

            after();
            wasAlone = version == writer.ExecuteScalar<long>("PRAGMA data_version", commandTimeout: 1);
        });
        return wasAlone;
    }

    /// <summary>Outside WAL mode, a killed editor leaves a journal that only a writer can roll back.</summary>
    public static void RollBackKilledEdit(Func<DbConnection> connect) =>
        AsWriter(connect, writer => writer.Execute("SELECT count(*) FROM sqlite_master", commandTimeout: 1));

    /// <summary>Whether a read failed for want of <see cref="RollBackKilledEdit"/>.</summary>
    public static bool IsKilledEdit(DbException error) =>
        error.Message.Contains("attempt to write a readonly database");

    private static void AsWriter(Func<DbConnection> connect, Action<DbConnection> run)
    {
        using var writer = connect();
        try
        {
            var settings = new DbConnectionStringBuilder { ConnectionString = writer.ConnectionString };
            settings["Mode"] = "ReadWrite";
            settings["Pooling"] = false;
            writer.ConnectionString = settings.ConnectionString;
            writer.Open();
            run(writer);
        }
        catch (DbException)
        {
            // A read-only file is served all the same, as far as it can be read.
        }
    }
}

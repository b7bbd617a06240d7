using System.Data.Common;
using Dapper;

namespace PageLookup.Data;

/// <summary>What a SQLite file needs from the tool, whose own connections are read-only. None of it changes a committed row.</summary>
internal static class SqliteUpkeep
{
    // SQLite empties the log when the last connection closes, which a running server prevents. Left alone, a copy of
    // the file would lack the edits, and a file put in its place would have the old log played over it.
    // The first pass copies without taking the editors' lock, so that the second holds it only for an instant.
    public static void Checkpoint(Func<DbConnection> connect) =>
        RunIfThereIs("-wal", "PRAGMA wal_checkpoint(PASSIVE); PRAGMA wal_checkpoint(TRUNCATE)", connect);

    // Outside WAL mode, an editor that is killed leaves a journal. Nobody can read the file until a connection that may write has.
    public static void RollBackKilledEdit(Func<DbConnection> connect) =>
        RunIfThereIs("-journal", "SELECT count(*) FROM sqlite_master", connect);

    /// <summary>Whether a read failed for want of <see cref="RollBackKilledEdit"/>.</summary>
    public static bool IsKilledEdit(DbException error) =>
        error.Message.Contains("attempt to write a readonly database", StringComparison.Ordinal);

    private static void RunIfThereIs(string suffix, string sql, Func<DbConnection> connect)
    {
        using var writer = connect();
        var path = writer.DataSource;
        if (FileState.Of(path + suffix).Length <= 0)
        {
            return;
        }

        try
        {
            writer.ConnectionString = new DbConnectionStringBuilder
            {
                ["Data Source"] = path,
                ["Mode"] = "ReadWrite",
                ["Pooling"] = false,
            }.ConnectionString;
            writer.Execute(sql, commandTimeout: 1);
        }
        catch (DbException)
        {
            // A read-only file is served all the same, as far as it can be read.
        }
    }
}

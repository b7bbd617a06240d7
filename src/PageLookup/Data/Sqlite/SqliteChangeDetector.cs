using System.Data.Common;
using System.Globalization;
using Dapper;
using PageLookup.Common;
using PageLookup.Data.Changes;

namespace PageLookup.Data.Sqlite;

/// <summary><c>PRAGMA data_version</c> shows commits. The file's state shows that it was replaced.</summary>
internal sealed class SqliteChangeDetector(SiteDatabase database) : ChangeDetector(database)
{
    private const int QuietReadsBeforeCheckpoint = 10;

    private string? configuredPath;

    private FileState file;
    private long connections;
    private string last = "";
    private int quietReads;

    public override string Read()
    {
        try
        {
            var sign = ReadSign();
            quietReads = sign == last ? quietReads + 1 : 0;

            // A reader can keep a checkpoint from finishing, so it is tried for as long as the log has anything in it.
            if (quietReads > 0 && quietReads % QuietReadsBeforeCheckpoint == 0)
            {
                SqliteUpkeep.Checkpoint(Database.Settings.Connect, Connection.DataSource);
            }

            return last = sign;
        }
        catch (DbException error) when (SqliteUpkeep.IsKilledEdit(error))
        {
            // The watcher tries again at once.
            SqliteUpkeep.RollBackKilledEdit(Database.Settings.Connect);
            throw;
        }
    }

    // Pooled connections would go on reading the file that was replaced. The library has no reference to the driver.
    public override void Disconnect()
    {
        using var pooled = Database.Settings.Connect();
        var clearPool = pooled.GetType().GetMethod("ClearPool", [pooled.GetType()]);

        // Before, so that no query takes an old connection or the watcher's own; and after, for those that were just
        // returned.
        clearPool?.Invoke(null, [pooled]);
        base.Disconnect();
        Database.Reconnect();
        clearPool?.Invoke(null, [pooled]);
    }

    protected override void Connected()
    {
        // Versions from two connections cannot be compared.
        connections++;

        // A poll that meets a commit must wait only for that. The driver's own wait sleeps 150 ms at a time.
        Connection.Execute("PRAGMA busy_timeout = 1000");
        ReadSchema();
    }

    private string ReadSign()
    {
        if (configuredPath is null)
        {
            // An open connection names the file that the links led to when it was opened, and they may be repointed.
            using var unopened = Database.Settings.Connect();
            var openedPath = Connection.DataSource;
            configuredPath = File.Exists(unopened.DataSource) ? Path.GetFullPath(unopened.DataSource) : openedPath;
        }

        if (configuredPath.Length > 0 && FileState.Of(configuredPath) is var now && now != file)
        {
            file = now;
            Disconnect();
        }

        var version = Connection.ExecuteScalar<long>("PRAGMA data_version", commandTimeout: 1);
        return string.Create(CultureInfo.InvariantCulture, $"{connections}:{version}");
    }
}

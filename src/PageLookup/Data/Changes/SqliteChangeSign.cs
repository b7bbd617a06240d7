using System.Data.Common;
using System.Globalization;
using Dapper;

namespace PageLookup.Data;

/// <summary><c>PRAGMA data_version</c> shows commits. The file's state shows that it was replaced.</summary>
internal sealed class SqliteChangeSign(SiteDatabase database) : ChangeSign(database)
{
    private const int QuietReadsBeforeCheckpoint = 10;

    private string? path;
    private FileState file;
    private long connections;
    private string last = "";
    private int quietReads;

    public override string Read()
    {
        path ??= Connection.DataSource;
        if (path.Length > 0 && FileState.Of(path) is var now && now != file)
        {
            file = now;
            Disconnect();
        }

        var version = Connection.ExecuteScalar<long>("PRAGMA data_version", commandTimeout: 1);
        var sign = string.Create(CultureInfo.InvariantCulture, $"{connections}:{version}");
        quietReads = sign == last ? quietReads + 1 : 0;
        if (quietReads == QuietReadsBeforeCheckpoint && Database.Settings.Checkpoint)
        {
            Checkpoint();
        }

        return last = sign;
    }

    // Pooled connections would go on reading the file that was replaced. The library has no reference to the driver.
    public override void Disconnect()
    {
        using var pooled = Database.Settings.Connect();
        var clearPool = pooled.GetType().GetMethod("ClearPool", [pooled.GetType()]);

        // Before, so that no query takes an old connection or the watcher's own; and after, for those that were just returned.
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

    // SQLite empties the log when the last connection closes, which a running server prevents. Left alone, a copy of
    // the file would lack the edits, and a file put in its place would have the old log played over it.
    private void Checkpoint()
    {
        if (new FileInfo(path + "-wal") is not { Exists: true, Length: > 0 })
        {
            return;
        }

        try
        {
            using var writer = Database.Settings.Connect();
            writer.ConnectionString = new DbConnectionStringBuilder { ["Data Source"] = path, ["Mode"] = "ReadWrite", ["Pooling"] = false }.ConnectionString;
            writer.Open();

            // The first pass copies without taking the editors' lock, so that the second holds it only for an instant.
            writer.Execute("PRAGMA wal_checkpoint(PASSIVE); PRAGMA wal_checkpoint(TRUNCATE)", commandTimeout: 1);
        }
        catch (DbException)
        {
            // A read-only file is served all the same.
        }
    }
}

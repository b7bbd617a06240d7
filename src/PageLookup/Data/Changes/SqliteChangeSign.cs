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
        var settings = Database.Settings;
        try
        {
            var sign = ReadSign();
            quietReads = sign == last ? quietReads + 1 : 0;
            if (quietReads == QuietReadsBeforeCheckpoint && settings.KeepsUpFile)
            {
                SqliteUpkeep.Checkpoint(settings.Connect);
            }

            return last = sign;
        }
        catch (DbException error) when (settings.KeepsUpFile && SqliteUpkeep.IsKilledEdit(error))
        {
            // The watcher tries again at once.
            SqliteUpkeep.RollBackKilledEdit(settings.Connect);
            throw;
        }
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

    private string ReadSign()
    {
        path ??= Connection.DataSource;
        if (path.Length > 0 && FileState.Of(path) is var now && now != file)
        {
            file = now;
            Disconnect();
        }

        var version = Connection.ExecuteScalar<long>("PRAGMA data_version", commandTimeout: 1);
        return string.Create(CultureInfo.InvariantCulture, $"{connections}:{version}");
    }
}

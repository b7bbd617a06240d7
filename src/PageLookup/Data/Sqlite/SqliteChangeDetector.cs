using System.Data.Common;
using Dapper;
using PageLookup.Data.Changes;

namespace PageLookup.Data.Sqlite;

/// <summary><c>PRAGMA data_version</c> shows commits. The file's state shows that it was replaced.</summary>
internal sealed class SqliteChangeDetector(SiteDatabase database, PollClock clock) : ChangeDetector(database, clock)
{
    private const int QuietReadsBeforeCheckpoint = 10;

    private static readonly string[] Operations = ["inserted", "updated", "deleted"];

    private string? configuredPath;

    private FileState file;

    private long? version;
    private long changes;
    private int quietReads;
    private Signals? signals;

    public override string Read()
    {
        try
        {
            quietReads = HasChanged() ? 0 : quietReads + 1;

            // A reader can keep a checkpoint from finishing, so it is tried for as long as the log has anything in it.
            if (quietReads > 0 && quietReads % QuietReadsBeforeCheckpoint == 0)
            {
                Checkpoint();
            }

            return Cell.Text(changes);
        }
        catch (DbException error) when (SqliteUpkeep.IsKilledEdit(error))
        {
            // The watcher tries again at once.
            SqliteUpkeep.RollBackKilledEdit(Database.Settings.Connect);
            throw;
        }
    }

    // A restore changes the schema's version. So does dropping a trigger, even if it is created again at once.
    public override Signals ReadSignals(SiteSchema schema, bool isFirst)
    {
        var activity = Read();
        if (isFirst || signals?.Activity != activity)
        {
            var names = schema
                .Content.SelectMany(_ => Operations, (table, operation) => $"{schema.Prefix}{table.Role}_{operation}")
                .ToList();
            SqlText triggers =
                $"SELECT count(*) FROM sqlite_master WHERE name COLLATE NOCASE IN ({SqlText.List(names)})";
            var row = Query($"SELECT schema_version, ({triggers}) FROM pragma_schema_version")[0];
            signals = new Signals(activity, Cell.Integer(row[1]) == names.Count ? $"{file.Inode}|{row[0]}" : null);
        }

        return signals!;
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
        version = null;

        // A poll that meets a commit must wait only for that. The driver's own wait sleeps 150 ms at a time.
        Connection.Execute("PRAGMA busy_timeout = 1000");
        ReadSchema();
    }

    // A checkpoint looks like a commit to a new file, unless it is known that nobody else has written meanwhile.
    private void Checkpoint()
    {
        var (hasChanged, state, seen) = (false, file, version);
        var wasAlone = SqliteUpkeep.Checkpoint(
            Database.Settings.Connect,
            Connection.DataSource,
            before: () => hasChanged = HasChanged(),
            after: () => (state, seen) = (FileState.Of(configuredPath!), DataVersion())
        );
        if (wasAlone && !hasChanged && state.Inode == file.Inode)
        {
            (file, version) = (state, seen);
        }
    }

    private long DataVersion() => Connection.ExecuteScalar<long>("PRAGMA data_version", commandTimeout: 1);

    private bool HasChanged()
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

        var current = DataVersion();
        var hasChanged = current != version;
        version = current;
        changes += hasChanged ? 1 : 0;
        return hasChanged;
    }
}

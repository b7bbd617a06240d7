using System.Globalization;
using Dapper;
using PageLookup.Common;
using PageLookup.Data.Changes;
using PageLookup.Data.Schema;
using PageLookup.Data.Sql;

namespace PageLookup.Data.MySql;

/// <summary>
/// Checksums on a small site. MySQL gives no cheap sign for a large one, whose pages get a short lifetime instead.
/// </summary>
internal sealed class MySqlChangeDetector(SiteDatabase database) : ChangeDetector(database)
{
    private const int ReadsPerLifetime = 2;
    private const long SlowChecksumMilliseconds = 150;

    private const long SettlingMilliseconds = 1500;

    private string? creationTimes;
    private long unsettledUntil;
    private long reads;
    private long tooSlowUntil;

    public override TimeSpan Interval(bool isBusy) => TimeSpan.FromMilliseconds(330);

    // A restore creates the tables again one by one. Cached pages stay as they are until that seems to be over.
    public override string? Read()
    {
        // The manual's restore holds this lock, so that not even an uncached page is made from half of it.
        if (Digest($"SELECT is_used_lock(left(concat('pagelookup:', database()), 64))").Length > 0)
        {
            creationTimes = null;
            throw new DatabaseUnavailableException("The database is being restored.");
        }

        var schema = ReadSchema();
        var sign = ReadSign(schema);
        var times = Digest(
            $"""
            SELECT concat(create_time, '') FROM information_schema.tables
            WHERE table_schema = database() AND table_name IN ({SqlText.List(schema.TableNames)}) ORDER BY table_name
            """
        );
        if (creationTimes is not null && times != creationTimes)
        {
            unsettledUntil = Environment.TickCount64 + SettlingMilliseconds;
        }

        creationTimes = times;
        return Environment.TickCount64 < unsettledUntil ? null : sign;
    }

    private string ReadSign(SiteSchema schema)
    {
        reads++;
        var lifetime = (reads / ReadsPerLifetime).ToString(CultureInfo.InvariantCulture);
        if (!CanReadAll(schema) || Environment.TickCount64 < tooSlowUntil)
        {
            return lifetime;
        }

        var started = Environment.TickCount64;
        var checksums = Query($"CHECKSUM TABLE {SqlText.Join(", ", schema.Content.Select(table => table.Quoted))}")
            .ConvertAll(row => row[1]);
        if (Environment.TickCount64 - started > SlowChecksumMilliseconds)
        {
            tooSlowUntil = started + 30_000;
        }

        // An edit taken back between two reads leaves the checksum as it was. The time of the last write shows it,
        // but only to the second, so the sign moves once more when that second is over.
        var writes = Digest(
            $"""
            SELECT concat(update_time, ''), update_time >= now() FROM information_schema.tables
            WHERE table_schema = database() AND table_name IN ({SqlText.List(
                schema.Content.Select(table => table.Name)
            )}) ORDER BY table_name
            """
        );

        // A view has no checksum.
        return checksums.Contains(null)
            ? lifetime
            : $"{schema.Signature}|{string.Join(',', checksums.Select(Cell.Text))}|{writes}";
    }

    // MySQL 8 would otherwise give a day-old update_time. MariaDB skips the comment.
    protected override void Connected() =>
        Connection.Execute("SET SESSION autocommit = 1 /*!80003 , SESSION information_schema_stats_expiry = 0 */");
}

using System.Data.Common;
using System.Globalization;
using Dapper;
using PageLookup.Data.Changes;

namespace PageLookup.Data.MySql;

/// <summary>
/// Without the history, checksums on a small site. MySQL gives no cheap sign for a large one, whose pages get a short
/// lifetime instead.
/// </summary>
internal sealed class MySqlChangeDetector(SiteDatabase database, PollClock clock) : ChangeDetector(database, clock)
{
    private const int ReadsPerLifetime = 2;
    private const long SlowChecksumMilliseconds = 150;

    private const long SettlingMilliseconds = 1500;

    private const long CatalogMilliseconds = 330;

    private string? creationTimes;
    private Signals? signals;
    private long nextCatalog;
    private long unsettledUntil;
    private long reads;
    private long tooSlowUntil;

    public override bool LosesRowsInSilence => true;

    public override TimeSpan Interval(bool isBusy, bool isFollowing) =>
        isFollowing ? base.Interval(isBusy, isFollowing) : TimeSpan.FromMilliseconds(CatalogMilliseconds);

    // Only the history itself is cheap enough to ask for at every poll.
    public override Signals ReadSignals(SiteSchema schema, bool isFirst)
    {
        if (isFirst || signals is null || Clock.Milliseconds >= nextCatalog)
        {
            nextCatalog = Clock.Milliseconds + CatalogMilliseconds;
            ThrowIfRestoring();
            var isTrusted = IsSettled(schema) && !(isFirst && HasCascades(schema)) && !HasUnrecordedWrite(schema);
            signals = new Signals(null, isTrusted ? $"{ReadSchema().Signature}|{creationTimes}" : null)
            {
                Elsewhere = Database.Settings.ReadsOtherTables ? Cell.Text(++reads / ReadsPerLifetime) : null,
            };
        }

        return signals;
    }

    public override string? Read()
    {
        ThrowIfRestoring();
        var schema = ReadSchema();
        var sign = ReadSign(schema);
        return IsSettled(schema) ? sign : null;
    }

    private static SqlText Names(IEnumerable<Table> tables) => SqlText.List(tables.Select(table => table.Name));

    // The manual's restore holds this lock, so that not even an uncached page is made from half of it.
    private void ThrowIfRestoring()
    {
        if (Digest($"SELECT is_used_lock(left(concat('pagelookup:', database()), 64))").Length > 0)
        {
            creationTimes = null;
            throw new DatabaseUnavailableException("The database is being restored.");
        }
    }

    // A restore creates the tables again one by one. Cached pages stay as they are until that seems to be over.
    private bool IsSettled(SiteSchema schema)
    {
        var times = Digest(
            $"""
            SELECT concat(create_time, '') FROM information_schema.tables
            WHERE table_schema = database() AND table_name IN ({SqlText.List(schema.TableNames)}) ORDER BY table_name
            """
        );
        if (creationTimes is not null && times != creationTimes)
        {
            unsettledUntil = Clock.Milliseconds + SettlingMilliseconds;
        }

        creationTimes = times;
        return Clock.Milliseconds >= unsettledUntil;
    }

    // No trigger runs for what a foreign key does. A reader is shown the keys, but not always what they do.
    private bool HasCascades(SiteSchema schema) =>
        Digest(
            $"""
            SELECT 1 FROM information_schema.key_column_usage k LEFT JOIN information_schema.referential_constraints r
              ON r.constraint_schema = database() AND r.constraint_name = k.constraint_name
            WHERE k.table_schema = database() AND k.referenced_table_name IS NOT NULL
              AND k.table_name IN ({Names(schema.Content)})
              AND NOT coalesce(r.delete_rule IN ('RESTRICT', 'NO ACTION')
                AND r.update_rule IN ('RESTRICT', 'NO ACTION'), 0)
            """
        ).Length > 0;

    // A reader is shown no triggers, but with them no table is written later than the history. That is read last, so
    // that a commit between the two queries does not count. The first query also waits for a table that is locked.
    private bool HasUnrecordedWrite(SiteSchema schema)
    {
        SqlText Written(IEnumerable<Table> tables) =>
            $"""
                (SELECT concat(max(update_time), '') FROM information_schema.tables
                  WHERE table_schema = database() AND table_name IN ({Names(tables)}))
                """;
        var locks = schema.Content.Select(table => (SqlText)$"(SELECT 1 FROM {table} WHERE false)");
        var content = Query($"SELECT {Written(schema.Content)}, coalesce({SqlText.Join(", ", locks)})")[0][0];
        return string.CompareOrdinal(Cell.Text(content), Digest($"SELECT {Written([schema.History])}")) > 0;
    }

    private string ReadSign(SiteSchema schema)
    {
        reads++;
        var lifetime = (reads / ReadsPerLifetime).ToString(CultureInfo.InvariantCulture);
        if (!CanReadAll(schema) || Clock.Milliseconds < tooSlowUntil)
        {
            return lifetime;
        }

        var started = Clock.Milliseconds;
        var checksums = Query($"CHECKSUM TABLE {SqlText.Join(", ", schema.Content.Select(table => table.Quoted))}")
            .ConvertAll(row => row[1]);
        if (Clock.Milliseconds - started > SlowChecksumMilliseconds)
        {
            tooSlowUntil = started + 30_000;
        }

        // An edit taken back between two reads leaves the checksum as it was. The time of the last write shows it,
        // but only to the second, so the sign moves once more when that second is over.
        var writes = Digest(
            $"""
            SELECT concat(update_time, ''), update_time >= now() FROM information_schema.tables
            WHERE table_schema = database() AND table_name IN ({Names(schema.Content)}) ORDER BY table_name
            """
        );

        // A view has no checksum.
        return checksums.Contains(null)
            ? lifetime
            : $"{schema.Signature}|{string.Join(',', checksums.Select(Cell.Text))}|{writes}";
    }

    // MySQL 8 would otherwise give a day-old update_time. MariaDB skips the comment.
    protected override void SetUp(DbConnection opened) =>
        opened.Execute("SET SESSION autocommit = 1 /*!80003 , SESSION information_schema_stats_expiry = 0 */");
}

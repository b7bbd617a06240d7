using System.Data.Common;
using PageLookup.Data.Changes;

namespace PageLookup.Data.PostgreSql;

/// <summary>
/// The transaction snapshot moves with any write in the cluster. On a small site the row versions then tell whether the
/// write was to the site, so that a busy neighbour does not empty the cache.
/// </summary>
internal sealed class PostgreSqlChangeDetector(SiteDatabase database, PollClock clock) : ChangeDetector(database, clock)
{
    private static readonly TimeSpan SizeCheckInterval = TimeSpan.FromSeconds(30);

    private SqlText? poll;
    private string schemaSignature = "";
    private string position = "";
    private string? rowVersions;
    private long tooBigUntil;
    private string? activity;
    private string? catalog;
    private long nextStatistics;
    private long doubts;
    private long surplus;

    public override string Read()
    {
        poll ??= PollFor(ReadSchema());
        var row = Query(poll)[0];
        var (now, deletions) = (Cell.Text(row[0]), Cell.Text(row[1]));
        if (now != position)
        {
            var schema = ReadSchema();
            if (schema.Signature != schemaSignature)
            {
                poll = PollFor(schema);
            }

            rowVersions = row[2] is 1L ? null : RowVersions(schema);
            position = now;
        }

        // A row inserted and deleted between two reads leaves no version behind, but it does count as a deletion.
        return rowVersions is null ? position : $"{schemaSignature}|{rowVersions}|{deletions}";
    }

    public override Signals ReadSignals(SiteSchema schema, bool isFirst)
    {
        poll = isFirst || poll is null ? PollFor(schema) : poll;
        var now = Cell.Text(Query(poll)[0][0]);
        if (isFirst || now != activity)
        {
            catalog = ReadCatalog(schema);
            activity = now;
        }

        if (isFirst || Clock.Milliseconds >= nextStatistics)
        {
            nextStatistics = Clock.Milliseconds + 1000;
            var before = surplus;
            surplus = UnrecordedWrites(schema);
            doubts += surplus > before ? 1 : 0;
        }

        return new Signals(now, catalog is null ? null : $"{catalog}|{doubts}")
        {
            Elsewhere = Database.Settings.ReadsOtherTables ? now : null,
            Lasting = $"{catalog}|{surplus}",
        };
    }

    public override void Disconnect()
    {
        (poll, position) = (null, "");
        base.Disconnect();
    }

    // A standby's snapshot hides running transactions, so its replay position is added.
    // Naming each table takes its lock, which is how a LOCK TABLE is noticed.
    private SqlText PollFor(SiteSchema schema)
    {
        schemaSignature = schema.Signature;
        var deletions = schema.Content.Select(table => (SqlText)$"pg_stat_get_tuples_deleted('{table}'::regclass)");
        var locks = schema.Content.Select(table => (SqlText)$"(SELECT 1 FROM {table} WHERE false)");
        return $"""
            SELECT concat(pg_current_snapshot(), pg_last_wal_replay_lsn()), {SqlText.Join(" + ", deletions)},
              pg_is_in_recovery(), coalesce({SqlText.Join(", ", locks)})
            """;
    }

    private string? RowVersions(SiteSchema schema)
    {
        if (Clock.Milliseconds < tooBigUntil)
        {
            return null;
        }

        try
        {
            if (CanReadAll(schema))
            {
                var sums = schema.Content.Select(table =>
                    (SqlText)$"(SELECT sum(hashtext(concat(xmin, ctid))) FROM {table})"
                );
                return Digest($"SELECT {SqlText.Join(", ", sums)}");
            }
        }
        catch (DbException error) when (error.SqlState == "42703")
        {
            // A view has no row versions.
        }

        tooBigUntil = Clock.Milliseconds + (long)SizeCheckInterval.TotalMilliseconds;
        return null;
    }

    private static SqlText Oids(IEnumerable<Table> tables) =>
        SqlText.Join(", ", tables.Select(table => (SqlText)$"'{table}'::regclass"));

    private static SqlText WithPartitions(IEnumerable<Table> tables) =>
        $"""
            ARRAY(SELECT coalesce(part.relid, whole)::oid FROM unnest(ARRAY[{Oids(tables)}]) whole
              LEFT JOIN pg_partition_tree(whole) part ON true)
            """;

    // A row of the catalog gets a new version with each change, so even a trigger that was off for a moment shows.
    private string? ReadCatalog(SiteSchema schema)
    {
        var triggers = schema.Content.Select(table => schema.Dialect.Folded($"{schema.Prefix}{table.Role}_edited"));
        var row = Query(
            $"""
            SELECT concat_ws(' ',
                (SELECT sum(hashtext(concat(oid, ' ', xmin))) FROM pg_class WHERE oid = ANY (tables)),
                (SELECT sum(hashtext(xmin::text)) FROM pg_attribute WHERE attrelid = ANY (tables)),
                (SELECT sum(hashtext(xmin::text)) FROM pg_trigger WHERE tgrelid = ANY (tables))),
              (SELECT count(*) FROM pg_trigger WHERE tgrelid IN ({Oids(schema.Content)}) AND tgenabled IN ('O', 'A')
                AND tgname::text = ANY (ARRAY[{SqlText.List(triggers)}]))
            FROM (SELECT {WithPartitions(schema.Content.Append(schema.History))} AS tables OFFSET 0) site
            """
        )[0];
        return Cell.Integer(row[1]) == schema.Content.Count() ? Cell.Text(row[0]) : null;
    }

    // With session_replication_role set, a write runs no trigger. The statistics then count more writes than records.
    private long UnrecordedWrites(SiteSchema schema) =>
        Cell.Integer(
            Digest(
                $"""
                SELECT (sum(pg_stat_get_tuples_inserted(t) + pg_stat_get_tuples_updated(t) +
                  pg_stat_get_tuples_deleted(t))
                  - pg_stat_get_tuples_inserted('{schema.History}'::regclass))::bigint
                FROM unnest({WithPartitions(schema.Content)}) t
                """
            )
        ) ?? 0;
}

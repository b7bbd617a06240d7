using System.Data.Common;
using PageLookup.Common;
using PageLookup.Data.Changes;
using PageLookup.Data.Schema;
using PageLookup.Data.Sql;

namespace PageLookup.Data.PostgreSql;

/// <summary>
/// The transaction snapshot moves with any write in the cluster. On a small site the row versions then tell whether the
/// write was to the site, so that a busy neighbour does not empty the cache.
/// </summary>
internal sealed class PostgreSqlChangeDetector(SiteDatabase database) : ChangeDetector(database)
{
    private static readonly TimeSpan SizeCheckInterval = TimeSpan.FromSeconds(30);

    private SqlText? poll;
    private string schemaSignature = "";
    private string position = "";
    private string? rowVersions;
    private long tooBigUntil;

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
        if (Environment.TickCount64 < tooBigUntil)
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

        tooBigUntil = Environment.TickCount64 + (long)SizeCheckInterval.TotalMilliseconds;
        return null;
    }
}

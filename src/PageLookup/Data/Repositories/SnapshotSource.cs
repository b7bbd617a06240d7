using System.Globalization;
using PageLookup.Data.Changes;

namespace PageLookup.Data.Repositories;

/// <summary>Gives the current <see cref="Snapshot"/>. A change or a scheduled instant starts a new one.</summary>
internal sealed class SnapshotSource(SiteDatabase database, ChangeLog log, TimeProvider clock)
{
    private readonly SingleFlight<string, Snapshot> loads = new();
    private volatile Task<Snapshot>? latest;

    /// <summary>Tables under another prefix are not watched, so they are read afresh each time.</summary>
    public Task<Snapshot> GetAsync(string prefix) =>
        prefix == database.Settings.Prefix ? CurrentAsync() : LoadAsync(prefix);

    /// <summary>A new snapshot, which has even the changes that the watcher has not seen yet.</summary>
    public Task<Snapshot> LoadAsync(string prefix) => LoadAsync(prefix, log.Generation);

    private async Task<Snapshot> LoadAsync(string prefix, long generation)
    {
        var catalog = await database.QueryAsync(
            SiteSchema.Query(database.Dialect, prefix),
            Reading<CatalogColumn>.UntilReset
        );
        var schema = new SiteSchema(database.Dialect, prefix, catalog).Usable();
        var format = await FormatAsync(schema);
        if (FormatVersion.Refusal(format) is { } refusal)
        {
            throw new DatabaseFaultException(refusal);
        }

        return await OpenAsync(schema, format, new SharedData(log), generation);
    }

    private async Task<Snapshot> OpenAsync(SiteSchema schema, long format, SharedData shared, long generation)
    {
        var now = clock.GetUtcNow();
        return new Snapshot(database, schema, now, await NextScheduledAsync(schema, now))
        {
            Format = format,
            Shared = shared,
            Generation = generation,
        };
    }

    private async Task<long> FormatAsync(SiteSchema schema)
    {
        if (!schema.Format.Exists)
        {
            return 0;
        }

        var rows = await database.QueryAsync(FormatVersion.Query(schema), Reading<Row>.UntilReset);
        return rows.Max(row => row.Number("value")) ?? 0;
    }

    private Task<Snapshot> CurrentAsync()
    {
        var generation = log.Generation;
        return latest is { } known && IsUsable(known.Result, generation) ? known : RenewAsync(generation);
    }

    private bool IsUsable(Snapshot snapshot, long generation) =>
        snapshot.Generation >= generation && clock.GetUtcNow() < snapshot.ValidUntil;

    private async Task<Snapshot> RenewAsync(long generation)
    {
        while (true)
        {
            var snapshot = await loads.RunAsync(database.Settings.Prefix, () => FollowAsync(generation), out _);
            if (snapshot.Generation >= generation)
            {
                return snapshot;
            }
        }
    }

    // The history tells of every change but those after which all is read again, so the schema is as it was.
    private async Task<Snapshot> FollowAsync(long wanted)
    {
        var last = latest?.Result;
        if (last is not null && IsUsable(last, wanted))
        {
            return last;
        }

        var generation = log.Generation;
        var next =
            last is not null && last.Generation >= log.ResetAt
                ? await OpenAsync(last.Schema, last.Format, last.Shared, generation)
                : await LoadAsync(database.Settings.Prefix, generation);
        latest = Task.FromResult(next);
        return next;
    }

    private async Task<DateTimeOffset> NextScheduledAsync(SiteSchema schema, DateTimeOffset now)
    {
        // Two days of slack cover any offset in a stored date.
        var day = now.AddDays(-2).ToString("yyyy-MM-dd", CultureInfo.InvariantCulture);

        SqlText Next(string name)
        {
            var column = schema.Pages[name];
            var instant = schema.Dialect.Instant(column, schema.Pages.Find(name));
            return $"""
                SELECT min({instant}) AS instant FROM {schema.Pages}
                WHERE {schema.Dialect.IsAfter(column, day)} AND {instant} > {now.ToUnixTimeMilliseconds()}
                """;
        }

        var queries = schema.ScheduleColumns.Select(Next).ToList();
        if (queries.Count == 0)
        {
            return DateTimeOffset.MaxValue;
        }

        // A change to a schedule starts a new snapshot, so no page needs to depend on this.
        var rows = await database.QueryAsync(SqlText.Join(" UNION ALL ", queries), Reading<Row>.UntilReset);
        return rows.Min(row => Cell.Instant(row["instant"])) ?? DateTimeOffset.MaxValue;
    }
}

using System.Globalization;
using PageLookup.Common;
using PageLookup.Data.Changes;
using PageLookup.Data.Schema;
using PageLookup.Data.Sql;

namespace PageLookup.Data;

/// <summary>Gives the current <see cref="Snapshot"/>. A change or a scheduled instant starts a new one.</summary>
internal sealed class SnapshotSource(SiteDatabase database, ChangeLog log, TimeProvider clock)
{
    private readonly Lock loading = new();
    private volatile Attempt? latest;

    /// <summary>Tables under another prefix are not watched, so they are read afresh each time.</summary>
    public Task<Snapshot> GetAsync(string prefix) =>
        prefix == database.Settings.Prefix ? Current().Snapshot : LoadAsync(prefix);

    /// <summary>A new snapshot, which has even the changes that the watcher has not seen yet.</summary>
    public Task<Snapshot> LoadAsync(string prefix) => LoadAsync(prefix, log.Generation);

    private async Task<Snapshot> LoadAsync(string prefix, long generation)
    {
        var catalog = await database.QueryAsync<CatalogColumn>(SiteSchema.Query(database.Dialect, prefix));
        var schema = new SiteSchema(database.Dialect, prefix, catalog).Usable();
        var formats = schema.Format.Exists ? await database.QueryAsync(FormatVersion.Query(schema)) : [];
        var format = formats.Max(row => row.Number("value")) ?? 0;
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

    private Attempt Current()
    {
        var generation = log.Generation;
        if (latest is { } known && IsUsable(known, generation))
        {
            return known;
        }

        lock (loading)
        {
            if (latest is null || !IsUsable(latest, generation))
            {
                var earlier = latest?.Snapshot;
                latest = new Attempt(generation, Task.Run(() => FollowAsync(earlier, generation)));
            }

            return latest;
        }
    }

    // The history tells of every change but those after which all is read again, so the schema is as it was.
    private async Task<Snapshot> FollowAsync(Task<Snapshot>? earlier, long generation)
    {
        await (earlier ?? Task.CompletedTask).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        return earlier is { IsCompletedSuccessfully: true, Result: var last } && last.Generation >= log.ResetAt
            ? await OpenAsync(last.Schema, last.Format, last.Shared, generation)
            : await LoadAsync(database.Settings.Prefix, generation);
    }

    private bool IsUsable(Attempt attempt, long generation)
    {
        var load = attempt.Snapshot;
        var isInTime =
            !load.IsCompleted || (load.IsCompletedSuccessfully && clock.GetUtcNow() < load.Result.ValidUntil);
        return attempt.Generation >= generation && isInTime;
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
        var rows = queries.Count == 0 ? [] : await database.QueryAsync(SqlText.Join(" UNION ALL ", queries));
        return rows.Min(row => Cell.Instant(row["instant"])) ?? DateTimeOffset.MaxValue;
    }

    private sealed record Attempt(long Generation, Task<Snapshot> Snapshot);
}

using System.Globalization;

namespace PageLookup.Data;

/// <summary>Gives the current <see cref="Snapshot"/>, and starts a new one after a change or at a scheduled instant.</summary>
internal sealed class SnapshotSource(SiteDatabase database, ChangeWatcher watcher, TimeProvider clock)
{
    private readonly Lock loading = new();
    private volatile Attempt? latest;

    public ValueTask<Snapshot> GetAsync()
    {
        var generation = watcher.Generation;
        var attempt = latest;
        if (!IsUsable(attempt, generation))
        {
            lock (loading)
            {
                attempt = IsUsable(latest, generation)
                    ? latest
                    : latest = new(generation, Task.Run(() => LoadAsync(database.Settings.Prefix, generation)));
            }
        }

        return new(attempt!.Snapshot);
    }

    /// <summary>Tables under another prefix are not watched, so they are read afresh each time.</summary>
    public ValueTask<Snapshot> GetAsync(string prefix) =>
        prefix == database.Settings.Prefix ? GetAsync() : new(LoadAsync(prefix, generation: -1));

    private bool IsUsable(Attempt? attempt, long generation) =>
        attempt is not null
        && attempt.Generation >= generation
        && (
            !attempt.Snapshot.IsCompleted
            || (attempt.Snapshot.IsCompletedSuccessfully && clock.GetUtcNow() < attempt.Snapshot.Result.ValidUntil)
        );

    private async Task<Snapshot> LoadAsync(string prefix, long generation)
    {
        var schema = new SiteSchema(
            database.Dialect,
            prefix,
            await database.QueryAsync(SiteSchema.Query(database.Dialect, prefix))
        ).Usable();
        var formats = schema.Format.Exists ? await database.QueryAsync(FormatVersion.Query(schema)) : [];
        if (FormatVersion.Refusal(formats.Max(row => row.Number("value"))) is { } refusal)
        {
            throw new DatabaseFaultException(refusal);
        }

        var now = clock.GetUtcNow();
        return new Snapshot(database, schema, generation, now, await NextScheduledAsync(schema, now));
    }

    private async Task<DateTimeOffset> NextScheduledAsync(SiteSchema schema, DateTimeOffset now)
    {
        // Two days of slack cover any offset in a stored date.
        var day = now.AddDays(-2).ToString("yyyy-MM-dd", CultureInfo.InvariantCulture);
        var queries = schema
            .ScheduleColumns.Select(name =>
            {
                var column = schema.Pages[name];
                var instant = schema.Dialect.Instant(column, schema.Pages.Find(name));
                return (Sql)
                    $"SELECT min({instant}) FROM {schema.Pages} WHERE {schema.Dialect.IsAfter(column, day)} AND {instant} > {now.ToUnixTimeMilliseconds()}";
            })
            .ToList();
        var rows = queries.Count == 0 ? [] : await database.QueryAsync(Sql.Join(" UNION ALL ", queries));
        return rows.Min(row => Cell.Instant(row[0])) ?? DateTimeOffset.MaxValue;
    }

    private sealed record Attempt(long Generation, Task<Snapshot> Snapshot);
}

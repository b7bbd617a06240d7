using System.Diagnostics;

namespace PageLookup.Data.Changes;

/// <summary>
/// Checks that the history has no row which was not read, and on MySQL that no rows came or went without a record, as
/// by TRUNCATE. It runs beside the watcher, and pauses a hundred times as long as it took.
/// </summary>
internal sealed class HistoryAudit
{
    private const long MinPauseMilliseconds = 500;

    private readonly ChangeDetector detector;
    private readonly SiteSchema schema;
    private readonly long? contentAtStart;
    private Task<Row>? running;
    private (long UpTo, long Least, long Most) expected;
    private long known;
    private long notBefore;
    private bool isWanted;

    public HistoryAudit(ChangeDetector detector, SiteSchema schema)
    {
        this.detector = detector;
        this.schema = schema;
        var count = schema.Dialect.IsInProcess ? SqlText.Null : (SqlText)$"count(*)";
        var start = detector.QueryAside(
            $"SELECT max(id) AS latest, {count} AS edits, {ContentRows} AS content FROM {schema.History}"
        );
        Start = start.Number("latest") ?? 0;
        known = start.Number("edits") ?? 0;
        contentAtStart = start.Number("content");
    }

    /// <summary>The latest id when it began.</summary>
    public long Start { get; }

    public bool HasEnded => running?.IsCompleted == true;

    private SqlText ContentRows => new HistoryQueries(detector, schema).ContentRows;

    public void Count(List<HistoryRow> edits)
    {
        known += edits.Count;
        expected.Most += edits.Count(edit => edit.Id <= expected.UpTo);
    }

    /// <summary>Whether the audit that has ended found all as it should be.</summary>
    public bool TakeVerdict()
    {
        var ended = running!;
        running = null;
        return ended.Exception is null
            && ended.Result.Number("edits") is { } edits
            && expected.Least <= edits
            && edits <= expected.Most
            && ended.Result.Number("content") == contentAtStart;
    }

    // SQLite has one writer at a time, so its ids commit in order.
    public void StartIfDue(long last, bool isActive)
    {
        isWanted |= isActive && !schema.Dialect.IsInProcess;
        if (isWanted && running is null && detector.Clock.Milliseconds >= notBefore)
        {
            isWanted = false;
            expected = (last, known, known);
            running = Task.Run(() => Run(last));
        }
    }

    private Row Run(long last)
    {
        SqlText growth = $"""
            (SELECT coalesce(sum(CASE operation WHEN 'INSERT' THEN 1 WHEN 'DELETE' THEN -1 ELSE 0 END), 0)
              FROM {schema.History} WHERE id > {Start})
            """;
        var content = contentAtStart is null ? SqlText.Null : (SqlText)$"{ContentRows} - {growth}";
        var effort = Stopwatch.StartNew();
        var row = detector.QueryAside(
            $"SELECT count(*) AS edits, {content} AS content FROM {schema.History} WHERE id <= {last}"
        );
        notBefore = detector.Clock.Milliseconds + Math.Max(MinPauseMilliseconds, 100 * effort.ElapsedMilliseconds);
        return row;
    }
}

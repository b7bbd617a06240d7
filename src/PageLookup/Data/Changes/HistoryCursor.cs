namespace PageLookup.Data.Changes;

/// <summary>
/// Reads the edits that have been committed since it last did. Ids do not commit in order, so it asks again for those
/// that it has passed over. A rollback leaves such a gap for good, so only the latest are kept, and an audit counts
/// the history from time to time to find what came into any other.
/// </summary>
internal sealed class HistoryCursor
{
    private const int MaxRows = 2000;
    private const int MaxGaps = 20;
    private const long GapMilliseconds = 60_000;

    private readonly ChangeDetector detector;
    private readonly SiteSchema schema;
    private readonly HistoryAudit audit;
    private List<(long First, long Last, long SeenAt)> gaps = [];
    private long last;
    private string? lastStamp;

    public HistoryCursor(ChangeDetector detector, SiteSchema schema)
    {
        this.detector = detector;
        this.schema = schema;
        audit = new HistoryAudit(detector, schema);
        last = audit.Start;
        lastStamp = Rows($"h.id = {last}").FirstOrDefault()?.Stamp;
    }

    /// <summary>The new edits, or null if there are too many or the history does not add up.</summary>
    /// <param name="isActive">Whether anything may have been committed since the last call.</param>
    public List<HistoryRow>? Read(bool isActive)
    {
        // The audit is judged only after a read that began when it had ended.
        var isAudited = audit.HasEnded;
        var edits = isActive || isAudited ? ReadOn() : [];
        if (edits is null)
        {
            return null;
        }

        audit.Count(edits);
        if (isAudited && !audit.TakeVerdict())
        {
            return null;
        }

        audit.StartIfDue(last, isActive);
        return edits;
    }

    private List<HistoryRow>? ReadOn()
    {
        gaps = [.. gaps.Where(gap => detector.Clock.Milliseconds - gap.SeenAt < GapMilliseconds).TakeLast(MaxGaps)];
        var tests = gaps.Select(gap => $"h.id BETWEEN {Cell.Text(gap.First)} AND {Cell.Text(gap.Last)}");
        var rows = Rows(
            SqlText.Raw(
                string.Join(" OR ", tests.Append($"h.id BETWEEN {Cell.Text(last)} AND {Cell.Text(long.MaxValue)}"))
            )
        );

        // After a restore, the last row is gone or is another one.
        var anchor = rows.Find(row => row.Id == last);
        if (rows.Count > MaxRows || anchor?.Stamp != lastStamp)
        {
            return null;
        }

        var edits = rows.Where(row => row.Id != last).OrderBy(row => row.Id).ToList();
        edits.ForEach(Pass);
        return edits;
    }

    private void Pass(HistoryRow row)
    {
        if (row.Id > last)
        {
            gaps.Add((last + 1, row.Id - 1, detector.Clock.Milliseconds));
            last = row.Id;
            lastStamp = row.Stamp;
        }
        else
        {
            var index = gaps.FindIndex(gap => gap.First <= row.Id && row.Id <= gap.Last);
            gaps.Insert(index + 1, gaps[index] with { First = row.Id + 1 });
            gaps[index] = gaps[index] with { Last = row.Id - 1 };
        }

        gaps.RemoveAll(gap => gap.First > gap.Last);
    }

    private List<HistoryRow> Rows(SqlText test) => new HistoryQueries(detector, schema).Rows(test, MaxRows + 1);
}

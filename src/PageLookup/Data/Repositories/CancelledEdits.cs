namespace PageLookup.Data.Repositories;

/// <summary>A row of the history that an undo or a revert left.</summary>
/// <param name="Id">Its place in the history.</param>
/// <param name="Operation">Which of the two it was.</param>
/// <param name="Item">
/// The id that an undo went back to, or the runs of ids that a revert took back, as in 3-5,8-8.
/// </param>
/// <param name="Changed">For a revert, the id of the first edit that it made.</param>
internal sealed record CancellingMark(long Id, string Operation, string Item, long? Changed);

/// <summary>
/// Says which edits no longer count. An undo or a revert cancels the edits that it took back and those that it made,
/// and taking it back in turn revives them.
/// </summary>
internal static class CancelledEdits
{
    public const string Undo = "UNDO";
    public const string Revert = "REVERT";

    /// <summary>The query for the marks, newest first.</summary>
    public static SqlText Marks(Table history) =>
        $"""
            SELECT id, operation, item, changed FROM {history}
            WHERE internalId IS NULL AND lang IS NULL AND operation IN ({Undo}, {Revert}) ORDER BY id DESC
            """;

    /// <summary>Holds for the id of an edit that still counts.</summary>
    public static SqlText IsInEffect(IEnumerable<CancellingMark> marks, string id)
    {
        List<(long First, long Last)> cancelled = [];
        foreach (var mark in marks)
        {
            var isTakenBack = cancelled.Exists(run =>
                run.First <= mark.Id && mark.Id <= run.Last || run.First <= mark.Changed && mark.Id - 1 <= run.Last
            );
            if (!isTakenBack)
            {
                cancelled.AddRange(RunsOf(mark));
            }
        }

        // A chain of ANDs would be nested too deeply for SQLite.
        var cases = cancelled.Select(run =>
            $"WHEN {id} BETWEEN {Cell.Text(run.First)} AND {Cell.Text(run.Last)} THEN 0"
        );
        return SqlText.Raw(cancelled.Count == 0 ? "1 = 1" : $"CASE {string.Join(' ', cases)} ELSE 1 END = 1");
    }

    private static IEnumerable<(long First, long Last)> RunsOf(CancellingMark mark)
    {
        if ((mark.Operation == Undo ? Cell.Integer(mark.Item) + 1 : mark.Changed) is { } start)
        {
            yield return (start, mark.Id);
        }

        foreach (var run in mark.Item.Split(','))
        {
            if (Array.ConvertAll(run.Split('-'), Cell.Integer) is [{ } first, { } last])
            {
                yield return (first, last);
            }
        }
    }
}

namespace PageLookup.Editing.History;

/// <summary>Refuses to go back over a stretch of which the history may not hold every edit.</summary>
internal sealed class HistoryGaps(EditingConnection database, long to)
{
    private const string RunInit = "Run `pagelookup init`; undo works from then on.";

    private readonly HistoryStore store = new(database);

    /// <exception cref="EditingException">The history does not hold everything since that edit.</exception>
    public void ThrowIfAny()
    {
        if ((HistoryGap() ?? UnrecordedChange()) is { } refusal)
        {
            throw new EditingException(refusal);
        }
    }

    private string? HistoryGap()
    {
        if (to < 0 || to > store.LatestId)
        {
            return $"There is no edit {to}. `pagelookup history` lists them.";
        }

        if (to < store.PrunedTo)
        {
            return $"The history up to edit {store.PrunedTo} was pruned, so that is as far back as undo goes.";
        }

        if (new TriggerAudit(database).IncompleteTables() is [var table, ..])
        {
            return $"The history triggers on {table.Name} are missing or do not cover all its columns, "
                + $"so edits may be unrecorded. {RunInit}";
        }

        return store.BarrierAfter(to) is { } barrier
            ? $"The triggers were renewed at {barrier}, and edits before that may be unrecorded, "
                + "so that is as far back as undo goes."
            : null;
    }

    private string? UnrecordedChange()
    {
        var counts = new RowCounts(database);
        var keys = database.Triggers.RecordsCascades ? null : new ForeignKeys(database);

        // Where no key cascades, MySQL loses rows only by TRUNCATE, which leaves none behind.
        bool WasEarlier(Table table) => keys?.CascadesInto(table) == false && counts.HasRowOlderThan(to, table);
        if (counts.Mismatched().Find(table => !WasEarlier(table)) is { } mismatched)
        {
            return $"Rows of {mismatched.Name} came or went in a way that the history did not record, such as by "
                + $"TRUNCATE or a cascade, so nothing was changed. Only a backup has them. {RunInit}";
        }

        return keys?.ChangedInSilence(to, counts) is { } child
            ? $"A foreign key may have changed rows of {child.Name} since edit {to}. "
                + "MySQL runs no trigger for that, so the history did not record it, and nothing was changed."
            : null;
    }
}

using PageLookup.Data.Schema;
using PageLookup.Editing.Data.Setup;

namespace PageLookup.Editing.Data.History;

/// <summary>
/// Puts the site back to how it was just after an edit, or refuses. Its own writes are recorded like any others, so
/// the history itself proves that it was exact: all the edits since then must add up to nothing.
/// </summary>
internal sealed class Reversal(EditingConnection database, long to)
{
    // A second round puts back what cascades and the site's own triggers did during the first.
    private const int Rounds = 2;
    private const string RunInit = "Run `pagelookup init`; undo works from then on.";
    private static readonly string[] ContentColumns = ["title", "description", "body", "url"];

    private readonly HistoryStore store = new(database);
    private readonly RecordedEdits edits = new(database);
    private readonly NetChanges changes = new(database.Dialect);
    private long? lastRead;

    /// <exception cref="EditingException">The history does not hold everything since that edit.</exception>
    public UndoPlan Plan()
    {
        if ((HistoryGap() ?? UnrecordedChange()) is { } refusal)
        {
            throw new EditingException(refusal);
        }

        var count = ReadOn();
        var steps = changes
            .ToList()
            .CountBy(change => (change.Table.Role, Operation: OperationOf(change)))
            .OrderBy(step => $"{step.Key.Role} {step.Key.Operation}", StringComparer.Ordinal)
            .Select(step => new UndoStep(step.Key.Role, step.Key.Operation, step.Value));
        return new UndoPlan([.. steps], count, store.LatestId);
    }

    /// <summary>Plans and runs the undo, while other editors wait.</summary>
    public UndoPlan Run(Action<int> advance)
    {
        database.BeginAlone();
        var plan = Plan();
        if (plan.Steps.Count == 0)
        {
            return plan;
        }

        var keys = new ForeignKeys(database);
        var tiesBefore = keys.MeasureOutsideTies();
        var restorer = new RowRestorer(database, advance);
        database.Dialect.BeginUndo(database);
        for (var round = 0; round < Rounds && changes.ToList() is [_, ..] pending; round++)
        {
            restorer.Restore(pending);
            ReadOn();
        }

        plan.ColumnsSetByTriggers = Verify(plan.LatestId, restorer.LastViolation);
        if (keys.MeasureOutsideTies().FirstOrDefault(tie => tie.Value < tiesBefore[tie.Key]).Key is { } broken)
        {
            throw new EditingException($"The undo would break the foreign key from {broken}, so nothing was changed.");
        }

        database.Dialect.EndUndo(database);
        store.MarkUndo(to);
        database.Commit();
        return plan;
    }

    private static string OperationOf(RowChange change) =>
        change switch
        {
            { Before: null } => "INSERT",
            { After: null } => "DELETE",
            _ => "UPDATE",
        };

    private static bool MayFollowAnEdit(string column) =>
        Column.Spell(column) == "lastmod"
        || !(Column.IsBuiltIn(column) || ContentColumns.Contains(column, StringComparer.OrdinalIgnoreCase));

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
        var keys = database.Dialect.RecordsCascades ? null : new ForeignKeys(database);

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

    private long ReadOn()
    {
        var count = 0L;
        foreach (var edit in edits.After(lastRead ?? to))
        {
            changes.Add(edit);
            lastRead = edit.Id;
            count++;
        }

        return count;
    }

    /// <returns>The columns that still differ, which only the site's own triggers may be the cause of.</returns>
    private List<string> Verify(long plannedUpTo, string? violation)
    {
        var remaining = changes.ToList();
        var hasOwnTriggers = remaining.Count > 0 && new TriggerAudit(database).HasOwnTriggers();

        var columns = new SortedSet<string>(StringComparer.Ordinal);
        foreach (var change in remaining)
        {
            var differing = hasOwnTriggers && change.After?.EditId > plannedUpTo ? DifferingColumns(change) : null;
            if (differing?.TrueForAll(MayFollowAnEdit) != true)
            {
                var cause = violation ?? "the row has changed in a way that the history did not record.";
                throw RecordedEdits.Refusal(change.Edits.Min(), change.Table, cause);
            }

            columns.UnionWith(differing.Select(name => $"{change.Table.Name}.{name}"));
        }

        return [.. columns];
    }

    private List<string>? DifferingColumns(RowChange change)
    {
        if (change is not { Before.EditId: var beforeId, After.EditId: var afterId })
        {
            return null;
        }

        var recorded = edits.ById([beforeId, afterId]);
        return recorded[beforeId].Old!.DifferencesFrom(recorded[afterId].New!);
    }
}

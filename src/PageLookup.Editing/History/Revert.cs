namespace PageLookup.Editing.History;

/// <summary>Takes back some edits cell by cell, and keeps all the others.</summary>
/// <param name="database">The site.</param>
/// <param name="chosen">The edits.</param>
/// <param name="skipsConflicts">Whether to take back all that it can, instead of refusing.</param>
internal sealed class Revert(EditingConnection database, EditSelection chosen, bool skipsConflicts)
{
    private readonly HistoryStore store = new(database);
    private readonly RecordedEdits edits = new(database);
    private readonly RevertConflicts conflicts = new(database);

    private RevertSteps Steps => field ??= new RevertSteps(database, edits, conflicts);

    /// <exception cref="EditingException">A later edit is in the way, or the history is not whole.</exception>
    public UndoPlan Plan() => PlanOf(Prepare(FindSteps()));

    /// <summary>Plans and runs the revert, while other editors wait.</summary>
    public UndoPlan Run(Action<int> advance)
    {
        database.BeginAlone();
        var steps = FindSteps();
        var faults = TreeFaults.Find(database);
        database.Execute($"SAVEPOINT attempt");

        // Some conflicts show only in the result. Each attempt that fails leaves more steps out of the next.
        while (true)
        {
            var restoration = Prepare(steps);
            var plan = PlanOf(restoration);
            if (plan.Steps.Count == 0)
            {
                return plan;
            }

            var tried = steps.FindAll(step => !conflicts.Keeps(step));
            var blocked = Try(() => plan.ColumnsSetByTriggers = restoration.Run(advance), tried, faults);
            if (blocked.Count == 0)
            {
                Commit(plan, steps.Where(conflicts.Keeps));
                return plan;
            }

            database.Execute($"ROLLBACK TO SAVEPOINT attempt");
            blocked.ForEach(conflict => conflicts.Keep(conflict.Step, conflict.Cause));
        }
    }

    private List<RevertStep> FindSteps()
    {
        if (new Batches(database).Count(chosen) == 0 || chosen.Last > store.LatestId)
        {
            var missing = chosen.Last > store.LatestId ? chosen.Last : chosen.First;
            throw new EditingException($"There is no edit {missing}. `pagelookup history` lists them.");
        }

        new HistoryGaps(database, Math.Max(chosen.First - 1, 0)).ThrowIfAny();
        return Steps.For(chosen);
    }

    private Restoration Prepare(List<RevertStep> steps)
    {
        if (conflicts.Any && !skipsConflicts)
        {
            throw conflicts.Refusal();
        }

        var remaining = steps.FindAll(step => !conflicts.Keeps(step));
        new FreePlaces(database, edits).Find(remaining);
        var changes = Steps.NoChanges();
        foreach (var ids in remaining.SelectMany(step => step.Edits).OrderBy(Math.Abs).Chunk(RevertSteps.BatchSize))
        {
            var found = edits.ById(ids);
            Array.ForEach(ids, id => changes.Add(found[id]));
        }

        return new Restoration(database, edits, changes, store.LatestId);
    }

    private UndoPlan PlanOf(Restoration restoration)
    {
        var plan = restoration.Plan(new Batches(database).Count(chosen));
        plan.Skipped = conflicts.Describe();
        return plan;
    }

    /// <returns>The steps that a constraint refused, or that would leave the tree with a new fault.</returns>
    private List<(RevertStep Step, string Cause)> Try(
        Action restore,
        List<RevertStep> tried,
        HashSet<TreeFault> earlier
    )
    {
        try
        {
            restore();
        }
        catch (EditingException error) when (error.BlockedEdits.Count > 0)
        {
            var causes = error.BlockedEdits.ToLookup(edit => edit.Id, edit => edit.Cause);
            var refused = tried
                .SelectMany(step => step.Edits.SelectMany(id => causes[id]).Take(1), (step, cause) => (step, cause))
                .ToList();
            if (refused.Count == 0)
            {
                throw;
            }

            return refused;
        }

        List<(RevertStep, string)> blocked = [];
        foreach (var fault in TreeFaults.Find(database).Where(fault => !fault.IsAmong(earlier)))
        {
            var cause = $"it would leave {fault.Cause}, at {conflicts.NameOf(fault.InternalId)}";
            blocked.AddRange(tried.Where(step => step.MayCause(fault)).Select(step => (step, cause)));
        }

        return blocked;
    }

    private void Commit(UndoPlan plan, IEnumerable<RevertStep> skipped)
    {
        var firstOwnId = database
            .Number($"SELECT min(id) FROM {database.Schema.History} WHERE id > {plan.LatestId}")!
            .Value;
        plan.Written = (firstOwnId, store.LatestId);
        store.MarkRevert(Runs([.. skipped.SelectMany(step => step.Edits)]), firstOwnId);
        database.Commit();
    }

    // Other editors' edits may lie between those of one transaction.
    private string Runs(HashSet<long> skipped)
    {
        List<(long First, long Last)> runs = [];
        var isOpen = false;
        var rows = database.Stream<(long Id, bool IsChosen)>(
            $"""
            SELECT h.id, {chosen.Test} FROM {database.Schema.History} h
            WHERE h.id BETWEEN {chosen.First} AND {chosen.Last} ORDER BY h.id
            """
        );
        foreach (var (id, isInBatch) in rows)
        {
            var isChosen = isInBatch && !skipped.Contains(id);
            if (isChosen && isOpen)
            {
                runs[^1] = (runs[^1].First, id);
            }
            else if (isChosen)
            {
                runs.Add((id, id));
            }

            isOpen = isChosen;
        }

        return string.Join(',', runs.Select(run => $"{Cell.Text(run.First)}-{Cell.Text(run.Last)}"));
    }
}

using PageLookup.Common;
using PageLookup.Data.Repositories;
using PageLookup.Data.Schema;
using PageLookup.Data.Sql;
using PageLookup.Editing.Common;

namespace PageLookup.Editing.Data.History;

/// <summary>Takes back some edits cell by cell, and keeps all the others.</summary>
internal sealed class Revert(EditingConnection database, EditSelection chosen)
{
    private const int BatchSize = 200;
    private const int ConflictsShown = 20;

    private readonly HistoryStore store = new(database);
    private readonly RecordedEdits edits = new(database);
    private readonly List<string> conflicts = [];
    private readonly HashSet<string> vacatedPaths = [];

    /// <exception cref="EditingException">A later edit is in the way, or the history is not whole.</exception>
    public UndoPlan Plan() => Prepare().Plan(new Batches(database).Count(chosen));

    /// <summary>Plans and runs the revert, while other editors wait.</summary>
    public UndoPlan Run(Action<int> advance)
    {
        database.BeginAlone();
        var restoration = Prepare();
        var plan = restoration.Plan(new Batches(database).Count(chosen));
        if (plan.Steps.Count == 0)
        {
            return plan;
        }

        var faults = new TreeFaults(database);
        var before = faults.Count();
        plan.ColumnsSetByTriggers = restoration.Run(advance);
        if (faults.Count().FirstOrDefault(fault => fault.Value > before[fault.Key]).Key is { } caused)
        {
            throw new EditingException(
                $"With the later edits, the revert would leave {caused}, so nothing was changed."
            );
        }

        var firstOwnId = database
            .Number($"SELECT min(id) FROM {database.Schema.History} WHERE id > {plan.LatestId}")!
            .Value;
        plan.Written = (firstOwnId, store.LatestId);
        store.MarkRevert(Runs(), firstOwnId);
        database.Commit();
        return plan;
    }

    private Restoration Prepare()
    {
        if (new Batches(database).Count(chosen) == 0 || chosen.Last > store.LatestId)
        {
            var missing = chosen.Last > store.LatestId ? chosen.Last : chosen.First;
            throw new EditingException($"There is no edit {missing}. `pagelookup history` lists them.");
        }

        new HistoryGaps(database, Math.Max(chosen.First - 1, 0)).ThrowIfAny();
        var mistakes = Collect(new NetChanges(database.Dialect), chosen.Test);
        var later = Collect(mistakes.Another(), $"h.id > {chosen.First} AND NOT ({chosen.Test})").ToList();
        NoteVacatedPaths(later);

        var changes = mistakes.Another();
        foreach (var ids in EditsToTakeBack(mistakes.ToList(), later).OrderBy(Math.Abs).Chunk(BatchSize))
        {
            var found = edits.ById(ids);
            foreach (var edit in ids.Select(id => found[id]))
            {
                changes.Add(edit);
                RequireParent(edit);
            }
        }

        if (conflicts.Count > 0)
        {
            var outcome = $"{Wording.Count(conflicts.Count, "conflict")}, so nothing was changed.";
            throw new EditingException(
                string.Join(Environment.NewLine, conflicts.Take(ConflictsShown).Append(outcome))
            );
        }

        return new Restoration(database, edits, changes, store.LatestId);
    }

    private NetChanges Collect(NetChanges changes, SqlText test)
    {
        foreach (var edit in edits.Where($"{test} AND h.tableName <> ''"))
        {
            changes.Add(edit);
        }

        return changes;
    }

    // A later change continues a mistake if it starts from the row that the mistake left, or fills its empty place.
    private List<long> EditsToTakeBack(List<RowChange> mistakes, List<RowChange> later)
    {
        var byStart = later.Where(change => change.Before is not null).ToLookup(change => change.Before!.Value.Cells);
        var byKey = later
            .Where(change => change.After is not null && change.Before?.Key != change.After.Value.Key)
            .ToLookup(change => change.After!.Value.Key);
        HashSet<RowChange> used = [];
        List<long> ids = [];
        foreach (var mistake in mistakes)
        {
            var sequels = mistake.After is { } after ? byStart[after.Cells] : byKey[mistake.Before!.Value.Key];
            ids.AddRange(sequels.FirstOrDefault(used.Add) is { } sequel ? Merge(mistake, sequel) : mistake.Edits);
        }

        return ids;
    }

    private List<long> Merge(RowChange mistake, RowChange sequel)
    {
        if (mistake.Before?.Cells == sequel.After?.Cells)
        {
            return [];
        }

        if (mistake is not { Before: { } before, After: { } after } || sequel.After is not { } latest)
        {
            var verb =
                sequel.After is null ? "deleted"
                : mistake.After is null ? "inserted"
                : "changed";
            AddConflict(mistake.Edits.Min(), $"edit {sequel.Edits.Max()} has {verb} that row since");
            return [];
        }

        var rows = edits.ById([before.EditId, after.EditId, latest.EditId]);
        var (wanted, wrong, current) = (rows[before.EditId].Old!, rows[after.EditId].New!, rows[latest.EditId].New!);
        var cells = wanted
            .DifferencesFrom(wrong)
            .Intersect(wrong.DifferencesFrom(current))
            .Intersect(wanted.DifferencesFrom(current));
        foreach (var column in cells)
        {
            var culprit = edits
                .ById(sequel.Edits)
                .Values.Where(edit => edit.Old?.Text(column) != edit.New?.Text(column))
                .Max(edit => (long?)edit.Id);
            AddConflict(after.EditId, $"edit {culprit ?? latest.EditId} has changed its {Column.Spell(column)} since");
        }

        return [edits.Merge(mistake, sequel)];
    }

    // Another page may be where a parent was, and would get the restored row as its child.
    private void NoteVacatedPaths(List<RowChange> later)
    {
        static string? PathOf(RecordedRow? row) =>
            row is null
                ? null
                : Lineage.Below(Lineage.Normalize(row.Text("lineage")), Cell.Integer(row.Text("rank")) ?? 0);

        var moves = later.Where(change => change.Table == database.Schema.Structure && change.Before is not null);
        foreach (var batch in moves.Chunk(BatchSize))
        {
            var rows = edits.ById(
                batch.SelectMany(change => new[] { change.Before?.EditId, change.After?.EditId }).OfType<long>()
            );
            foreach (var change in batch)
            {
                var path = PathOf(rows[change.Before!.Value.EditId].Old)!;
                if (change.After is not { } after || PathOf(rows[after.EditId].New) != path)
                {
                    vacatedPaths.Add(path);
                }
            }
        }
    }

    private void RequireParent(RecordedEdit edit)
    {
        if (
            edit.Table == database.Schema.Structure
            && edit.Old?.Text("lineage") is { } lineage
            && lineage != edit.New?.Text("lineage")
            && vacatedPaths.Contains(Lineage.Normalize(lineage))
        )
        {
            AddConflict(Math.Abs(edit.Id), "its parent has been moved or deleted since");
        }
    }

    private void AddConflict(long id, string cause)
    {
        var edit = conflicts.Count < ConflictsShown ? store.Where($"h.id = {id}", 1).Single() : null;
        conflicts.Add(Wording.OneLine($"Edit {id} on {edit?.Table} {edit?.RowName} cannot be taken back: {cause}."));
    }

    // Other editors' edits may lie between those of one transaction.
    private string Runs()
    {
        List<(long First, long Last)> runs = [];
        var isOpen = false;
        var rows = database.Stream<(long Id, bool IsChosen)>(
            $"""
            SELECT h.id, {chosen.Test} FROM {database.Schema.History} h
            WHERE h.id BETWEEN {chosen.First} AND {chosen.Last} ORDER BY h.id
            """
        );
        foreach (var (id, isChosen) in rows)
        {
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

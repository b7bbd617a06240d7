namespace PageLookup.Editing.History;

/// <summary>
/// Takes a set of changes back, or refuses. Its own writes are recorded like any others, so the history itself proves
/// that it was exact: with them, the changes must add up to nothing.
/// </summary>
/// <param name="database">The database, within a transaction that keeps other editors out.</param>
/// <param name="edits">Reads the edits that the changes name.</param>
/// <param name="changes">The changes.</param>
/// <param name="latestId">The end of the history.</param>
internal sealed class Restoration(EditingConnection database, RecordedEdits edits, NetChanges changes, long latestId)
{
    // A second round puts back what cascades and the site's own triggers did during the first.
    private const int Rounds = 2;

    private static readonly string[] ContentColumns = ["title", "description", "body", "url"];

    public UndoPlan Plan(long editCount)
    {
        var steps = changes
            .ToList()
            .CountBy(change => (change.Table.Role, Operation: OperationOf(change)))
            .OrderBy(step => $"{step.Key.Role} {step.Key.Operation}", StringComparer.Ordinal)
            .Select(step => new UndoStep(step.Key.Role, step.Key.Operation, step.Value));
        return new UndoPlan([.. steps], editCount, latestId);
    }

    /// <returns>The columns that the site's own triggers have set anew.</returns>
    public List<string> Run(Action<int> advance)
    {
        var keys = new ForeignKeys(database);
        var tiesBefore = keys.MeasureOutsideTies();
        var restorer = new RowRestorer(database, edits, advance);
        var lastRead = latestId;
        database.Locks.BeginUndo();
        for (var round = 0; round < Rounds && changes.ToList() is [_, ..] pending; round++)
        {
            restorer.Restore(pending);
            foreach (var edit in edits.After(lastRead))
            {
                changes.Add(edit);
                lastRead = edit.Id;
            }
        }

        var columns = Verify(restorer.LastViolation);
        if (keys.MeasureOutsideTies().FirstOrDefault(tie => tie.Value < tiesBefore[tie.Key]).Key is { } broken)
        {
            throw new EditingException($"The undo would break the foreign key from {broken}, so nothing was changed.");
        }

        database.Locks.EndUndo();
        return columns;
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

    /// <returns>The columns that still differ, which only the site's own triggers may be the cause of.</returns>
    private List<string> Verify(string? violation)
    {
        var remaining = changes.ToList();
        var hasOwnTriggers = remaining.Count > 0 && new TriggerAudit(database).HasOwnTriggers();

        var columns = new SortedSet<string>(StringComparer.Ordinal);
        List<RowChange> blocked = [];
        foreach (var change in remaining)
        {
            var differing = hasOwnTriggers && change.After?.EditId > latestId ? DifferingColumns(change) : null;
            if (differing?.TrueForAll(MayFollowAnEdit) == true)
            {
                columns.UnionWith(differing.Select(name => $"{change.Table.Name}.{name}"));
            }
            else
            {
                blocked.Add(change);
            }
        }

        if (blocked is [var first, ..])
        {
            var cause = violation ?? "the row has changed in a way that the history did not record.";
            throw new EditingException(RecordedEdits.Refusal(first.Edits.Min(), first.Table, cause).Message)
            {
                BlockedEdits = blocked.ConvertAll(change => (change.Edits.Min(), cause)),
            };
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

namespace PageLookup.Editing.History;

/// <summary>Puts the site back to how it was just after an edit, or refuses.</summary>
internal sealed class Reversal(EditingConnection database, long to)
{
    private readonly HistoryStore store = new(database);

    /// <exception cref="EditingException">The history does not hold everything since that edit.</exception>
    public UndoPlan Plan() => Prepare().Plan;

    /// <summary>Plans and runs the undo, while other editors wait.</summary>
    public UndoPlan Run(Action<int> advance)
    {
        database.BeginAlone();
        var (restoration, plan) = Prepare();
        if (plan.Steps.Count > 0)
        {
            plan.ColumnsSetByTriggers = restoration.Run(advance);
            store.MarkUndo(to);
            database.Commit();
        }

        return plan;
    }

    private (Restoration Restoration, UndoPlan Plan) Prepare()
    {
        new HistoryGaps(database, to).ThrowIfAny();
        var edits = new RecordedEdits(database);
        var changes = new NetChanges(database.Rows);
        var count = 0L;
        foreach (var edit in edits.After(to))
        {
            changes.Add(edit);
            count++;
        }

        var restoration = new Restoration(database, edits, changes, store.LatestId);
        return (restoration, restoration.Plan(count));
    }
}

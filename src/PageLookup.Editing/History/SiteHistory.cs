using PageLookup.Editing.History;

namespace PageLookup.Editing;

/// <summary>The record of edits that the triggers of <c>init</c> keep.</summary>
public sealed class SiteHistory
{
    private readonly EditingDatabase database;
    private readonly PageSettings settings;
    private readonly Action<EditingConnection, long> beforePruning;

    internal SiteHistory(EditingDatabase database, PageSettings settings, Action<EditingConnection, long> beforePruning)
    {
        this.beforePruning = beforePruning;
        this.database = database;
        this.settings = settings;
    }

    /// <summary>Whether the database keeps a history. A classic one does not.</summary>
    public bool Exists()
    {
        using var connection = database.OpenSite(Access.Read, settings);
        return connection.Schema.History.Exists;
    }

    /// <summary>The edits, newest first, read as they are enumerated.</summary>
    public IEnumerable<HistoryEntry> List(HistoryFilter? filter = null)
    {
        using var connection = database.OpenSite(Access.Read, settings);
        foreach (var edit in new HistoryStore(connection).List(filter ?? new HistoryFilter()))
        {
            yield return new HistoryEntry(edit);
        }
    }

    /// <summary>What <see cref="Undo"/> would do. It changes nothing.</summary>
    public UndoPlan PlanUndo(long to)
    {
        using var connection = database.OpenSite(Access.Read, settings);
        return new Reversal(connection, to).Plan();
    }

    /// <summary>
    /// Puts the site back to how it was just after an edit. It is exact, or it refuses and changes nothing.
    /// </summary>
    /// <param name="to">The id of the last edit to keep.</param>
    /// <param name="progress">Is told of each batch of rows, with their number.</param>
    public UndoPlan Undo(long to, IProgress<int>? progress = null)
    {
        using var connection = database.OpenSite(Access.Write, settings);
        return new Reversal(connection, to).Run(rows => progress?.Report(rows));
    }

    /// <summary>What <see cref="Revert"/> would do. It changes nothing.</summary>
    public UndoPlan PlanRevert(long first, long last) =>
        RevertSelected(_ => EditSelection.Between(first, last), isPlan: true, skipsConflicts: false, null);

    /// <summary>
    /// Takes back some edits alone, and keeps later ones. If one of those changed the same cell, it refuses and changes
    /// nothing.
    /// </summary>
    /// <param name="first">The id of the first edit to take back.</param>
    /// <param name="last">The id of the last.</param>
    /// <param name="progress">Is told of each batch of rows, with their number.</param>
    public UndoPlan Revert(long first, long last, IProgress<int>? progress = null) =>
        RevertSelected(_ => EditSelection.Between(first, last), isPlan: false, skipsConflicts: false, progress);

    /// <summary>The same as <see cref="Revert"/>, but it takes back all that it can, and names the rest.</summary>
    public UndoPlan RevertSkippingConflicts(long first, long last, IProgress<int>? progress = null) =>
        RevertSelected(_ => EditSelection.Between(first, last), isPlan: false, skipsConflicts: true, progress);

    /// <summary>
    /// Forgets the edits from before a time in UTC, and gives their number. They can no longer be undone.
    /// </summary>
    public long Prune(DateTime before)
    {
        using var connection = database.OpenSite(Access.Write, settings);
        return new HistoryStore(connection).Prune(before, lastPruned => beforePruning(connection, lastPruned));
    }

    internal UndoPlan RevertSelected(
        Func<Batches, EditSelection> select,
        bool isPlan,
        bool skipsConflicts,
        IProgress<int>? progress
    )
    {
        using var connection = database.OpenSite(isPlan ? Access.Read : Access.Write, settings);
        var revert = new Revert(connection, select(new Batches(connection)), skipsConflicts);
        return isPlan ? revert.Plan() : revert.Run(rows => progress?.Report(rows));
    }

    /// <summary>The newest of some edits.</summary>
    internal List<HistoryEntry> ListSelected(Func<Batches, EditSelection> select, int limit)
    {
        using var connection = database.OpenSite(Access.Read, settings);
        return
        [
            .. new HistoryStore(connection)
                .List(select(new Batches(connection)), limit)
                .Select(edit => new HistoryEntry(edit)),
        ];
    }

    /// <summary>The statements and transactions, newest first. The filter's limit counts those.</summary>
    internal List<Batch> ListBatches(HistoryFilter filter)
    {
        using var connection = database.OpenSite(Access.Read, settings);
        return [.. new Batches(connection).List(filter)];
    }
}

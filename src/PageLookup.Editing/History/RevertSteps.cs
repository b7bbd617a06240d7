namespace PageLookup.Editing.History;

/// <summary>Compares the edits that are to be taken back with the later ones, row by row.</summary>
internal sealed class RevertSteps(EditingConnection database, RecordedEdits edits, RevertConflicts conflicts)
{
    public const int BatchSize = 200;

    private readonly NetChanges mistakes = new(database.Rows);

    /// <summary>An empty set of changes that counts the same columns as the mistakes do.</summary>
    public NetChanges NoChanges() => mistakes.Another();

    /// <summary>
    /// One step for each row that differs. Those that a later edit is in the way of become conflicts too.
    /// </summary>
    public List<RevertStep> For(EditSelection chosen)
    {
        var wrong = Collect(mistakes, chosen.Test);
        var later = Collect(NoChanges(), $"h.id > {chosen.First} AND NOT ({chosen.Test})");
        var vacatedPaths = VacatedPaths(later);

        List<RevertStep> steps = [];
        foreach (var batch in WithSequels(wrong, later).Chunk(BatchSize))
        {
            var rows = RowsOf(batch.SelectMany(pair => new[] { pair.Mistake, pair.Sequel }).OfType<RowChange>());
            steps.AddRange(batch.Select(pair => StepFor(pair.Mistake, pair.Sequel, rows)).OfType<RevertStep>());
        }

        // Another page may be where a parent was, and would get the restored row as its child.
        foreach (
            var step in steps.Where(step =>
                step.To is { } to && to.Level != step.From?.Level && vacatedPaths.Contains(to.Level)
            )
        )
        {
            conflicts.Keep(step, "its parent has been moved or deleted since");
        }

        return steps;
    }

    // A later change continues a mistake if it starts from the row that the mistake left, or fills its empty place.
    private static IEnumerable<(RowChange Mistake, RowChange? Sequel)> WithSequels(
        List<RowChange> wrong,
        List<RowChange> later
    )
    {
        var byStart = later.Where(change => change.Before is not null).ToLookup(change => change.Before!.Value.Cells);
        var byKey = later
            .Where(change => change.After is not null && change.Before?.Key != change.After.Value.Key)
            .ToLookup(change => change.After!.Value.Key);
        HashSet<RowChange> used = [];
        foreach (var mistake in wrong)
        {
            var sequels = mistake.After is { } after ? byStart[after.Cells] : byKey[mistake.Before!.Value.Key];
            yield return (mistake, sequels.FirstOrDefault(used.Add));
        }
    }

    private static RecordedRow? Before(RowChange change, Dictionary<long, RecordedEdit> rows) =>
        change.Before is { } version ? rows[version.EditId].Old : null;

    private static RecordedRow? After(RowChange change, Dictionary<long, RecordedEdit> rows) =>
        change.After is { } version ? rows[version.EditId].New : null;

    private List<RowChange> Collect(NetChanges changes, SqlText test)
    {
        foreach (var edit in edits.Where($"{test} AND h.tableName <> ''"))
        {
            changes.Add(edit);
        }

        return changes.ToList();
    }

    private Dictionary<long, RecordedEdit> RowsOf(IEnumerable<RowChange> changes) =>
        edits.ById(changes.SelectMany(change => new[] { change.Before?.EditId, change.After?.EditId }).OfType<long>());

    private RevertStep? StepFor(RowChange mistake, RowChange? sequel, Dictionary<long, RecordedEdit> rows)
    {
        var wanted = Before(mistake, rows);
        var wrong = After(mistake, rows);
        var ids = mistake.Edits.OrderBy(id => id != mistake.Before?.EditId).ToList();
        var step = RevertStep.Of(ids, mistake.Table.Role, wanted, wrong);
        if (sequel is null)
        {
            return step;
        }

        if (mistake.Before?.Cells == sequel.After?.Cells)
        {
            return null;
        }

        if (wanted is null || wrong is null || After(sequel, rows) is not { } current)
        {
            var verb =
                sequel.After is null ? "deleted"
                : wrong is null ? "inserted"
                : "changed";
            conflicts.Keep(step, $"edit {sequel.Edits.Max()} has {verb} that row since");
            return step;
        }

        var mistaken = wanted.DifferencesFrom(wrong);
        var contested = mistaken
            .Intersect(wrong.DifferencesFrom(current))
            .Intersect(wanted.DifferencesFrom(current))
            .ToList();
        foreach (var column in contested)
        {
            conflicts.Add(
                mistake.After!.Value.EditId,
                $"edit {LastToChange(sequel, column)} has changed its {Column.Spell(column)} since"
            );
        }

        // Half of a place would be one that the page never had.
        if (mistake.Table.Role == "structure" && contested.Exists(IsPlace))
        {
            contested.AddRange(mistaken.Where(IsPlace));
        }

        var restored = current.With(wanted, [.. mistaken.Except(contested)]);
        return RevertStep.Of([edits.Merge(mistake, sequel, contested)], mistake.Table.Role, restored, current);
    }

    private static bool IsPlace(string column) => Column.Spell(column) is "lineage" or "rank";

    private long LastToChange(RowChange change, string column)
    {
        var changing = edits.ById(change.Edits).Values.Where(edit => edit.Old?.Text(column) != edit.New?.Text(column));
        return changing.Max(edit => (long?)edit.Id) ?? change.After!.Value.EditId;
    }

    private HashSet<string> VacatedPaths(List<RowChange> later)
    {
        HashSet<string> paths = [];
        var moves = later.Where(change => change.Table == database.Schema.Structure && change.Before is not null);
        foreach (var batch in moves.Chunk(BatchSize))
        {
            var rows = RowsOf(batch);
            foreach (var change in batch)
            {
                var place = TreePlace.Of(Before(change, rows))!;
                if (TreePlace.Of(After(change, rows)) != place)
                {
                    paths.Add(place.Path);
                }
            }
        }

        return paths;
    }
}

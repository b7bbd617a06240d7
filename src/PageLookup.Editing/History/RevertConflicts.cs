namespace PageLookup.Editing.History;

/// <summary>What stands in the way of a revert, and which of its steps must therefore be left out.</summary>
internal sealed class RevertConflicts(EditingConnection database)
{
    private const int Shown = 20;

    private readonly HistoryStore store = new(database);
    private readonly List<(long EditId, string Cause)> causes = [];
    private readonly HashSet<long> keptEdits = [];
    private readonly HashSet<long> keptPages = [];

    public bool Any => causes.Count > 0;

    /// <summary>Notes a conflict that concerns one cell. The rest of its row can be taken back.</summary>
    public void Add(long editId, string cause) => causes.Add((Math.Abs(editId), cause));

    /// <summary>Notes a conflict that keeps a row as it is, and with it the page that the row is a part of.</summary>
    public void Keep(RevertStep step, string cause)
    {
        if (Keeps(step))
        {
            return;
        }

        Add(step.Edits[0], cause);
        keptEdits.UnionWith(step.Edits);
        if (step is { ShapesPage: true, InternalId: { } page, Role: not "redirects" })
        {
            keptPages.Add(page);
        }
    }

    public bool Keeps(RevertStep step) =>
        keptEdits.Contains(step.Edits[0])
        || (step is { ShapesPage: true, InternalId: { } page } && keptPages.Contains(page));

    public List<string> Describe() => causes.ConvertAll(Describe);

    public EditingException Refusal()
    {
        var lines = causes.Take(Shown).Select(Describe).ToList();
        var count = Wording.Count(causes.Count, "conflict");
        lines.Add($"{count}, so nothing was changed. Add --skip-conflicts to take back the rest.");
        return new EditingException(string.Join(Environment.NewLine, lines));
    }

    /// <summary>A page as editors know it, also if it has been deleted.</summary>
    public string NameOf(long? internalId) => store.PageIdOf(internalId) ?? Cell.Text(internalId);

    private string Describe((long EditId, string Cause) conflict)
    {
        var edit = store.Where($"h.id = {conflict.EditId}", 1).Single();
        var page = edit is { InternalId: not null, Table: not ("pages" or "redirects") }
            ? $" ({NameOf(edit.InternalId)})"
            : "";
        return Wording.OneLine(
            $"Edit {edit.Id} on {edit.Table} {edit.RowName}{page} cannot be taken back: {conflict.Cause.TrimEnd('.')}."
        );
    }
}

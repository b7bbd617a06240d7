using PageLookup.Data;

namespace PageLookup.Cli.Data;

/// <summary>Decides whether the history goes on across an <c>init</c>, or starts again because it may have a gap.</summary>
internal sealed class HistoryStart(Editor editor, SiteSchema planned)
{
    /// <summary>Names a note that says that new triggers hide a gap, which no mark stands for yet.</summary>
    public const string GapNote = "gap";

    private readonly SchemaNotes notes = new(editor, planned);

    /// <summary>The steps that replace history triggers, with the marks that must go round them.</summary>
    public IEnumerable<MigrationStep> Around(List<MigrationStep> replacements, TriggerAudit audit)
    {
        var hasStarted =
            editor.Schema.History.Exists && editor.Schema.Format.Exists && new HistoryStore(editor).HasStarted;
        var hasGap = !hasStarted || audit.IncompleteTables().Count > 0 || new RowCounts(editor).Mismatched().Count > 0;
        var notesGap = hasStarted && hasGap && !editor.Dialect.HasSchemaTransactions;
        if (notesGap)
        {
            yield return new MigrationStep(StepKind.HistoryStart, notes.Write(GapNote, "''"));
        }

        foreach (var step in replacements)
        {
            yield return step;
        }

        var known = notes.ReadAll();
        if (hasGap)
        {
            yield return new MigrationStep(StepKind.HistoryStart, Mark());
        }

        foreach (var table in planned.Content.Where(table => !editor.Dialect.IsView(editor, table)))
        {
            if (hasGap || !known.ContainsKey(RowCounts.NoteOf(table)))
            {
                var count = RowCounts.CountAtStart(editor, planned, table);
                yield return new MigrationStep(StepKind.HistoryStart, notes.Write(RowCounts.NoteOf(table), count));
            }
        }

        if (notesGap || known.ContainsKey(GapNote))
        {
            yield return new MigrationStep(StepKind.HistoryStart, notes.Delete(GapNote));
        }
    }

    private string Mark() =>
        $"""
            INSERT INTO {editor.Dialect.Typed(planned.History.Name)} (editedAt, tableName, operation)
            VALUES ({editor.Dialect.Now.Text}, '', '{HistoryStore.Start}')
            """;
}

namespace PageLookup.Editing.History;

/// <summary>
/// Decides whether the history goes on across an <c>init</c>, or starts again because it may have a gap.
/// </summary>
internal sealed class HistoryStart(EditingConnection database, SiteSchema planned)
{
    /// <summary>Names a note that says that new triggers hide a gap, which no mark stands for yet.</summary>
    public const string GapNote = "gap";

    private readonly SchemaNotes notes = new(database, planned);

    /// <summary>The steps that replace history triggers, with the marks that must go round them.</summary>
    public IEnumerable<MigrationStep> Around(List<MigrationStep> replacements, TriggerAudit audit)
    {
        var hasStarted =
            database.Schema.History.Exists && database.Schema.Format.Exists && new HistoryStore(database).HasStarted;
        var hasGap =
            !hasStarted || audit.IncompleteTables().Count > 0 || new RowCounts(database).Mismatched().Count > 0;
        var notesGap = hasStarted && hasGap && !database.Ddl.HasSchemaTransactions;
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

        foreach (var table in planned.Content.Where(table => !database.Catalog.IsView(table)))
        {
            if (hasGap || !known.ContainsKey(RowCounts.NoteOf(table)))
            {
                var count = RowCounts.CountAtStart(database, planned, table);
                yield return new MigrationStep(StepKind.HistoryStart, notes.Write(RowCounts.NoteOf(table), count));
            }
        }

        var isAllRecorded = !planned.Content.Any(table => database.Catalog.IsView(table));
        if (isAllRecorded && known.GetValueOrDefault(FormatVersion.RecordedNote) != planned.ContentDigest)
        {
            yield return new MigrationStep(
                StepKind.HistoryStart,
                notes.Write(FormatVersion.RecordedNote, $"'{planned.ContentDigest}'")
            );
        }

        if (notesGap || known.ContainsKey(GapNote))
        {
            yield return new MigrationStep(StepKind.HistoryStart, notes.Delete(GapNote));
        }
    }

    private string Mark() =>
        $"""
            INSERT INTO {database.Syntax.Typed(planned.History.Name)} (editedAt, tableName, operation)
            VALUES ({database.Syntax.Now.Text}, '', '{HistoryStore.Start}')
            """;
}

using PageLookup.Cli.Data;

namespace PageLookup.Cli.Checking;

/// <summary>Indexes and triggers.</summary>
internal sealed class SchemaChecks(Editor editor)
{
    public IEnumerable<Finding> Run()
    {
        foreach (var (table, columns, statement) in LookupIndexes.Missing(editor, new PlannedSchema(editor)))
        {
            yield return new("index-missing", table.Name, $"No index starts with ({string.Join(", ", columns)}), so each lookup reads the whole table.", statement, Severity.Warning);
        }

        // A classic database has no history, and needs none.
        var stale = editor.Schema.History.Exists ? TriggerAudit.StaleHistoryTriggers(editor) : [];
        foreach (var table in stale.Select(trigger => trigger.Table.Name).Distinct())
        {
            yield return new("triggers-stale", table, "The history triggers are missing or do not cover every column, so edits go unrecorded and undo refuses.", "Run `pagelookup init`.", Severity.Warning);
        }
    }
}

using PageLookup.Cli.Data;

namespace PageLookup.Cli.Checking;

/// <summary>Indexes and triggers.</summary>
internal sealed class SchemaChecks(Editor editor)
{
    public IEnumerable<Finding> Run()
    {
        foreach (var (table, columns, statement) in LookupIndexes.Missing(editor, new PlannedSchema(editor)))
        {
            var message = $"No index starts with ({string.Join(", ", columns)}), so each lookup reads the whole table.";
            yield return new("index-missing", table.Name, message, statement, Severity.Warning);
        }

        // A classic database has no history, and needs none.
        var stale = editor.Schema.History.Exists ? TriggerAudit.StaleHistoryTriggers(editor) : [];
        foreach (var table in stale.Select(trigger => trigger.Table.Name).Distinct())
        {
            const string Message =
                "The history triggers are missing or do not cover every column, so edits go unrecorded and undo refuses.";
            yield return new("triggers-stale", table, Message, "Run `pagelookup init`.", Severity.Warning);
        }
    }
}

using PageLookup.Cli.Data;
using PageLookup.Data;

namespace PageLookup.Cli.Checking;

/// <summary>The format, the indexes and the history.</summary>
internal sealed class SchemaChecks(Editor editor)
{
    private const string RunInit = "Run `pagelookup init`.";

    public IEnumerable<Finding> Run()
    {
        foreach (var (table, columns, statement) in LookupIndexes.Missing(editor, new PlannedSchema(editor)))
        {
            var message = $"No index starts with ({string.Join(", ", columns)}), so each lookup reads the whole table.";
            yield return Warning("index-missing", table, message, statement + ";");
        }

        if (editor.Dialect.JournalWarning(editor) is var (warning, repair))
        {
            yield return Warning("journal-mode", editor.Schema.Pages, warning, repair);
        }

        if (editor.Format < FormatVersion.Current)
        {
            var message = $"The database is in format {editor.Format}, whose triggers and functions have known faults.";
            yield return Warning("format-old", editor.Schema.Format, message, RunInit);
        }

        // A classic database has no history, and needs none.
        if (!editor.Schema.History.Exists)
        {
            yield break;
        }

        var incomplete = new TriggerAudit(editor).IncompleteTables();
        foreach (var table in incomplete)
        {
            const string Message =
                "The history triggers are missing or do not cover every column, "
                + "so edits go unrecorded and undo refuses.";
            yield return Warning("triggers-stale", table, Message, RunInit);
        }

        foreach (var table in incomplete.Count == 0 ? new RowCounts(editor).Mismatched() : [])
        {
            const string Message = "Rows came or went with no record, such as by TRUNCATE, so undo may refuse.";
            yield return Warning("history-incomplete", table, Message, RunInit);
        }
    }

    private static Finding Warning(string id, Table table, string message, string repair) =>
        new(id, table.Name, message, repair, Severity.Warning);
}

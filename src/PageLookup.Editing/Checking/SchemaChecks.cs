using PageLookup.Editing.History;
using PageLookup.Editing.Schema;
using PageLookup.Editing.Tree;

namespace PageLookup.Editing.Checking;

/// <summary>The format, the indexes and the history.</summary>
internal sealed class SchemaChecks(EditingConnection database)
{
    private const string RunInit = "Run `pagelookup init`.";

    public IEnumerable<Finding> Run()
    {
        foreach (var (table, columns, statement) in LookupIndexes.Missing(database, new PlannedSchema(database)))
        {
            var message = $"No index starts with ({string.Join(", ", columns)}), so each lookup reads the whole table.";
            yield return Warning("index-missing", table, message, statement + ";");
        }

        if (database.Catalog.JournalWarning() is var (warning, repair))
        {
            yield return Warning("journal-mode", database.Schema.Pages, warning, repair);
        }

        if (database.Format < FormatVersion.Current)
        {
            var message =
                $"The database is in format {database.Format}, whose triggers and functions have known faults.";
            yield return Warning("format-old", database.Schema.Format, message, RunInit);
        }

        if (database.Format == FormatVersion.Current && new ViewPlanner(database, new PlannedSchema(database)).AreDue)
        {
            const string Message =
                "The views site and tree are missing, or do not have the columns that this table has now.";
            yield return Warning("views-stale", database.Schema.Pages, Message, RunInit);
        }

        // A classic database has no history, and needs none.
        if (!database.Schema.History.Exists)
        {
            yield break;
        }

        var incomplete = new TriggerAudit(database).IncompleteTables();
        foreach (var table in incomplete)
        {
            const string Message =
                "The history triggers are missing or do not cover every column, "
                + "so edits go unrecorded and undo refuses.";
            yield return Warning("triggers-stale", table, Message, RunInit);
        }

        if (incomplete.Count > 0)
        {
            yield break;
        }

        foreach (var table in new RowCounts(database).Mismatched())
        {
            const string Message = "Rows came or went with no record, such as by TRUNCATE, so undo may refuse.";
            yield return Warning("history-incomplete", table, Message, RunInit);
        }
    }

    private static Finding Warning(string id, Table table, string message, string repair) =>
        new(id, table.Name, message, repair, Severity.Warning);
}

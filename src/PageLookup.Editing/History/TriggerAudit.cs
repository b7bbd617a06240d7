using PageLookup.Editing.Schema;
using PageLookup.Editing.Tree;

namespace PageLookup.Editing.History;

/// <summary>Compares the triggers that a database has with those that <c>init</c> would write.</summary>
internal sealed class TriggerAudit(EditingConnection database)
{
    private readonly Dictionary<string, Dictionary<string, string>> installedByTable = [];

    public List<Trigger> HistoryTriggers(PlannedSchema planned) =>
        [
            .. planned
                .Schema.Content.Where(table => !database.Catalog.IsView(table))
                .SelectMany(table =>
                    database.Triggers.HistoryTriggers(planned.Schema, table, planned.IndexesOf(table))
                ),
        ];

    /// <summary>
    /// The tables whose edits may go unrecorded, because a trigger is absent or is for other columns.
    /// </summary>
    public List<Table> IncompleteTables()
    {
        var hasGap = new SchemaNotes(database).ReadAll().ContainsKey(HistoryStart.GapNote);
        var triggers = HistoryTriggers(new PlannedSchema(database));
        return
        [
            .. triggers.Where(trigger => hasGap || !IsComplete(trigger)).Select(trigger => trigger.Table).Distinct(),
        ];
    }

    /// <summary>Whether the site's owner has put triggers on its tables too.</summary>
    public bool HasOwnTriggers()
    {
        var planned = new PlannedSchema(database);
        var ours = HistoryTriggers(planned)
            .Concat(database.Triggers.EditTriggers(database.Schema))
            .Select(trigger => trigger.Name)
            .Concat(new ViewPlanner(database, planned).TriggerNames);
        var installed = database.Schema.Content.SelectMany(table => Installed(table).Keys);
        return installed.Except(ours, StringComparer.OrdinalIgnoreCase).Any();
    }

    /// <summary>The steps that install those of these triggers that are absent or have another text.</summary>
    public List<MigrationStep> Replacements(StepKind kind, IEnumerable<Trigger> triggers) =>
        [
            .. triggers
                .Where(trigger => !IsCurrent(trigger))
                .Select(trigger =>
                    TextOf(trigger) is null
                        ? new MigrationStep(kind, [.. database.Triggers.DropDisabled(trigger), trigger.Statement])
                        : new MigrationStep(kind, database.Triggers.DropTrigger(trigger), trigger.Statement)
                        {
                            Guarded = trigger.Table,
                        }
                ),
        ];

    // MySQL gives back only the body, with the doubled quotes and backslashes of its literals undone.
    private static string Bare(string sql) =>
        string.Concat(sql.Where(letter => letter is not ('\'' or '\\') && !char.IsWhiteSpace(letter)));

    private bool IsCurrent(Trigger trigger) => TextOf(trigger) is { } text && Bare(trigger.Statement).Contains(text);

    // The triggers of format 1 have another text, and record the same.
    private bool IsComplete(Trigger trigger) =>
        database.Format >= 2
            ? IsCurrent(trigger)
            : TextOf(trigger) is { } text && trigger.Essentials.All(part => text.Contains(Bare(part)));

    private string? TextOf(Trigger trigger) =>
        Installed(trigger.Table).TryGetValue(trigger.Name, out var text) ? Bare(text) : null;

    private Dictionary<string, string> Installed(Table table)
    {
        if (!installedByTable.TryGetValue(table.Name, out var installed))
        {
            installed = database.Catalog.Triggers(table);
            installedByTable[table.Name] = installed;
        }

        return installed;
    }
}

using System.Data.Common;

namespace PageLookup.Editing.Dialects;

/// <summary>A trigger: its name, its table and the statement that creates it.</summary>
internal sealed record Trigger(string Name, Table Table, string Statement)
{
    /// <summary>
    /// Parts of the statement that a trigger of any format has, if it records all that this one does.
    /// </summary>
    public IReadOnlyList<string> Essentials { get; init; } = [];
}

/// <summary>The triggers of one database, and what it takes to replace them.</summary>
internal abstract class TriggerSet(EditingConnection database)
{
    protected EditingConnection Database => database;

    protected SqlSyntax Syntax => database.Syntax;

    /// <summary>Whether triggers run for the rows that a foreign key changes.</summary>
    public virtual bool RecordsCascades => true;

    /// <summary>The assignment that makes a redirect permanent again, unless the column is a site's own text.</summary>
    public static string ResetStatus(SiteSchema schema) =>
        schema.Redirects.Find("status") is { IsInteger: true } ? ", status = DEFAULT" : "";

    public virtual IEnumerable<MigrationStep> Functions(SiteSchema schema) => [];

    /// <summary>The triggers on pages that are not for the history.</summary>
    public abstract IEnumerable<Trigger> EditTriggers(SiteSchema schema);

    /// <summary>Keeps editors off a table until it is disposed, where a transaction does not.</summary>
    public virtual IDisposable? HoldEditors(Table table) => null;

    public abstract IEnumerable<Trigger> HistoryTriggers(SiteSchema schema, Table table, List<TableIndex> indexes);

    public virtual string DropTrigger(Trigger trigger) => $"DROP TRIGGER IF EXISTS {trigger.Name}";

    /// <summary>What clears the way for a trigger that is not working, where one can be there all the same.</summary>
    public virtual string[] DropDisabled(Trigger trigger) => [];

    /// <summary>
    /// The grant that would have let this statement create a trigger, or null if the error has another cause.
    /// </summary>
    public virtual string? TriggerGrant(DbException error) => null;
}

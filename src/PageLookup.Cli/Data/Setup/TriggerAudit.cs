namespace PageLookup.Cli.Data;

/// <summary>Compares the triggers that a database has with those that <c>init</c> would write.</summary>
internal static class TriggerAudit
{
    /// <summary>The history triggers that are absent, or were written for other columns than the table has.</summary>
    /// <param name="editor">The database.</param>
    /// <param name="planned">The tables to judge them by, if not those that it has now.</param>
    public static IEnumerable<Trigger> StaleHistoryTriggers(Editor editor, PlannedSchema? planned = null)
    {
        planned ??= new PlannedSchema(editor);
        return planned
            .Schema.Content.Where(table => !editor.Dialect.IsView(editor, table))
            .SelectMany(table =>
            {
                var installed = editor.Dialect.Triggers(editor, table);
                return editor
                    .Dialect.HistoryTriggers(planned.Schema, table, planned.IndexesOf(table))
                    .Where(trigger => !IsAmong(trigger, installed));
            });
    }

    public static bool IsInstalled(Editor editor, Trigger trigger) =>
        IsAmong(trigger, editor.Dialect.Triggers(editor, trigger.Table));

    // MySQL gives back only the body, with the doubled quotes and backslashes of its literals undone.
    private static bool IsAmong(Trigger trigger, Dictionary<string, string> installed) =>
        installed.TryGetValue(trigger.Name, out var text)
        && Bare(trigger.Statement).Contains(Bare(text), StringComparison.Ordinal);

    private static string Bare(string sql) =>
        string.Concat(sql.Where(letter => letter is not ('\'' or '\\') && !char.IsWhiteSpace(letter)));
}

using System.Data.Common;
using PageLookup.Data;

namespace PageLookup.Cli.Data;

/// <summary>Runs the steps of <c>init</c>, in one transaction where the database has transactions for its schema.</summary>
internal static class Migration
{
    /// <returns>What is off because the account may not create triggers, and how to turn it on.</returns>
    public static List<string> Run(Editor editor, IEnumerable<MigrationStep> steps)
    {
        editor.Dialect.SetUpIfEmpty(editor);
        var isTransactional = editor.Dialect.HasSchemaTransactions;
        if (isTransactional)
        {
            editor.Begin();
        }

        var missingGrants = new Dictionary<StepKind, string>();
        foreach (var step in steps)
        {
            var isPointless = step.Kind == StepKind.HistoryStart && missingGrants.ContainsKey(StepKind.HistoryTrigger);
            if (!isPointless && Run(editor, step) is { } grant)
            {
                missingGrants[step.Kind] = grant;
            }
        }

        if (isTransactional)
        {
            editor.Commit();
        }

        editor.Refresh();
        return [.. missingGrants.Select(missing => Notice(missing.Key, missing.Value))];
    }

    /// <summary>The steps as the database's own client would run them from a file.</summary>
    public static string Script(EditingDialect dialect, IEnumerable<MigrationStep> steps) =>
        string.Join("\n\n", steps.Select(step => string.Join('\n', step.Statements.Select(dialect.Terminate))));

    /// <summary>Runs a script of plain statements, such as the starter content.</summary>
    public static void RunScript(Editor editor, string script)
    {
        editor.Begin();
        editor.Execute(Sql.Raw(script));
        editor.Commit();
    }

    /// <returns>The grant that a trigger was refused for want of, or null if the step ran.</returns>
    private static string? Run(Editor editor, MigrationStep step)
    {
        var isTransactional = editor.Dialect.HasSchemaTransactions;
        using var editorsWait = step.Guarded is null ? null : editor.Dialect.HoldEditors(editor, step.Guarded);
        try
        {
            if (isTransactional)
            {
                editor.Execute($"SAVEPOINT step");
            }

            foreach (var statement in step.Statements)
            {
                editor.Execute(Sql.Raw(statement));
            }

            return null;
        }
        catch (DbException error)
            when (step.Kind is StepKind.EditTrigger or StepKind.HistoryTrigger
                && editor.Dialect.TriggerGrant(error) is { } grant
            )
        {
            if (isTransactional)
            {
                editor.Execute($"ROLLBACK TO SAVEPOINT step");
            }

            return grant;
        }
    }

    private static string Notice(StepKind kind, string grant)
    {
        var feature = kind == StepKind.EditTrigger ? "Redirects after a rename" : "History and undo";
        return $"{feature} are off, because this account may not create triggers. "
            + $"To turn them on, {grant}, and run init again.";
    }
}

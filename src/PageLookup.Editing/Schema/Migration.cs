using System.Data.Common;

namespace PageLookup.Editing.Schema;

/// <summary>
/// Runs the steps of <c>init</c>, in one transaction where the database has transactions for its schema.
/// </summary>
internal static class Migration
{
    /// <returns>What is off because the account may not create triggers, and how to turn it on.</returns>
    public static List<string> Run(EditingConnection database, IEnumerable<MigrationStep> steps)
    {
        database.Ddl.SetUpIfEmpty();
        var isTransactional = database.Ddl.HasSchemaTransactions;
        if (isTransactional)
        {
            database.Begin();
        }

        var missingGrants = new Dictionary<StepKind, string>();
        foreach (var step in steps)
        {
            var isPointless = step.Kind == StepKind.HistoryStart && missingGrants.ContainsKey(StepKind.HistoryTrigger);
            if (!isPointless && Run(database, step) is { } grant)
            {
                missingGrants[step.Kind] = grant;
            }
        }

        if (isTransactional)
        {
            database.Commit();
        }

        database.Refresh();
        return [.. missingGrants.Select(missing => Notice(missing.Key, missing.Value))];
    }

    /// <summary>The steps as the database's own client would run them from a file.</summary>
    public static string Script(Ddl ddl, IEnumerable<MigrationStep> steps) =>
        string.Join("\n\n", steps.Select(step => string.Join('\n', step.Statements.Select(ddl.Terminate))));

    /// <summary>Runs a script of plain statements, such as the starter content.</summary>
    public static void RunScript(EditingConnection database, string script)
    {
        database.Begin();
        database.Execute(SqlText.Raw(script));
        database.Commit();
    }

    /// <returns>The grant that a trigger was refused for want of, or null if the step ran.</returns>
    private static string? Run(EditingConnection database, MigrationStep step)
    {
        var isTransactional = database.Ddl.HasSchemaTransactions;
        using var editorsWait = step.Guarded is null ? null : database.Triggers.HoldEditors(step.Guarded);
        try
        {
            if (isTransactional)
            {
                database.Execute($"SAVEPOINT step");
            }

            foreach (var statement in step.Statements)
            {
                database.Execute(SqlText.Raw(statement));
            }

            return null;
        }
        catch (DbException error)
            when (step.Kind is StepKind.EditTrigger or StepKind.View or StepKind.HistoryTrigger
                && database.Triggers.TriggerGrant(error) is { } grant
            )
        {
            if (isTransactional)
            {
                database.Execute($"ROLLBACK TO SAVEPOINT step");
            }

            return grant;
        }
    }

    private static string Notice(StepKind kind, string grant)
    {
        var feature = kind switch
        {
            StepKind.EditTrigger => "Redirects after a rename",
            StepKind.View => "The views site and tree",
            _ => "History and undo",
        };
        return $"{feature} are off, because this account may not create triggers. "
            + $"To turn them on, {grant}, and run init again.";
    }
}

using System.Data.Common;
using System.Text.RegularExpressions;
using PageLookup.Data;

namespace PageLookup.Cli.Data;

/// <summary>Runs the steps of <c>init</c>, in one transaction where the database has transactions for its schema.</summary>
internal static partial class Migration
{
    /// <returns>What is off because the account may not create triggers, and how to turn it on.</returns>
    public static List<string> Run(Editor editor, List<Step> steps)
    {
        editor.Dialect.SetUpIfEmpty(editor);
        var isTransactional = editor.Dialect.HasSchemaTransactions;
        if (isTransactional)
        {
            editor.Begin();
        }

        var refused = new Dictionary<StepKind, string>();
        foreach (var step in steps)
        {
            var script = Sql.Raw(ClientDelimiters().Replace(step.Script, ""));
            try
            {
                editor.Execute(isTransactional ? (Sql)$"SAVEPOINT step;\n{script}\nRELEASE SAVEPOINT step" : script);
            }
            catch (DbException error)
                when (step.Kind is StepKind.RenameTrigger or StepKind.HistoryTrigger
                    && editor.Dialect.TriggerGrant(error) is { } grant
                )
            {
                refused[step.Kind] = grant;
                if (isTransactional)
                {
                    editor.Execute($"ROLLBACK TO SAVEPOINT step");
                }
            }
        }

        editor.Refresh();
        if (steps.Exists(step => step.Kind == StepKind.HistoryTrigger) && !refused.ContainsKey(StepKind.HistoryTrigger))
        {
            editor.Execute(HistoryStore.StartMark(editor));
        }

        if (isTransactional)
        {
            editor.Commit();
        }

        static string Feature(StepKind kind) =>
            kind == StepKind.RenameTrigger ? "Redirects after a rename" : "History and undo";
        return
        [
            .. refused.Select(one =>
                $"{Feature(one.Key)} are off, because this account may not create triggers. "
                + $"To turn them on, {one.Value}, and run init again."
            ),
        ];
    }

    /// <summary>Runs a script of plain statements, such as the starter content.</summary>
    public static void RunScript(Editor editor, string script)
    {
        editor.Begin();
        editor.Execute(Sql.Raw(script));
        editor.Commit();
    }

    [GeneratedRegex(@"^DELIMITER .*$|(?<=END IF)//$", RegexOptions.Multiline)]
    private static partial Regex ClientDelimiters();
}

using System.CommandLine;
using PageLookup.Cli.Output;
using PageLookup.Editing;
using PageLookup.Editing.Common;

namespace PageLookup.Cli.Commands;

internal static class UndoCommand
{
    private const int EditsShown = 20;

    public static Command Create(Shell shell)
    {
        var to = new Option<long>("--to")
        {
            HelpName = "ID",
            Required = true,
            Description = "The last edit to keep, from `pagelookup history`.",
        };
        var yes = new Option<bool>("--yes")
        {
            Description = "Do it. Without this, undo only shows what it would restore.",
        };
        return new SiteCommand("undo", "Put the site back to how it was just after an edit.", shell, to, yes).Edits(
            (parsed, _, editor) => Run(editor.History, shell, parsed.GetValue(to), parsed.GetValue(yes))
        );
    }

    private static void Run(SiteHistory history, Shell shell, long to, bool isConfirmed)
    {
        var output = shell.Out;
        UndoPlan plan;
        using (var progress = new Progress(shell, "rows tried"))
        {
            plan = isConfirmed ? history.Undo(to, progress) : history.PlanUndo(to);
        }

        if (plan.Steps.Count == 0)
        {
            output.WriteLine($"Nothing has changed since {to}.");
            return;
        }

        output.WritePlan(plan);
        var edits = Wording.Count(plan.Edits, "edit");
        if (!isConfirmed)
        {
            WriteEdits(output, history, to);
            output.WriteLine($"{Environment.NewLine}Nothing was changed. Add --yes to undo {edits}.");
            return;
        }

        output.WriteLine($"Undid {edits}. `pagelookup undo --to {plan.LatestId} --yes` takes this back.");
    }

    private static void WriteEdits(TextWriter output, SiteHistory history, long to)
    {
        output.WriteHistory(history.List(new HistoryFilter { Limit = EditsShown }).Where(edit => edit.Id > to));
        if (history.List(new HistoryFilter { MaxId = to, Limit = 1 }).ToList() is [_] kept)
        {
            output.WriteLine($"{Environment.NewLine}The last edit that stays:");
            output.WriteHistory(kept);
        }
    }
}

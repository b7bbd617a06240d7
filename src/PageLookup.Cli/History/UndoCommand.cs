using System.CommandLine;
using PageLookup.Cli.Data;
using PageLookup.Cli.Output;
using PageLookup.Data;

namespace PageLookup.Cli.History;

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
        return new SiteCommand("undo", "Put the site back to how it was just after an edit.", shell, to, yes).Runs(
            (parsed, site) => Run(site, parsed.GetValue(to), parsed.GetValue(yes))
        );
    }

    private static void Run(SiteConfiguration site, long to, bool isConfirmed)
    {
        var output = site.Shell.Out;
        using var editor = site.OpenSite(isConfirmed ? Access.Write : Access.Read);
        var reversal = new Reversal(editor, to);
        UndoPlan plan;
        using (var progress = new Progress(site.Shell, "rows restored"))
        {
            plan = isConfirmed ? reversal.Run(progress.Advance) : reversal.Plan();
        }

        if (plan.Steps.Count == 0)
        {
            output.WriteLine($"Nothing has changed since {to}.");
            return;
        }

        output.WriteTable(
            ["table", "rows", "undo"],
            plan.Steps.Select(step => new[] { step.Table, Cell.Text(step.Rows), Describe(step) })
        );
        output.WriteLine();
        var edits = Printing.Count(plan.Edits, "edit");
        if (!isConfirmed)
        {
            WriteEdits(output, new HistoryStore(editor), to);
            output.WriteLine($"{Environment.NewLine}Nothing was changed. Add --yes to undo {edits}.");
            return;
        }

        if (plan.ColumnsSetByTriggers.Count > 0)
        {
            output.WriteLine($"The site's own triggers set {string.Join(", ", plan.ColumnsSetByTriggers)} anew.");
        }

        output.WriteLine($"Undid {edits}. `pagelookup undo --to {plan.LatestId} --yes` takes this back.");
    }

    private static string Describe(UndoStep step) =>
        step.Operation switch
        {
            "INSERT" => "remove inserted rows",
            "DELETE" => "restore deleted rows",
            _ => "restore old values",
        };

    private static void WriteEdits(TextWriter output, HistoryStore store, long to)
    {
        var newest = store.List(pageId: null, since: null, until: null, EditsShown).Where(edit => edit.Id > to);
        output.WriteTable(HistoryEntry.Headings, newest.Select(edit => HistoryEntry.Of(edit).ToCells()));
        if (store.AtOrBefore(to) is { } kept)
        {
            output.WriteLine($"{Environment.NewLine}The last edit that stays:");
            output.WriteTable(HistoryEntry.Headings, [HistoryEntry.Of(kept).ToCells()]);
        }
    }
}

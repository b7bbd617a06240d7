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
        var store = new HistoryStore(editor);
        var reversal = new Reversal(editor, store, to);
        reversal.ThrowIfImpossible();
        if (reversal.Summary() is not [_, ..] summary)
        {
            output.WriteLine($"Nothing has changed since {to}.");
            return;
        }

        output.WriteTable(
            ["table", "rows", "undo"],
            summary.Select(row =>
                new[]
                {
                    Cell.Text(row[0]),
                    Cell.Text(row[2]),
                    Cell.Text(row[1]) switch
                    {
                        "INSERT" => "remove inserted rows",
                        "DELETE" => "restore deleted rows",
                        _ => "restore old values",
                    },
                }
            )
        );
        output.WriteLine();
        if (!isConfirmed)
        {
            var newest = store.List(pageId: null, since: null, until: null, EditsShown).Where(edit => edit.Id > to);
            output.WriteTable(HistoryEntry.Headings, newest.Select(edit => HistoryEntry.Of(edit).ToCells()));
            if (store.AtOrBefore(to) is { } kept)
            {
                output.WriteLine($"{Environment.NewLine}The last edit that stays:");
                output.WriteTable(HistoryEntry.Headings, [HistoryEntry.Of(kept).ToCells()]);
            }

            var count = summary.Sum(row => Cell.Integer(row[2]) ?? 0);
            output.WriteLine(
                $"{Environment.NewLine}Nothing was changed. Add --yes to undo {Printing.Count(count, "edit")}."
            );
            return;
        }

        var latest = store.LatestId;
        using var progress = new Progress(site.Shell, "edits undone");
        output.WriteLine(
            $"Undid {Printing.Count(reversal.Run(progress.Advance), "edit")}. `pagelookup undo --to {latest} --yes` takes this back."
        );
    }
}

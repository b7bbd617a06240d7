using System.CommandLine;
using PageLookup.Cli.Output;
using PageLookup.Editing;
using PageLookup.Editing.Common;
using PageLookup.Editing.History;

namespace PageLookup.Cli.Commands;

internal static class RevertCommand
{
    private const int EditsShown = 20;

    public static Command Create(Shell shell)
    {
        var ids = new Argument<(long First, long Last)>("FROM[-TO]")
        {
            Description = "An edit, or the first and the last, from `pagelookup history`.",
            CustomParser = argument =>
            {
                var text = argument.Tokens[0].Value;
                if (
                    Array.ConvertAll(text.Split('-'), Cell.Integer) is { Length: <= 2 } ends
                    && ends[0] is { } first
                    && ends[^1] is { } last
                    && first <= last
                )
                {
                    return (first, last);
                }

                argument.AddError($"revert needs an id such as 41, or a rising range such as 41-45, not '{text}'.");
                return default;
            },
        };
        var entry = new Option<bool>("--entry")
        {
            Description = "Take back the whole statement or transaction of that edit.",
        };
        var skip = new Option<bool>("--skip-conflicts")
        {
            Description = "Take back all that no later edit is in the way of, and name the rest.",
        };
        var yes = new Option<bool>("--yes") { Description = "Do it. Without this, revert only shows its plan." };
        return new SiteCommand("revert", "Take back some edits, and keep the later ones.", shell, entry, skip, yes)
            .With(ids)
            .Edits(
                (parsed, _, editor) =>
                {
                    var (first, last) = parsed.GetValue(ids);
                    var isEntry = parsed.GetValue(entry);
                    if (isEntry && first != last)
                    {
                        throw new EditingException("--entry needs one id, not a range.");
                    }

                    Run(
                        editor.History,
                        shell,
                        batches => isEntry ? batches.Of(first) : EditSelection.Between(first, last),
                        parsed.GetValue(yes),
                        parsed.GetValue(skip)
                    );
                }
            );
    }

    /// <summary>The command that takes back the edits from one id to another.</summary>
    public static string For(long first, long last) => $"pagelookup revert {HistoryTable.Ids(first, last)}";

    private static void Run(
        SiteHistory history,
        Shell shell,
        Func<Batches, EditSelection> select,
        bool isConfirmed,
        bool skipsConflicts
    )
    {
        var output = shell.Out;
        UndoPlan plan;
        using (var progress = new Progress(shell, "rows tried"))
        {
            plan = history.RevertSelected(select, isPlan: !isConfirmed, skipsConflicts, progress);
        }

        foreach (var conflict in plan.Skipped)
        {
            output.WriteLine(conflict);
        }

        if (plan.Steps.Count == 0)
        {
            output.WriteLine("Nothing is left of those edits to take back.");
            return;
        }

        output.WritePlan(plan);
        var edits = Wording.Count(plan.Edits, "edit");
        if (plan.Skipped.Count > 0)
        {
            edits += $", apart from {Wording.Count(plan.Skipped.Count, "conflict")}";
        }

        if (plan.Written is var (first, last))
        {
            output.WriteLine($"Took back {edits}. `{For(first, last)} --yes` takes this back.");
            return;
        }

        output.WriteHistory(history.ListSelected(select, EditsShown));
        output.WriteLine($"{Environment.NewLine}Nothing was changed. Add --yes to take back {edits}.");
    }
}

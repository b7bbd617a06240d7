using System.CommandLine;
using PageLookup.Cli.Output;
using PageLookup.Editing;
using PageLookup.Editing.Common;

namespace PageLookup.Cli.Commands;

internal static class HistoryCommand
{
    private const uint EntriesShown = 20;

    public static Command Create(Shell shell)
    {
        var json = SiteCommand.JsonOption();
        var page = new Option<string>("--page") { HelpName = "PAGEID", Description = "Only the edits to this page." };
        var since = TimeOption(
            "--since",
            "Only edits from this UTC time on: 2027-03-01, \"2027-03-01 09:00\", or an age such as 2h or 7d."
        );
        var until = TimeOption("--until", "Only edits up to this time.");
        var limit = new Option<uint?>("--limit")
        {
            HelpName = "N",
            Description =
                $"The most entries to list (default: {EntriesShown}), or in JSON the most rows (default: all).",
        };
        var command = new SiteCommand(
            "history",
            "List the edits, newest first.",
            shell,
            json,
            page,
            since,
            until,
            limit
        ).Edits(
            (parsed, _, editor) =>
            {
                var filter = new HistoryFilter
                {
                    PageId = parsed.GetValue(page),
                    Since = parsed.GetValue(since),
                    Until = parsed.GetValue(until),
                    Limit = parsed.GetValue(limit) ?? (parsed.GetValue(json) ? null : EntriesShown),
                };
                Write(shell.Out, editor.History, filter, parsed.GetValue(json));
            }
        );

        var olderThan = TimeOption("--older-than", "An age such as 90d, or a UTC date.");
        olderThan.Required = true;
        command.Subcommands.Add(
            new SiteCommand("prune", "Forget old edits. They can no longer be undone.", shell, olderThan).Edits(
                (parsed, _, editor) =>
                {
                    var pruned = editor.History.Prune(parsed.GetValue(olderThan)!.Value);
                    shell.Out.WriteLine($"Pruned {Wording.Count(pruned, "edit")}.");
                }
            )
        );
        return command;
    }

    private static void Write(TextWriter output, SiteHistory history, HistoryFilter filter, bool asJson)
    {
        if (asJson)
        {
            JsonArrayWriter.WriteAll(output, history.List(filter));
            return;
        }

        var shown = history.ListBatches(filter);
        foreach (var batch in shown)
        {
            var (first, last, _) = batch.Edits;
            output.WriteBatch(
                batch,
                batch.IsWhole ? RevertCommand.For(first, last) : RevertCommand.For(first, first) + " --entry"
            );
        }

        if (shown.Count == filter.Limit)
        {
            output.WriteLine($"These are the latest {filter.Limit}. --limit shows more.");
        }
    }

    private static Option<DateTime?> TimeOption(string name, string description) =>
        new(name)
        {
            HelpName = "TIME",
            Description = description,
            CustomParser = argument =>
            {
                var text = argument.Tokens[0].Value;
                var minutes = text switch
                {
                    [.., 'm'] => 1,
                    [.., 'h'] => 60,
                    [.., 'd'] => 24 * 60,
                    _ => 0,
                };
                var time =
                    minutes > 0 && Cell.Integer(text[..^1]) is >= 0 and < 100_000 and var age
                        ? DateTime.UtcNow.AddMinutes(-age * minutes)
                        : StoredDate.Parse(text)?.Utc;
                if (time is null)
                {
                    argument.AddError(
                        $"{name} needs a date such as 2027-03-01, or an age such as 30m, 2h or 90d, not '{text}'."
                    );
                }

                return time;
            },
        };
}

using System.CommandLine;
using PageLookup.Cli.Data;
using PageLookup.Cli.Output;
using PageLookup.Data;

namespace PageLookup.Cli.History;

internal static class HistoryCommand
{
    private const int TableRows = 100;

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
            Description = $"The most edits to list (default: {TableRows} in a table, all in JSON).",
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
        ).Runs(
            async (parsed, site, _) =>
            {
                using var editor = site.OpenSite(Access.Read);
                var most = parsed.GetValue(limit) ?? (parsed.GetValue(json) ? long.MaxValue : TableRows);
                var entries = new HistoryStore(editor)
                    .List(parsed.GetValue(page), parsed.GetValue(since), parsed.GetValue(until), most)
                    .Select(HistoryEntry.Of);
                if (parsed.GetValue(json))
                {
                    await shell.Out.WriteJsonAsync(entries.ToAsyncEnumerable());
                    return 0;
                }

                var rows = entries.Select(entry => entry.ToCells()).ToList();
                shell.Out.WriteTable(HistoryEntry.Headings, rows);
                await shell.Out.WriteAsync(
                    rows.Count == most ? $"These are the latest {most}. --limit shows more.{Environment.NewLine}" : ""
                );
                return 0;
            }
        );

        var olderThan = TimeOption("--older-than", "An age such as 90d, or a UTC date.");
        olderThan.Required = true;
        command.Subcommands.Add(
            new SiteCommand("prune", "Forget old edits. They can no longer be undone.", shell, olderThan).Runs(
                (parsed, site) =>
                {
                    using var editor = site.OpenSite(Access.Write);
                    var pruned = Pruning.Run(editor, parsed.GetValue(olderThan)!.Value, site.Options.DefaultLang);
                    shell.Out.WriteLine($"Pruned {Printing.Count(pruned, "edit")}.");
                }
            )
        );
        return command;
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

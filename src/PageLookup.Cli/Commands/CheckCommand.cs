using System.CommandLine;
using PageLookup.Cli.Output;
using PageLookup.Editing;
using PageLookup.Editing.Common;

namespace PageLookup.Cli.Commands;

internal static class CheckCommand
{
    private const int ShownOfEachKind = 25;

    public static Command Create(Shell shell)
    {
        var json = SiteCommand.JsonOption();
        return new SiteCommand(
            "check",
            "Report what is wrong with the rows and templates. It changes nothing, and exits with 1 on errors.",
            shell,
            json
        ).Edits((parsed, _, editor) => RunAsync(editor, shell, parsed.GetValue(json)));
    }

    private static async Task<int> RunAsync(SiteEditor editor, Shell shell, bool asJson)
    {
        var output = shell.Out;
        using var progress = new Progress(shell, "pages checked");
        var counts = new Dictionary<(string Id, Severity Severity), long>();
        var json = new JsonArrayWriter(output);
        await foreach (var finding in editor.CheckAsync(progress))
        {
            var kind = (finding.Id, finding.Severity);
            counts[kind] = counts.GetValueOrDefault(kind) + 1;
            if (asJson)
            {
                json.Add(finding);
            }
            else if (counts[kind] <= ShownOfEachKind)
            {
                Write(output, finding);
            }
        }

        if (asJson)
        {
            json.End();
        }
        else
        {
            WriteSummary(output, counts, progress.Count);
        }

        return counts.Keys.Any(kind => kind.Severity == Severity.Error) ? 1 : 0;
    }

    private static void Write(TextWriter output, Finding finding)
    {
        output.WriteLine($"{Word(finding.Severity), -7}  {finding.Id, -18}  {Wording.OneLine(finding.Row)}");
        output.WriteLine($"         {Wording.OneLine(finding.Message)}");
        output.WriteLine($"         Repair: {Wording.OneLine(finding.Repair)}");
        output.WriteLine();
    }

    private static void WriteSummary(
        TextWriter output,
        Dictionary<(string Id, Severity Severity), long> counts,
        long pages
    )
    {
        if (counts.Count > 0)
        {
            var more = $"the first {ShownOfEachKind} are above, and --json lists all";
            output.WriteTable(
                ["finding", "level", "count", ""],
                counts.Select(count =>
                    new[]
                    {
                        count.Key.Id,
                        Word(count.Key.Severity),
                        $"{count.Value}",
                        count.Value > ShownOfEachKind ? more : "",
                    }
                )
            );
        }

        string Total(Severity severity) =>
            Wording.Count(
                counts.Where(count => count.Key.Severity == severity).Sum(count => count.Value),
                Word(severity)
            );

        output.WriteLine(
            $"Checked {Wording.Count(pages, "page")}: {Total(Severity.Error)}, {Total(Severity.Warning)}."
        );
    }

    private static string Word(Severity severity) => severity == Severity.Error ? "error" : "warning";
}

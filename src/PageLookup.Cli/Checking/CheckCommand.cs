using System.CommandLine;
using PageLookup.Cli.Data;
using PageLookup.Cli.Output;
using PageLookup.Cli.Serving;

namespace PageLookup.Cli.Checking;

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
        ).Runs((parsed, site, _) => RunAsync(site, parsed.GetValue(json)));
    }

    private static async Task<int> RunAsync(SiteConfiguration configuration, bool asJson)
    {
        var output = configuration.Shell.Out;
        await using var site = await OfflineSite.OpenAsync(configuration);
        var editor = site.Editor;
        using var progress = new Progress(configuration.Shell, "pages checked");
        var (queries, repairs) = (new CheckQueries(editor), new Repairs(editor));
        var findings = new SchemaChecks(editor)
            .Run()
            .Concat(new StructureChecks(queries, repairs).Run())
            .Concat(new ContentChecks(queries, repairs, site).Run())
            .ToAsyncEnumerable()
            .Concat(new RedirectChecks(repairs, site).RunAsync())
            .Concat(new RenderChecks(queries, repairs, site, progress).RunAsync());

        var counts = new Dictionary<(string Id, Severity Severity), long>();
        long Count(Finding finding) =>
            counts[(finding.Id, finding.Severity)] = counts.GetValueOrDefault((finding.Id, finding.Severity)) + 1;
        long Total(Severity severity) =>
            counts.Where(count => count.Key.Severity == severity).Sum(count => count.Value);
        if (asJson)
        {
            await output.WriteJsonAsync(findings.Where(finding => Count(finding) > 0));
            return Total(Severity.Error) > 0 ? 1 : 0;
        }

        await foreach (var finding in findings.Where(finding => Count(finding) <= ShownOfEachKind))
        {
            await output.WriteLineAsync(
                $"{Word(finding.Severity), -7}  {finding.Id, -18}  {Printing.OneLine(finding.Row)}"
            );
            await output.WriteLineAsync($"         {Printing.OneLine(finding.Message)}");
            await output.WriteLineAsync($"         Repair: {Printing.OneLine(finding.Repair)}{Environment.NewLine}");
        }

        if (counts.Count > 0)
        {
            output.WriteTable(
                ["finding", "level", "count", ""],
                counts.Select(count =>
                    new[]
                    {
                        count.Key.Id,
                        Word(count.Key.Severity),
                        $"{count.Value}",
                        count.Value > ShownOfEachKind
                            ? $"the first {ShownOfEachKind} are above, and --json lists all"
                            : "",
                    }
                )
            );
        }

        var (errors, warnings) = (
            Printing.Count(Total(Severity.Error), "error"),
            Printing.Count(Total(Severity.Warning), "warning")
        );
        await output.WriteLineAsync($"Checked {Printing.Count(progress.Count, "page")}: {errors}, {warnings}.");
        return Total(Severity.Error) > 0 ? 1 : 0;
    }

    private static string Word(Severity severity) => severity == Severity.Error ? "error" : "warning";
}

using System.CommandLine;
using PageLookup.Editing;

namespace PageLookup.Cli.Commands;

internal static class InitCommand
{
    public static Command Create(Shell shell)
    {
        var dryRun = new Option<bool>("--dry-run") { Description = "Print the SQL and change nothing." };
        return new SiteCommand(
            "init",
            "Create the tables, or add drafts, redirects and history to a classic database. It is safe to repeat.",
            shell,
            dryRun
        ).Edits((parsed, site, editor) => Run(site, editor, parsed.GetValue(dryRun)));
    }

    private static void Run(SiteConfiguration site, SiteEditor editor, bool isDryRun)
    {
        string Report(string state) => $"The database {site.Database} is {state}, in format {FormatVersion.Current}.";

        var output = site.Shell.Out;
        if (isDryRun)
        {
            output.WriteLine(editor.InitScript() is { Length: > 0 } script ? script : "-- " + Report("up to date"));
            return;
        }

        var result = editor.Init();
        foreach (var notice in result.Notices)
        {
            output.WriteLine(notice);
        }

        output.WriteLine(Report(result.WasUpToDate ? "up to date" : "ready"));
    }
}

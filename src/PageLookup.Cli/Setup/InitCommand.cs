using System.CommandLine;
using System.Text;
using PageLookup.Cli.Data;
using PageLookup.Data;

namespace PageLookup.Cli.Setup;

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
        ).Runs((parsed, site) => Run(site, parsed.GetValue(dryRun)));
    }

    private static void Run(SiteConfiguration site, bool isDryRun)
    {
        var output = site.Shell.Out;
        var isAbsent = site.Database.File is { } file && !File.Exists(file);
        using var editor =
            isDryRun && isAbsent
                ? new Editor(DatabaseAddress.Sqlite(":memory:"), Access.Create, site.Options.Prefix, Encoding.UTF8)
                : new Editor(site.Database, isDryRun ? Access.Read : Access.Create, site.Options.Prefix, Encoding.UTF8);

        // The triggers would name a column that is not there, and every edit would fail.
        if (
            editor.Schema.Pages.Exists
            && editor.Schema.Lacks is { } lacking
            && lacking.StartsWith("column", StringComparison.Ordinal)
        )
        {
            throw new ToolException(
                $"The database {site.Database} has no {lacking}, so it is not a site that init can upgrade."
            );
        }

        var steps = new MigrationPlanner(editor).Plan();
        if (steps.Count == 0)
        {
            output.WriteLine(
                $"{(isDryRun ? "-- " : "")}The database {site.Database} is up to date, in format {FormatVersion.Current}."
            );
        }
        else if (isDryRun)
        {
            output.WriteLine(Migration.Script(editor.Dialect, steps));
        }
        else
        {
            Migration.Run(editor, steps).ForEach(output.WriteLine);
            output.WriteLine($"The database {site.Database} is ready, in format {FormatVersion.Current}.");
        }
    }
}

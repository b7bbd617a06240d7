using System.CommandLine;
using PageLookup.Cli.Databases;
using PageLookup.Cli.Output;
using PageLookup.Editing;
using PageLookup.Editing.Common;

namespace PageLookup.Cli.Commands;

/// <summary><c>import</c> and <c>copy</c>.</summary>
internal static class ImportCommands
{
    private const int ShownOfEachKind = 10;

    public static Command Import(Shell shell)
    {
        var folder = new Argument<string>("DIR")
        {
            Description = "The root of a Hugo or Jekyll site, or a folder of Markdown.",
        };
        var file = new Argument<string>("FILE") { Description = "The XML file from Tools and then Export." };
        return new Command("import", "Move a site in. Without --update, it changes no page or file that is there.")
        {
            Create(shell, "markdown", "Move in a site of Hugo's or Jekyll's, or a folder of Markdown.", folder),
            Create(shell, "wordpress", "Move in an export of WordPress.", file),
            MergeCommands.ImportQuery(shell),
        };
    }

    public static Command Copy(Shell shell)
    {
        var to = new Option<string>("--to")
        {
            HelpName = "DATABASE",
            Required = true,
            Description = "An empty database, named as for --db.",
        };
        return new SiteCommand("copy", "Copy the site to another database, of any kind.", shell, to).Edits(
            (parsed, _, editor) =>
            {
                var target = DatabaseAddress.Parse(parsed.GetRequiredValue(to), shell);
                using var progress = new Progress(shell, "rows copied");
                var result = editor.CopyTo(target, progress);
                shell.Out.WriteTable(
                    ["table", "rows"],
                    result.Rows.Select(table => new[] { table.Key, Cell.Text(table.Value) })
                );
                shell.Out.WriteLine(string.Join(Environment.NewLine, result.Notes));
                shell.Out.WriteLine(
                    $"Copied and verified {Wording.Count(result.Rows.Values.Sum(), "row")} in {target}."
                );
            }
        );
    }

    private static SiteCommand Create(Shell shell, string name, string description, Argument<string> source)
    {
        var dryRun = new Option<bool>("--dry-run") { Description = "Print the report, and write nothing." };
        var all = new Option<bool>("--all")
        {
            Description = $"List everything, and not only {ShownOfEachKind} of each kind.",
        };
        var update = new Option<bool>("--update") { Description = "Also take what has changed, moved or gone there." };
        var built = new Option<string>("--built")
        {
            HelpName = "PATH",
            Description = "Compare with the old site's built folder, or with its sitemap file.",
        };
        var flags = new MergeFlags(shell);
        var isMarkdown = name == "markdown";
        return new SiteCommand(name, description, shell, dryRun, all, built, update, flags.Prefer, flags.Yes)
            .With(source)
            .Edits(
                (parsed, site, editor) =>
                {
                    var path = shell.PathOf(parsed.GetRequiredValue(source));
                    var files = shell.PathOf(site.Own.StaticRoot);
                    var old = isMarkdown ? OldSite.Markdown(path, files) : OldSite.WordPress(path);
                    old.Built = parsed.GetValue(built) is { } typed ? shell.PathOf(typed) : null;
                    var isDryRun = parsed.GetValue(dryRun);
                    if (parsed.GetValue(update))
                    {
                        var options = flags.Read(parsed, isDryRun);
                        flags.Run(parsed, () => editor.Update(old, options));
                        return;
                    }

                    ImportReport report;
                    using (var progress = new Progress(shell, "pages imported"))
                    {
                        report = editor.Import(old, isDryRun, progress);
                    }

                    new ImportSummary(shell.Out, report, parsed.GetValue(all) ? int.MaxValue : ShownOfEachKind).Write();
                }
            );
    }
}

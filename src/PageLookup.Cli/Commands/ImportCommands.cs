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
        var flags = new MergeFlags(shell);
        var isMarkdown = name == "markdown";
        return new SiteCommand(name, description, shell, dryRun, all, update, flags.Prefer, flags.Yes)
            .With(source)
            .Edits(
                (parsed, site, editor) =>
                {
                    var path = shell.PathOf(parsed.GetRequiredValue(source));
                    var files = shell.PathOf(site.Own.StaticRoot);
                    var isDryRun = parsed.GetValue(dryRun);
                    if (parsed.GetValue(update))
                    {
                        var options = flags.Read(parsed, isDryRun);
                        flags.Run(parsed, () =>
                            isMarkdown
                                ? editor.UpdateFromMarkdown(path, files, options)
                                : editor.UpdateFromWordPress(path, options)
                        );
                        return;
                    }

                    ImportReport report;
                    using (var progress = new Progress(shell, "pages imported"))
                    {
                        report = isMarkdown
                            ? editor.ImportMarkdown(path, files, isDryRun, progress)
                            : editor.ImportWordPress(path, isDryRun, progress);
                    }

                    Write(shell.Out, report, parsed.GetValue(all) ? int.MaxValue : ShownOfEachKind);
                    if (report.DifferingPages > 0)
                    {
                        var pages = Wording.Count(report.DifferingPages, "page");
                        shell.Out.WriteLine(
                            $"The old site differs in {pages} since the import. --update takes that in."
                        );
                    }

                    shell.Out.WriteLine(
                        report.Edits is var (first, last)
                            ? $"`{RevertCommand.For(first, last)}` takes the rows back. "
                                + "`pagelookup check` finds the links that are broken."
                            : "No row was written."
                    );
                }
            );
    }

    private static void Write(TextWriter output, ImportReport report, int limit)
    {
        void List(string heading, List<string> lines, int shown)
        {
            var rest =
                lines.Count > shown ? [$"and {lines.Count - shown:N0} more, which --all lists"] : Array.Empty<string>();
            output.Write(
                lines.Count == 0
                    ? ""
                    : string.Concat(
                        lines
                            .Take(shown)
                            .Concat(rest)
                            .Select(line => $"  {Wording.OneLine(line)}\n")
                            .Prepend(Wording.OneLine(heading) + "\n")
                    )
            );
        }

        foreach (var same in report.Skipped.GroupBy(file => file.Reason, file => file.Name))
        {
            List($"Skipped {same.Count():N0}: {same.Key}", [.. same], limit);
        }

        var tags = report
            .TagsWithoutTemplate.OrderByDescending(tag => tag.Value)
            .ThenBy(tag => tag.Key, StringComparer.Ordinal);
        List(
            "These show as text until they get a template or are replaced:",
            [.. tags.Select(tag => $"{tag.Value, 5}  {tag.Key}")],
            int.MaxValue
        );
        List("The media:", [.. report.Media], limit);
        List("Notes:", [.. report.Notes], int.MaxValue);
        output.WriteLine(
            $"In all: {Wording.Count(report.Pages, "page")}, {report.ImpliedPages:N0} added as homes and sections, "
                + $"{Wording.Count(report.Files, "file")}, {Wording.Count(report.Redirects, "redirect")}, "
                + $"and {report.Skipped.Count:N0} skipped."
        );
    }
}

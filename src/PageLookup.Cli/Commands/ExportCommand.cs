using System.CommandLine;
using PageLookup.Cli.Output;
using PageLookup.Editing;
using PageLookup.Editing.Common;

namespace PageLookup.Cli.Commands;

internal static class ExportCommand
{
    public static Command Create(Shell shell)
    {
        var folder = new Argument<string>("DIR") { Description = "The folder to write to." };
        var slash = new Option<bool>("--trailing-slash")
        {
            Description = "End links to pages with a slash, so that a plain static host need not redirect them.",
        };
        var full = new Option<bool>("--full")
        {
            Description = "Render every page, and not only those that have changed.",
        };
        ExportOptions OptionsOf(ParseResult parsed) =>
            new()
            {
                Folder = shell.PathOf(parsed.GetRequiredValue(folder)),
                TrailingSlash = parsed.GetValue(slash),
                Full = parsed.GetValue(full),
            };

        return new SiteCommand("export", "Write the whole site as static files.", shell, slash, full)
            .With(folder)
            .Edits((parsed, site, editor) => RunAsync(site, editor, OptionsOf(parsed)));
    }

    private static async Task<int> RunAsync(SiteConfiguration site, SiteEditor editor, ExportOptions options)
    {
        var shell = site.Shell;
        using var progress = new Progress(shell, "files written");
        var result = await editor.ExportWithAsync(options, progress);
        foreach (var sentence in result.LeftOut)
        {
            shell.Error.WriteLine(Wording.OneLine(sentence));
        }

        if (Origins.StatedIn(site.Options) is null)
        {
            shell.Error.WriteLine(
                $"Absolute URLs start with {SiteConfiguration.DefaultUrl}. Give the site's own with --base-url."
            );
        }

        if (result.SearchPages > 0)
        {
            var pages = Wording.Count(result.SearchPages, "search page");
            shell.Error.WriteLine(
                $"A static host cannot search, so {pages} will find nothing. "
                    + $"The manual shows how to use Pagefind there."
            );
        }

        if (result.FormPages > 0)
        {
            var pages = Wording.Count(result.FormPages, "page");
            shell.Error.WriteLine($"A static host cannot take a post, so the forms on {pages} will not work there.");
        }

        if (result.PrivatePages > result.SearchPages)
        {
            var pages = Wording.Count(result.PrivatePages - result.SearchPages, "page");
            shell.Error.WriteLine($"The files have no visitor's request, which {pages} would read on a server.");
        }

        if (result.ExpiresAt is { } next)
        {
            shell.Error.WriteLine($"A page is published or withdrawn at {Cell.Text(next)} UTC. Export again then.");
        }

        if (result.WhyAllWereRendered is { } cause)
        {
            shell.Error.WriteLine($"Every page was rendered, because {cause}.");
        }

        var root = Path.TrimEndingDirectorySeparator(options.Folder);
        var removed = result.Removed > 0 ? $", and removed {result.Removed} of an earlier export" : "";
        shell.Out.WriteLine($"Wrote {Wording.Count(result.Files, "file")} to {root}{removed}.");
        if (result.Unchanged > 0)
        {
            var all = Wording.Count(result.Files + result.Unchanged, "file");
            shell.Out.WriteLine(
                $"Rendered {result.Rendered} of the site's {all}, and left {result.Unchanged} untouched."
            );
        }
        return 0;
    }
}

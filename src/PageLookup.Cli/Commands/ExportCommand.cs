using System.CommandLine;
using PageLookup.Cli.Output;
using PageLookup.Common;
using PageLookup.Editing;
using PageLookup.Editing.Common;

namespace PageLookup.Cli.Commands;

internal static class ExportCommand
{
    public static Command Create(Shell shell)
    {
        var folder = new Argument<string>("DIR") { Description = "The folder to write to." };
        return new SiteCommand("export", "Write the whole site as static files.", shell)
            .With(folder)
            .Edits((parsed, site, editor) => RunAsync(site, editor, shell.PathOf(parsed.GetRequiredValue(folder))));
    }

    private static async Task<int> RunAsync(SiteConfiguration site, SiteEditor editor, string path)
    {
        var shell = site.Shell;
        using var progress = new Progress(shell, "files written");
        var result = await editor.ExportAsync(path, progress);
        if (site.Options.BaseUrl is null)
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

        if (result.PrivatePages > result.SearchPages)
        {
            var pages = Wording.Count(result.PrivatePages - result.SearchPages, "page");
            shell.Error.WriteLine($"The files have no visitor's request, which {pages} would read on a server.");
        }

        if (result.ExpiresAt is { } next)
        {
            shell.Error.WriteLine($"A page is published or withdrawn at {Cell.Text(next)} UTC. Export again then.");
        }

        var root = Path.TrimEndingDirectorySeparator(path);
        var removed = result.Removed > 0 ? $", and removed {result.Removed} of an earlier export" : "";
        shell.Out.WriteLine($"Wrote {Wording.Count(result.Files, "file")} to {root}{removed}.");
        return 0;
    }
}

using System.CommandLine;
using PageLookup.Cli.Output;
using PageLookup.Cli.Serving;

namespace PageLookup.Cli.Exporting;

internal static class ExportCommand
{
    public static Command Create(Shell shell)
    {
        var folder = new Argument<string>("DIR") { Description = "The folder to write to." };
        return new SiteCommand("export", "Write the whole site as static files.", shell)
            .With(folder)
            .Runs(
                (parsed, site, cancellation) =>
                    RunAsync(site, shell.PathOf(parsed.GetRequiredValue(folder)), cancellation)
            );
    }

    private static async Task<int> RunAsync(
        SiteConfiguration configuration,
        string path,
        CancellationToken cancellation
    )
    {
        var (shell, root) = (configuration.Shell, Path.TrimEndingDirectorySeparator(path));
        await using var site = await OfflineSite.OpenAsync(configuration);
        if (site.SourceFolders.Any(source => source.Root == root || source.Contains(root)))
        {
            throw new ToolException(
                $"{root} is within the templates or StaticRoot, where its files would be taken for the site's own. Name another folder."
            );
        }

        using var export = new Export(site, new ExportFolder(root));
        await export.PlanAsync();

        using var progress = new Progress(shell, "files written");
        var deleted = await export.WriteAsync(progress, cancellation);
        if (configuration.Options.BaseUrl is null)
        {
            await shell.Error.WriteLineAsync(
                $"Absolute URLs start with {SiteConfiguration.DefaultUrl}. Give the site's own with --base-url."
            );
        }

        var removed = deleted > 0 ? $", and removed {deleted} of an earlier export" : "";
        await shell.Out.WriteLineAsync($"Wrote {Printing.Count(progress.Count, "file")} to {root}{removed}.");
        return 0;
    }
}

using System.Collections.Concurrent;
using System.CommandLine;
using System.Text;
using PageLookup.Cli.Data;
using PageLookup.Cli.Output;
using PageLookup.Cli.Serving;
using PageLookup.Pages;
using PageLookup.Rendering;

namespace PageLookup.Cli.Exporting;

internal static class ExportCommand
{
    private const string RedirectsFile = "_redirects";
    private const int ProblemsShown = 20;

    public static Command Create(Shell shell)
    {
        var folder = new Argument<string>("DIR") { Description = "The folder to write to." };
        return new SiteCommand("export", "Write the whole site as static files.", shell).With(folder)
            .Runs((parsed, site, cancellation) => RunAsync(site, Path.TrimEndingDirectorySeparator(shell.PathOf(parsed.GetRequiredValue(folder))), cancellation));
    }

    private static async Task<int> RunAsync(SiteConfiguration configuration, string root, CancellationToken cancellation)
    {
        var shell = configuration.Shell;
        await using var site = await OfflineSite.OpenAsync(configuration);
        if (site.Get<TemplateSettings>().Folders.Append(new Folder(shell.PathOf(configuration.Own.StaticRoot))).Any(source => source.Root == root || source.Contains(root)))
        {
            throw new ToolException($"{root} is within the templates or StaticRoot, where its files would be taken for the site's own. Name another folder.");
        }

        var (folder, claims) = (new ExportFolder(root), new FileClaims());
        using var items = new ItemSpool();
        ThrowIfAny(await PlanAsync(configuration, site, folder, claims, items), "Nothing was written.");

        var hasRedirects = items.Read().Any(item => item.From is not null) && folder.Refusal(RedirectsFile) is null && claims.TryAdd(RedirectsFile);
        var deleted = folder.Begin(claims, items.Read().Select(item => item.File).Concat(hasRedirects ? [RedirectsFile] : []));
        if (hasRedirects)
        {
            using var rules = new StreamWriter(folder.Create(RedirectsFile), new UTF8Encoding(encoderShouldEmitUTF8Identifier: false));
            foreach (var item in items.Read().Where(item => item.From is not null))
            {
                rules.Write($"{item.From} {item.Source} 301\n");
            }
        }

        using var progress = new Progress(shell, "files written");
        ThrowIfAny(await WriteAsync(new ItemWriter(site, folder), items, progress, cancellation), "The other files were written.");
        if (configuration.Options.BaseUrl is null)
        {
            await shell.Error.WriteLineAsync($"Absolute URLs start with {SiteConfiguration.DefaultUrl}. Give the site's own with --base-url.");
        }

        await shell.Out.WriteLineAsync($"Wrote {Printing.Count(progress.Count, "file")} to {root}{(deleted > 0 ? $", and removed {deleted} of an earlier export" : "")}.");
        return 0;
    }

    private static async Task<List<string>> PlanAsync(SiteConfiguration configuration, OfflineSite site, ExportFolder folder, FileClaims claims, ItemSpool items)
    {
        using var editor = configuration.OpenSite(Access.Read);
        List<string> problems = [];
        claims.TryAdd(ExportFolder.ListName);
        await foreach (var item in new ExportPlan(site, new CheckQueries(editor)).ItemsAsync().TakeWhile(_ => problems.Count < ProblemsShown))
        {
            var fault = !FileClaims.IsValid(item.File) || (item.Kind == ItemKind.Page && !PageIds.IsReachable(item.Source)) ? "cannot be a file name"
                : !claims.TryAdd(item.File) ? $"collides with {Rival(items, item)} as the file {item.File}"
                : null;
            if ((fault is null ? folder.Refusal(item.File) : item.GivesWay ? null : $"The page '{item.Source}' {fault}.") is { } problem)
            {
                problems.Add(problem);
            }
            else if (fault is null)
            {
                items.Add(item);
            }
        }

        return problems;
    }

    private static string Rival(ItemSpool items, ExportItem item)
    {
        static bool Overlaps(string a, string b) => (a + "/").StartsWith(b + "/", StringComparison.OrdinalIgnoreCase);
        return item.GivesWay ? "" : $"'{items.Read().FirstOrDefault(other => Overlaps(other.File, item.File) || Overlaps(item.File, other.File))?.Source ?? ExportFolder.ListName}'";
    }

    private static async Task<List<string>> WriteAsync(ItemWriter writer, ItemSpool items, Progress progress, CancellationToken cancellation)
    {
        var problems = new ConcurrentQueue<string>();
        await Parallel.ForEachAsync(items.Read().Chunk(64), cancellation, async (batch, token) =>
        {
            foreach (var item in batch)
            {
                try
                {
                    await writer.WriteAsync(item, token);
                }
                catch (TemplateException error) when (problems.Count < ProblemsShown)
                {
                    problems.Enqueue($"{item.File} cannot be rendered: {error.Message}");
                }
            }

            progress.Advance(batch.Length);
        });
        return [.. problems];
    }

    private static void ThrowIfAny(List<string> problems, string outcome)
    {
        if (problems.Count > 0)
        {
            throw new ToolException(string.Join(Environment.NewLine, problems.Distinct().Select(Printing.OneLine).Append(outcome)));
        }
    }
}

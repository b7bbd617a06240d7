using System.Collections.Concurrent;
using System.Text;
using PageLookup.Cli.Output;
using PageLookup.Cli.Serving;
using PageLookup.Pages;

namespace PageLookup.Cli.Exporting;

/// <summary>One export, in three steps: every name is checked, the folder is made ready, and the files are written.</summary>
internal sealed class Export(OfflineSite site, ExportFolder folder) : IDisposable
{
    private const string RedirectsFile = "_redirects";
    private const int ProblemsShown = 20;

    private readonly FileClaims claims = new();
    private readonly ItemSpool items = new();

    /// <exception cref="ToolException">A file cannot be written.</exception>
    public async Task PlanAsync()
    {
        List<string> problems = [];
        claims.TryAdd(ExportFolder.ListName);
        claims.TryAdd(ExportFolder.ScratchName);
        await foreach (var item in new ExportPlan(site).ItemsAsync())
        {
            if (Admit(item) is { } problem)
            {
                problems.Add(problem);
            }

            if (problems.Count == ProblemsShown)
            {
                break;
            }
        }

        ThrowIfAny(problems, "Nothing was written.");
    }

    /// <returns>How many files of an earlier export were deleted.</returns>
    /// <exception cref="ToolException">A page cannot be rendered.</exception>
    public async Task<int> WriteAsync(Progress progress, CancellationToken cancellation)
    {
        var hasRules = items.HasRedirects && folder.Refusal(RedirectsFile) is null && claims.TryAdd(RedirectsFile);
        try
        {
            var deleted = folder.Begin(
                claims,
                items.Read().Select(item => item.File).Concat(hasRules ? [RedirectsFile] : [])
            );
            if (hasRules)
            {
                await folder.WriteAsync(RedirectsFile, WriteRulesAsync);
            }

            await WriteItemsAsync(progress, cancellation);
            return deleted + folder.Finish(claims);
        }
        finally
        {
            folder.RemoveScratch();
        }
    }

    private async Task WriteRulesAsync(Stream file)
    {
        await using var rules = new StreamWriter(file, new UTF8Encoding(), leaveOpen: true);
        foreach (var item in items.Read().Where(item => item.From is not null))
        {
            await rules.WriteAsync($"{item.From} {item.Source} 301\n");
        }
    }

    private async Task WriteItemsAsync(Progress progress, CancellationToken cancellation)
    {
        var problems = new ConcurrentQueue<string>();
        await Parallel.ForEachAsync(items.Read().Chunk(OfflineSite.BatchSize), cancellation, async (batch, token) =>
        {
            var writer = await ItemWriter.ForAsync(batch, site, folder);
            foreach (var item in batch)
            {
                try
                {
                    await writer.WriteAsync(item, token);
                }
                catch (TemplateException error)
                {
                    if (problems.Count < ProblemsShown)
                    {
                        problems.Enqueue($"{item.File} cannot be rendered: {error.Message}");
                    }
                }
            }

            progress.Advance(batch.Length);
        });
        ThrowIfAny([.. problems], "The other files were written, and no earlier one was removed.");
    }

    public void Dispose() => items.Dispose();

    private static void ThrowIfAny(List<string> problems, string outcome)
    {
        if (problems.Count > 0)
        {
            throw new ToolException(
                string.Join(Environment.NewLine, problems.Distinct().Select(Printing.OneLine).Append(outcome))
            );
        }
    }

    // Adds the item to the list, or says what stops the export. An item that gives way is left out instead.
    private string? Admit(ExportItem item)
    {
        if (!FileClaims.IsValid(item.File) || (item.Kind == ItemKind.Page && !PageIds.IsReachable(item.Source)))
        {
            return item.GivesWay ? null : $"The page '{item.Source}' cannot be a file name.";
        }

        if (!claims.TryAdd(item.File))
        {
            return item.GivesWay
                ? null
                : $"The page '{item.Source}' collides with '{RivalOf(item)}' as the file {item.File}.";
        }

        var refusal = folder.Refusal(item.File);
        if (refusal is null)
        {
            items.Add(item);
        }

        return refusal;
    }

    private string RivalOf(ExportItem item)
    {
        static bool Overlaps(string a, string b) => (a + "/").StartsWith(b + "/", StringComparison.OrdinalIgnoreCase);
        return items
            .Read()
            .FirstOrDefault(other => Overlaps(other.File, item.File) || Overlaps(item.File, other.File))
            ?.Source
            ?? ExportFolder.ListName;
    }
}

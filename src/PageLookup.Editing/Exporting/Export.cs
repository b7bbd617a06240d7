using System.Text;
using PageLookup.Editing.Exporting.Records;
using PageLookup.Editing.Offline;
using PageLookup.Pages.Lists;
using PageLookup.Rendering;

namespace PageLookup.Editing.Exporting;

/// <summary>
/// The export of one origin: every name is checked, the folder is made ready, and the files are written.
/// </summary>
internal sealed class Export(OfflineSite site, ExportFolder folder, ExportResult result) : IDisposable
{
    private const string RedirectsFile = "_redirects";
    private const string HeadersFile = "_headers";

    private readonly FileClaims claims = new();
    private readonly ItemSpool items = new();

    public ExportFolder Folder => folder;

    /// <exception cref="EditingException">A file cannot be written.</exception>
    public async Task PlanAsync()
    {
        List<string> problems = [];
        claims.TryAdd(ExportFolder.ListName);
        claims.TryAdd(ExportFolder.ScratchName);
        await foreach (var item in new ExportPlan(site, result).ItemsAsync())
        {
            if (Admit(item) is { } problem)
            {
                problems.Add(problem);
            }

            if (problems.Count == ExportRun.ProblemsShown)
            {
                break;
            }
        }

        ThrowIfAny(problems, "Nothing was written.");
    }

    /// <returns>A sentence for each of the first pages that cannot be rendered.</returns>
    public async Task<List<string>> WriteAsync(Traces traces, IProgress<int>? progress, CancellationToken cancellation)
    {
        var forHost = HostFiles().Where(file => Claim(file.Name)).ToList();
        var names = Files().Select(item => item.File).Concat(forHost.Select(file => file.Name));
        try
        {
            var deleted = folder.Begin(claims, names);
            foreach (var (name, lines) in forHost)
            {
                await folder.WriteAsync(name, file => WriteLinesAsync(file, lines));
            }

            var run = new ExportRun(site, folder, claims, traces, result);
            var problems = await run.RunAsync(Batches(), progress, cancellation);
            if (problems.Count > 0)
            {
                folder.RemoveWithdrawn(claims, IsPictureOrListing);
            }
            else
            {
                result.Removed += deleted + folder.Finish(claims, names.Concat(run.LateFiles));
            }

            return problems;
        }
        finally
        {
            folder.RemoveScratch();
        }
    }

    public void Dispose() => items.Dispose();

    public static void ThrowIfAny(List<string> problems, string outcome)
    {
        if (problems.Count > 0)
        {
            throw new EditingException(
                string.Join(Environment.NewLine, problems.Distinct().Select(Wording.OneLine).Append(outcome))
            );
        }
    }

    private static bool IsPictureOrListing(string file) =>
        file.StartsWith(GeneratedFile.Folder, StringComparison.Ordinal)
        || Listing.Parse(file[..(file.LastIndexOf('/') + 1)]) is not null;

    private static async Task WriteLinesAsync(Stream file, IEnumerable<string> lines)
    {
        await using var writer = new StreamWriter(file, new UTF8Encoding(), leaveOpen: true);
        foreach (var line in lines)
        {
            await writer.WriteAsync(line + "\n");
        }
    }

    private IEnumerable<ExportItem> Files() => items.Read().Where(item => item.Kind != ItemKind.Rule);

    // The sitemap takes longest, so it starts first.
    private IEnumerable<ExportItem[]> Batches()
    {
        var sitemaps = Files().Where(item => item.Kind == ItemKind.Sitemap).Chunk(1);
        return sitemaps.Concat(Files().Where(item => item.Kind != ItemKind.Sitemap).Chunk(OfflineSite.BatchSize));
    }

    // They are in the form that Netlify and Cloudflare Pages read.
    private IEnumerable<(string Name, IEnumerable<string> Lines)> HostFiles()
    {
        if (items.HasRedirects)
        {
            yield return (RedirectsFile, items.Read().Select(item => item.Rule).OfType<string>());
        }

        if (site.Options.Headers.Count > 0)
        {
            var byPath = site.Options.Headers.GroupBy(rule => rule.Path);
            yield return (HeadersFile, byPath.SelectMany(HostLinesOf));
        }
    }

    private IEnumerable<string> HostLinesOf(IEnumerable<HeaderRule> ofOnePath)
    {
        var path = site.Urls.Folder + string.Join('*', ofOnePath.First().Parts.Select(PageIds.Encode));
        return ofOnePath.Select(rule => $"  {rule.Name}: {rule.Value}").Prepend(path);
    }

    private bool Claim(string file)
    {
        if (folder.Refusal(file) is { } refusal)
        {
            result.LeaveOut(refusal);
            return false;
        }

        return claims.TryAdd(file);
    }

    // Adds the item to the list, or says what stops the export. An optional item is left out instead.
    private string? Admit(ExportItem item)
    {
        if (item.Kind == ItemKind.Rule)
        {
            items.Add(item);
            return null;
        }

        if (!FilePaths.IsValid(item.File) || (item.Kind == ItemKind.Page && !PageIds.IsReachable(item.Source)))
        {
            return item.IsOptional ? null : $"The page '{item.Source}' cannot be a file name.";
        }

        if (!claims.TryAdd(item.File))
        {
            return item.IsOptional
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

using System.Collections.Concurrent;
using System.Text;
using PageLookup.Editing.Offline;
using PageLookup.Pages.Lists;
using PageLookup.Rendering;

namespace PageLookup.Editing.Exporting;

/// <summary>
/// The export of one origin: every name is checked, the folder is made ready, and the files are written.
/// </summary>
internal sealed class Export(OfflineSite whole, SiteUrls urls, ExportFolder folder, ExportResult result) : IDisposable
{
    private const string RedirectsFile = "_redirects";
    private const int ProblemsShown = 20;

    private readonly FileClaims claims = new();
    private readonly ItemSpool items = new();
    private readonly ConcurrentDictionary<string, GeneratedFile> pictures = new(StringComparer.Ordinal);

    private OfflineSite Site => field ??= whole.With(urls, picture => pictures.TryAdd(picture.Path, picture));

    /// <exception cref="EditingException">A file cannot be written.</exception>
    public async Task PlanAsync()
    {
        List<string> problems = [];
        claims.TryAdd(ExportFolder.ListName);
        claims.TryAdd(ExportFolder.ScratchName);
        await foreach (var item in new ExportPlan(Site, result).ItemsAsync())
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

    /// <exception cref="EditingException">A page cannot be rendered.</exception>
    public async Task WriteAsync(IProgress<int>? progress, CancellationToken cancellation)
    {
        var hasRules = items.HasRedirects && folder.Refusal(RedirectsFile) is null && claims.TryAdd(RedirectsFile);
        try
        {
            var names = Files().Select(item => item.File);
            var deleted = folder.Begin(claims, hasRules ? names.Append(RedirectsFile) : names);
            if (hasRules)
            {
                await folder.WriteAsync(RedirectsFile, WriteRulesAsync);
            }

            await WriteItemsAsync(progress, cancellation);
            result.Removed += deleted + folder.Finish(claims);
        }
        finally
        {
            folder.RemoveScratch();
        }
    }

    private IEnumerable<ExportItem> Files() => items.Read().Where(item => item.Kind != ItemKind.Rule);

    // The sitemap takes longest, so it starts first.
    private IEnumerable<ExportItem[]> Batches()
    {
        var sitemaps = Files().Where(item => item.Kind == ItemKind.Sitemap).Chunk(1);
        return sitemaps.Concat(Files().Where(item => item.Kind != ItemKind.Sitemap).Chunk(OfflineSite.BatchSize));
    }

    private async Task WriteRulesAsync(Stream file)
    {
        await using var rules = new StreamWriter(file, new UTF8Encoding(), leaveOpen: true);
        foreach (var item in items.Read().Where(item => item.Rule is not null))
        {
            await rules.WriteAsync(item.Rule + "\n");
        }
    }

    private async Task WriteItemsAsync(IProgress<int>? progress, CancellationToken cancellation)
    {
        var problems = new ConcurrentQueue<string>();
        await Parallel.ForEachAsync(Batches(), cancellation, async (batch, token) =>
        {
            var writer = new ItemWriter(Site, folder, result, file => AdmitLate(file, problems));
            await writer.LoadAsync(batch);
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

            progress?.Report(batch.Length);
        });
        var admitted = pictures.Values.Where(picture => AdmitLate(picture.Path, problems));
        await Parallel.ForEachAsync(admitted, cancellation, (picture, _) => WritePictureAsync(picture, progress));
        if (!problems.IsEmpty)
        {
            folder.RemoveWithdrawn(claims, IsPictureOrListing);
        }

        ThrowIfAny([.. problems], "The other files were written, and the earlier files of these pages were kept.");
    }

    private static bool IsPictureOrListing(string file) =>
        file.StartsWith(GeneratedFile.Folder, StringComparison.Ordinal)
        || Listing.Parse(file[..(file.LastIndexOf('/') + 1)]) is not null;

    private async ValueTask WritePictureAsync(GeneratedFile picture, IProgress<int>? progress)
    {
        try
        {
            await folder.WriteAsync(picture.Path, picture.Make());
            result.Add(null);
            progress?.Report(1);
        }
        catch (InvalidDataException error)
        {
            result.LeaveOut($"{error.Message} Its resized copies are left out.");
        }
    }

    public void Dispose() => items.Dispose();

    private static void ThrowIfAny(List<string> problems, string outcome)
    {
        if (problems.Count > 0)
        {
            throw new EditingException(
                string.Join(Environment.NewLine, problems.Distinct().Select(Wording.OneLine).Append(outcome))
            );
        }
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

    // Listings and pictures are known only once their page is rendered. They give way to every file that was planned.
    private bool AdmitLate(string file, ConcurrentQueue<string> problems)
    {
        lock (claims)
        {
            if (FilePaths.IsValid(file) && !claims.TryAdd(file))
            {
                return false;
            }

            var refusal = FilePaths.IsValid(file) ? folder.Refusal(file) : $"'{file}' cannot be a file name.";
            if (refusal is null)
            {
                folder.AddToList(file);
            }
            else if (problems.Count < ProblemsShown)
            {
                problems.Enqueue(refusal);
            }

            return refusal is null;
        }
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

using System.Collections.Concurrent;
using PageLookup.Editing.Exporting.Records;
using PageLookup.Editing.Offline;
using PageLookup.Rendering;

namespace PageLookup.Editing.Exporting;

/// <summary>Makes the planned items whose earlier files no longer hold, on all processors.</summary>
internal sealed class ExportRun(
    OfflineSite site,
    ExportFolder folder,
    FileClaims claims,
    Traces traces,
    ExportResult result
)
{
    public const int ProblemsShown = 20;

    // A picture that only unchanged pages name has its file already, and needs no maker.
    private readonly ConcurrentDictionary<string, GeneratedFile?> pictures = new(StringComparer.Ordinal);
    private readonly ConcurrentQueue<string> problems = new();

    /// <summary>The files that the plan did not know.</summary>
    public SortedSet<string> LateFiles { get; } = new(StringComparer.Ordinal);

    /// <returns>A sentence for each of the first files that could not be made.</returns>
    public async Task<List<string>> RunAsync(
        IEnumerable<ExportItem[]> batches,
        IProgress<int>? progress,
        CancellationToken cancellation
    )
    {
        await Parallel.ForEachAsync(batches, cancellation, async (batch, token) =>
        {
            await WriteAsync(Array.FindAll(batch, item => !TryKeep(item)), token);
            progress?.Report(batch.Length);
        });
        var admitted = pictures.Where(picture => Admit(picture.Key));
        await Parallel.ForEachAsync(admitted, cancellation, async (picture, _) =>
        {
            await WritePictureAsync(picture.Key, picture.Value);
            progress?.Report(1);
        });
        return [.. problems];
    }

    private bool TryKeep(ExportItem item)
    {
        if (traces.FindHolding(item.Id) is not { } trace)
        {
            return false;
        }

        var late = trace.Outputs.Select(output => output.File).Where(file => file != item.File).ToList();
        lock (claims)
        {
            if (late.Exists(claims.IsTaken))
            {
                return false;
            }

            late.ForEach(file => Admit(file));
        }

        traces.Keep(item.Id, trace);
        foreach (var output in trace.Outputs)
        {
            result.Add(output.Needs, isRendered: false, isWritten: false);
        }

        foreach (var path in trace.Pictures)
        {
            pictures.TryAdd(path, null);
        }

        return true;
    }

    private async Task WriteAsync(ExportItem[] items, CancellationToken cancellation)
    {
        var pages = Array.FindAll(items, item => item.Kind == ItemKind.Page) is [var first, ..] wanted
            ? await site.Site.LoadBatchAsync(first.InternalId, wanted[^1].InternalId)
            : [];
        foreach (var item in items)
        {
            var trace = new ItemTrace();
            var noting = site.With(site.Urls, picture =>
            {
                pictures[picture.Path] = picture;
                trace.Pictures.Add(picture.Path);
            });
            try
            {
                var writer = new ItemWriter(noting, folder, result, trace, Admit);
                await writer.WriteAsync(item, pages.GetValueOrDefault(item.Source), cancellation);
                trace.AddTo(traces, item.Id);
            }
            catch (TemplateException error)
            {
                Report($"{item.File} cannot be rendered: {error.Message}");
            }
        }
    }

    // Its path stands for its source and its size.
    private async Task WritePictureAsync(string path, GeneratedFile? picture)
    {
        var id = Traces.IdOf(path);
        if (traces.HoldsPart(id))
        {
            traces.KeepPart(id);
            result.Add(ServerNeeds.None, isRendered: false, isWritten: false);
            return;
        }

        try
        {
            var trace = new ItemTrace();
            await new ItemWriter(site, folder, result, trace, Admit).WriteAsync(path, picture!.Make());
            trace.AddTo(traces, id);
        }
        catch (InvalidDataException error)
        {
            result.LeaveOut($"{error.Message} Its resized copies are left out.");
        }
    }

    // Listings and pictures are known only once their page is rendered. They give way to every file that was planned.
    private bool Admit(string file)
    {
        if (!FilePaths.IsValid(file))
        {
            Report($"'{file}' cannot be a file name.");
            return false;
        }

        lock (claims)
        {
            if (!claims.TryAdd(file))
            {
                return false;
            }

            if (folder.Refusal(file) is { } refusal)
            {
                Report(refusal);
                return false;
            }

            folder.AddToList([file]);
            LateFiles.Add(file);
            return true;
        }
    }

    private void Report(string problem)
    {
        if (problems.Count < ProblemsShown)
        {
            problems.Enqueue(problem);
        }
    }
}

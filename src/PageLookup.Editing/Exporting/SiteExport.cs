using PageLookup.Editing.Offline;

namespace PageLookup.Editing.Exporting;

/// <summary>The export of a whole site. With several origins, each has a folder that is named after its host.</summary>
internal sealed class SiteExport(OfflineSite site, string root) : IDisposable
{
    private readonly List<Export> exports = [];
    private readonly ExportResult result = new();

    /// <exception cref="EditingException">A file of any origin cannot be written.</exception>
    public async Task PlanAsync(bool trailingSlash)
    {
        // The plan takes one processor, so another gets the templates and the code that renders them ready.
        var rehearsal = Task.Run(site.Rehearse);
        try
        {
            await PlanOriginsAsync(trailingSlash);
        }
        finally
        {
            await rehearsal;
        }
    }

    private async Task PlanOriginsAsync(bool trailingSlash)
    {
        var main = OfflineSite.MainUrlsOf(site.Site);
        var folders = trailingSlash ? await PageFolders.LoadAsync(site) : null;
        foreach (var origin in main.Origins?.All ?? [main])
        {
            var urls = origin.For(site.Site) with { IsFolder = folders is null ? null : folders.Contains };
            var folder = main.Origins is null ? root : Path.Combine(root, origin.Host.Replace(':', '_'));
            exports.Add(new Export(site, urls, new ExportFolder(folder), result));
            await exports[^1].PlanAsync();
        }
    }

    public async Task<ExportResult> WriteAsync(IProgress<int>? progress, CancellationToken cancellation)
    {
        foreach (var file in site.Files.Folders.SelectMany(folder => folder.LeftOut()))
        {
            result.LeaveOut($"{file.Path} is left out: {file.Reason}.");
        }

        foreach (var export in exports)
        {
            await export.WriteAsync(progress, cancellation);
        }

        return result;
    }

    public void Dispose() => exports.ForEach(export => export.Dispose());
}

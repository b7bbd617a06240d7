using System.Globalization;
using PageLookup.Data.Changes;
using PageLookup.Editing.Exporting.Records;
using PageLookup.Editing.Offline;

namespace PageLookup.Editing.Exporting;

/// <summary>The export of a whole site. With several origins, each has a folder that is named after its host.</summary>
/// <param name="site">The site, which was opened after the history was marked.</param>
/// <param name="options">The options, whose folder is a full path.</param>
/// <param name="history">Says what has changed since the last export.</param>
/// <param name="database">The database's name.</param>
internal sealed class SiteExport(OfflineSite site, ExportOptions options, Bookmarks history, string database)
    : IDisposable
{
    private readonly List<Export> exports = [];
    private readonly ExportResult result = new();
    private PageFolders? folders;

    /// <exception cref="EditingException">
    /// A file of any origin cannot be written, or a page cannot be rendered.
    /// </exception>
    public async Task<ExportResult> RunAsync(IProgress<int>? progress, CancellationToken cancellation)
    {
        // The plan takes one processor, so another gets the templates and the code that renders them ready.
        var preparing = Task.Run(Prepare, cancellation);
        try
        {
            await PlanAsync();
        }
        finally
        {
            await preparing;
        }

        foreach (var file in site.Files.Folders.SelectMany(folder => folder.LeftOut()))
        {
            result.LeaveOut($"{file.Path} is left out: {file.Reason}.");
        }

        var validUntil = site.Site.Snapshot.ValidUntil;
        result.ExpiresAt = validUntil == DateTimeOffset.MaxValue ? null : validUntil;
        var basis = new ExportBasis(
            ExportBasis.ThisProgram,
            database,
            await preparing,
            history.Present,
            validUntil,
            folders?.Ids ?? []
        );
        foreach (var export in exports)
        {
            await WriteAsync(export, basis, progress, cancellation);
        }

        return result;
    }

    public void Dispose() => exports.ForEach(export => export.Dispose());

    /// <returns>The digest of the settings.</returns>
    private string Prepare()
    {
        site.Rehearse();
        return ExportBasis.DigestOf(
            site.Options,
            options.TrailingSlash,
            site.SourceFolders.Select(folder => folder.Root)
        );
    }

    private async Task PlanAsync()
    {
        var main = OfflineSite.MainUrlsOf(site.Site);
        folders = options.TrailingSlash ? await PageFolders.LoadAsync(site) : null;
        foreach (var origin in main.Origins?.All ?? [main])
        {
            var urls = origin.For(site.Site) with { IsFolder = folders is null ? null : folders.Contains };
            var root = main.Origins is null
                ? options.Folder
                : Path.Combine(options.Folder, origin.Host.Replace(':', '_'));
            exports.Add(new Export(site.With(urls), new ExportFolder(root), result));
            await exports[^1].PlanAsync();
        }
    }

    private async Task WriteAsync(
        Export export,
        ExportBasis basis,
        IProgress<int>? progress,
        CancellationToken cancellation
    )
    {
        // The record is not in the export's folder, since that is published.
        var name = Traces.IdOf(export.Folder.Root).ToString("x16", CultureInfo.InvariantCulture);
        var path = Path.Combine(site.CacheFolder, "exports", name);
        var startsAnew = options.Full || !export.Folder.HasExport;
        using var earlier = startsAnew ? null : RecordFile.Open(path);
        var (changes, doubt) = basis.Since(earlier?.Basis, history, site.Site.Snapshot.Now);
        result.WhyAllWereRendered ??= startsAnew ? null : doubt;

        using var next = new RecordWriter(basis);
        var problems = await export.WriteAsync(new Traces(earlier, changes, next), progress, cancellation);
        next.Save(path);
        Export.ThrowIfAny(problems, "The other files were written, and the earlier files of these pages were kept.");
    }
}

using PageLookup.Editing.Content;

namespace PageLookup.Editing.Importing;

/// <summary>Runs a first import or an update of any old site.</summary>
/// <param name="database">The site.</param>
/// <param name="settings">Its settings.</param>
/// <param name="listTemplate">The template for sections, if the site has one.</param>
/// <param name="read">Reads the old site.</param>
/// <param name="staticFolder">Where its files go, if it has any.</param>
internal sealed class Importer(
    EditingDatabase database,
    PageSettings settings,
    string? listTemplate,
    Func<Source> read,
    string? staticFolder
)
{
    public ImportReport Import(bool dryRun, IProgress<int>? progress)
    {
        var (report, wasImported) = Add(dryRun, progress);
        if (wasImported)
        {
            using var connection = database.OpenSite(Access.Read, settings);
            report.DifferingPages = new ImportUpdate(connection, read(), settings, listTemplate).CountDifferences();
        }

        report.Sort();
        return report;
    }

    public MergeResult Update(MergeOptions options, IProgress<int>? progress)
    {
        using var connection = database.OpenSite(options.DryRun ? Access.Read : Access.Write, settings);
        return new ImportUpdate(connection, read(), settings, listTemplate).Run(staticFolder, options, progress);
    }

    private (ImportReport Report, bool WasImported) Add(bool dryRun, IProgress<int>? progress)
    {
        using var connection = database.OpenSite(dryRun ? Access.Read : Access.Write, settings);
        var source = read();
        var store = new ImportStore(connection, dryRun);
        var target = store.Target();
        var writer = new PageWriter(connection, dryRun);
        var placer = new PagePlacer(connection, writer, settings.NotFoundInternalId);
        new SiteImport(source, target, writer, placer, listTemplate, progress).Run(settings.DefaultLang);

        // The files are there before any page that shows them.
        if (staticFolder is not null)
        {
            FileCopies.Run(source, staticFolder, dryRun);
        }

        if (!dryRun && connection.Schema.Baselines.Exists)
        {
            new ImportBaseline(connection, source).Note(target.Imported, store.Imported());
        }

        source.Report.Edits = store.Commit();
        return (
            source.Report,
            source.Pages.Exists(page => !page.IsImplied && target.Imported.ContainsKey(source.MarkOf(page)))
        );
    }
}

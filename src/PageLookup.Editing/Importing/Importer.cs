using PageLookup.Editing.Content;
using PageLookup.Editing.Importing.Markdown;
using PageLookup.Editing.Importing.WordPress;

namespace PageLookup.Editing.Importing;

/// <summary>Runs a first import or an update of any old site.</summary>
/// <param name="database">The site.</param>
/// <param name="settings">Its settings.</param>
/// <param name="templates">Its templates.</param>
/// <param name="old">The old site.</param>
internal sealed class Importer(EditingDatabase database, PageSettings settings, ImportTemplates templates, OldSite old)
{
    public ImportReport Import(bool dryRun, IProgress<int>? progress)
    {
        var (report, wasImported) = Add(dryRun, progress);
        if (wasImported)
        {
            using var connection = database.OpenSite(Access.Read, settings);
            report.DifferingPages = new ImportUpdate(connection, Read().Source, settings, templates).CountDifferences();
        }

        report.Sort();
        return report;
    }

    public MergeResult Update(MergeOptions options, IProgress<int>? progress)
    {
        using var connection = database.OpenSite(options.DryRun ? Access.Read : Access.Write, settings);
        var (source, _) = Read();
        RefuseWithoutBuild(connection, source);
        var result = new ImportUpdate(connection, source, settings, templates).Run(old.StaticFolder, options, progress);
        templates.AddShortcodes(source, options.DryRun);
        return result;
    }

    // Otherwise it would publish what only the built site showed to be hidden.
    private static void RefuseWithoutBuild(EditingConnection site, Source source)
    {
        var values = site.Schema.Values;
        SqlText isMark = $"{values["param"]} = {BuiltSite.Param} AND {values["value"]} = {source.Name}";
        var wasJudged = site.Number($"SELECT count(*) FROM {values} WHERE {isMark}") > 0;
        if (wasJudged && !source.Values.Exists(value => value.Param == BuiltSite.Param))
        {
            throw new EditingException(
                "This site was imported with --built, so nothing was changed. Name the built folder again, "
                    + $"or delete the value {BuiltSite.Param} to publish all that the source has."
            );
        }
    }

    private (Source Source, BuiltSite? Built) Read()
    {
        Source source = old.StaticFolder is null
            ? new WordPressSource(old.Path, settings.DefaultLang)
            : MarkdownSource.Read(old.Path, settings.DefaultLang);
        var built = old.Built is null ? null : new BuiltSite(source, old.Built);
        built?.Correct();
        source.HideEmptySections();
        return (source, built);
    }

    private (ImportReport Report, bool WasImported) Add(bool dryRun, IProgress<int>? progress)
    {
        using var connection = database.OpenSite(dryRun ? Access.Read : Access.Write, settings);
        var (source, built) = Read();
        var store = new ImportStore(connection, dryRun);
        var target = store.Target(settings.NotFoundInternalId);
        RefuseWithoutBuild(connection, source);
        var writer = new PageWriter(connection, dryRun);
        var placer = new PagePlacer(connection, writer, settings.NotFoundInternalId);
        new SiteImport(source, target, writer, placer, templates, progress).Run(settings.DefaultLang);
        templates.AddShortcodes(source, dryRun);
        built?.Report();

        // The files are there before any page that shows them.
        if (old.StaticFolder is { } staticFolder)
        {
            FileCopies.Run(source, staticFolder, dryRun);
        }

        var wasImported = source.Pages.Exists(page =>
            !page.IsImplied && target.Imported.ContainsKey(source.MarkOf(page))
        );
        if (!dryRun && connection.Schema.Baselines.Exists && (wasImported || source.Files.Count > 0))
        {
            new ImportBaseline(connection, source).Note(target.Imported, store.Imported());
        }

        source.Report.Edits = store.Commit();
        return (source.Report, wasImported);
    }
}

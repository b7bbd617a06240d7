using System.Data.Common;
using System.Runtime.CompilerServices;
using System.Text;
using Microsoft.Extensions.DependencyInjection;
using PageLookup.Data.Changes;
using PageLookup.Editing.Checking;
using PageLookup.Editing.Copying;
using PageLookup.Editing.Exporting;
using PageLookup.Editing.Importing;
using PageLookup.Editing.Offline;
using PageLookup.Editing.Schema;
using PageLookup.Editing.Setup;
using PageLookup.Editing.Translations;
using PageLookup.Publishing;
using PageLookup.Publishing.Files;
using PageLookup.Rendering;

namespace PageLookup.Editing;

/// <summary>
/// The commands of the tool, for an application. Pages are rendered with the application's own objects, filters and
/// engines. Each call opens a connection of its own, and throws <see cref="EditingException"/> if it refuses.
/// </summary>
public sealed class SiteEditor
{
    private readonly IServiceProvider services;
    private readonly EditingDatabase database;
    private readonly PageLookupOptions options;

    internal SiteEditor(IServiceProvider services)
    {
        this.services = services;
        database = services.GetRequiredService<EditingDatabase>();
        options = services.GetRequiredService<PageLookupOptions>();
        History = new SiteHistory(database, options, (connection, lastPruned) =>
            TranslationBases.Keep(connection, lastPruned, options.DefaultLang)
        );
        Translations = new SiteTranslations(database, options, services.GetRequiredService<LabelFiles>());
        Sync = new SiteSync(database, options);
    }

    /// <summary>The longest time that a preview link can work.</summary>
    public static TimeSpan MaxPreviewLifetime { get; } = TimeSpan.FromDays(365);

    /// <summary>The record of edits, and undo.</summary>
    public SiteHistory History { get; }

    /// <summary>What needs translating, and the exchange with translators.</summary>
    public SiteTranslations Translations { get; }

    /// <summary>Content as files, staging copies, and pages from a query.</summary>
    public SiteSync Sync { get; }

    /// <summary>Creates the tables, or upgrades them to the current format. It is safe to repeat.</summary>
    public InitResult Init()
    {
        using var connection = OpenForInit(Access.Create);
        var steps = new MigrationPlanner(connection).Plan();
        return steps.Count == 0 ? new InitResult(true, []) : new InitResult(false, Migration.Run(connection, steps));
    }

    /// <summary>
    /// The SQL that <see cref="Init"/> would run, or empty text if there is none. It changes nothing.
    /// </summary>
    public string InitScript()
    {
        using var connection = OpenForInit(Access.Read);
        return Migration.Script(connection.Ddl, new MigrationPlanner(connection).Plan());
    }

    /// <summary>Finds what is wrong with the rows and templates. It renders every page, and changes nothing.</summary>
    /// <param name="progress">Is told of each batch of pages, with their number.</param>
    /// <param name="cancellationToken">Ends the check.</param>
    public async IAsyncEnumerable<Finding> CheckAsync(
        IProgress<int>? progress = null,
        [EnumeratorCancellation] CancellationToken cancellationToken = default
    )
    {
        using var connection = database.OpenSite(Access.Read, options);
        var site = await OfflineSite.OpenAsync(services);
        var queries = new CheckQueries(connection);
        var repairs = new Repairs(connection);
        var findings = new SchemaChecks(connection)
            .Run()
            .Concat(new StructureChecks(queries, repairs).Run())
            .Concat(new ContentChecks(queries, repairs, site).Run())
            .ToAsyncEnumerable()
            .Concat(new FileChecks(site).Run().ToAsyncEnumerable())
            .Concat(new FileChecks(site).OfRowsAsync(repairs))
            .Concat(new MenuChecks(repairs, site).RunAsync())
            .Concat(new RedirectChecks(repairs, site).RunAsync())
            .Concat(new RenderChecks(queries, repairs, site, progress).RunAsync(cancellationToken));
        await foreach (var finding in findings)
        {
            yield return finding;
        }
    }

    /// <summary>A signed link that shows a page, even a draft or a scheduled one, for this long.</summary>
    public async Task<string> PreviewAsync(string pageId, TimeSpan lifetime)
    {
        ArgumentOutOfRangeException.ThrowIfLessThanOrEqual(lifetime, TimeSpan.Zero);
        ArgumentOutOfRangeException.ThrowIfGreaterThan(lifetime, MaxPreviewLifetime);
        if (string.IsNullOrEmpty(options.Preview.Key))
        {
            throw new EditingException(
                "Previews are off: set PageLookup:Preview:Key to the same long random text "
                    + "for this tool and for the servers."
            );
        }

        using var connection = database.OpenSite(Access.Read, options);
        var site = await OfflineSite.OpenAsync(services);
        var page = await site.FindUnpublishedAsync(pageId)
            ?? throw new EditingException($"There is no page '{pageId}'.");
        return services.GetRequiredService<PreviewLinks>().Create(OfflineSite.MainUrlsOf(site.Site), page, lifetime);
    }

    /// <summary>
    /// Writes the whole site as static files. It replaces and removes only those of an earlier export, and renders only
    /// what has changed since that.
    /// </summary>
    /// <param name="folder">The folder to write to.</param>
    /// <param name="progress">Is told of each batch of files, with their number.</param>
    /// <param name="cancellationToken">Ends the export, and leaves every file whole.</param>
    public Task<ExportResult> ExportAsync(
        string folder,
        IProgress<int>? progress = null,
        CancellationToken cancellationToken = default
    ) => ExportWithAsync(new ExportOptions { Folder = folder }, progress, cancellationToken);

    /// <summary>The same as <see cref="ExportAsync"/>, with all the options of the command.</summary>
    public async Task<ExportResult> ExportWithAsync(
        ExportOptions export,
        IProgress<int>? progress = null,
        CancellationToken cancellationToken = default
    )
    {
        var root = Path.TrimEndingDirectorySeparator(Path.GetFullPath(export.Folder));
        using var connection = database.OpenSite(Access.Read, options);

        // The history is marked first, so that the next export also takes the edits that are made during this one.
        using var detector = services.GetRequiredService<Func<ChangeDetector>>()();
        var history = new Bookmarks(detector);
        var site = await OfflineSite.OpenAsync(services);
        if (site.SourceFolders.Any(source => source.Root == root || source.Contains(root)))
        {
            throw new EditingException(
                $"{root} is within the templates or StaticRoot, where its files would be taken for the site's own. "
                    + "Name another folder."
            );
        }

        var resolved = new ExportOptions
        {
            Folder = root,
            TrailingSlash = export.TrailingSlash,
            Full = export.Full,
        };
        using var origins = new SiteExport(site, resolved, history, database.ToString());
        return await origins.RunAsync(progress, cancellationToken);
    }

    /// <summary>
    /// Moves in a site of Hugo's or Jekyll's, or a plain folder of Markdown. It changes no row or file that is there.
    /// </summary>
    /// <param name="folder">The root of the old site.</param>
    /// <param name="staticFolder">Where its static files and pictures go.</param>
    /// <param name="dryRun">Whether only to report what it would do.</param>
    /// <param name="progress">Is told of each page.</param>
    public ImportReport ImportMarkdown(
        string folder,
        string staticFolder,
        bool dryRun = false,
        IProgress<int>? progress = null
    ) => Import(OldSite.Markdown(folder, staticFolder), dryRun, progress);

    /// <summary>Moves in an export of WordPress. It fetches nothing, and changes no row that is there.</summary>
    /// <param name="file">The export.</param>
    /// <param name="dryRun">Whether only to report what it would do.</param>
    /// <param name="progress">Is told of each page.</param>
    public ImportReport ImportWordPress(string file, bool dryRun = false, IProgress<int>? progress = null) =>
        Import(OldSite.WordPress(file), dryRun, progress);

    /// <summary>Moves in an old site of any kind. It changes no row or file that is there.</summary>
    /// <param name="old">The old site.</param>
    /// <param name="dryRun">Whether only to report what it would do.</param>
    /// <param name="progress">Is told of each page.</param>
    public ImportReport Import(OldSite old, bool dryRun = false, IProgress<int>? progress = null) =>
        ImporterOf(old).Import(dryRun, progress);

    /// <summary>
    /// Takes in what has changed, moved or gone in an old site since its import, and keeps what editors have changed.
    /// </summary>
    public MergeResult Update(OldSite old, MergeOptions? merge = null, IProgress<int>? progress = null) =>
        ImporterOf(old).Update(merge ?? new(), progress);

    /// <summary>Stores a file in the database, and gives its URL. A photo loses its GPS position.</summary>
    /// <param name="file">The file.</param>
    /// <param name="path">
    /// Its path within the site, where it replaces any other. A path that ends in a slash is a folder. With null, a
    /// picture goes to <c>Uploads:Folder</c>, and anything else to <c>downloads/</c>.
    /// </param>
    public string Upload(string file, string? path = null)
    {
        using var connection = database.OpenSite(Access.Write, options);
        var upload = new Upload(
            connection,
            services.GetRequiredService<StoredFiles>(),
            services.GetRequiredService<FileTypes>(),
            options.Uploads
        );
        var stored = upload.Run(file, path);
        return Origins.StatedIn(options)?.Main.Path(stored) ?? PageIds.UrlOf(stored);
    }

    /// <summary>Copies the site into an empty database of any kind, and verifies what it wrote.</summary>
    /// <param name="connect">Gives a new, closed connection to that database.</param>
    /// <param name="progress">Is told of each batch of rows, with their number.</param>
    public CopyResult CopyTo(Func<DbConnection> connect, IProgress<int>? progress = null) =>
        CopyTo(EditingDatabase.Of(connect), progress);

    internal CopyResult CopyTo(EditingDatabase other, IProgress<int>? progress)
    {
        using var source = database.OpenSite(Access.Read, options);
        using var target = new EditingConnection(other, Access.Create, options.Prefix, Encoding.UTF8);
        var queried = services.GetRequiredService<QueryFiles>().Sources();
        return new SiteCopy(source, target, [.. queried]).Run(rows => progress?.Report(rows));
    }

    private Importer ImporterOf(OldSite old)
    {
        var folder = services.GetRequiredService<TemplateSettings>().Folders[0];
        return new Importer(
            database,
            options,
            new(services.GetRequiredService<TemplateStore>(), services.GetRequiredService<LabelFiles>(), folder),
            old
        );
    }

    private EditingConnection OpenForInit(Access access)
    {
        // A dry run must not create the file.
        if (access == Access.Read && database.File is { } file && !File.Exists(file))
        {
            return new EditingConnection(database.InMemory(), Access.Create, options.Prefix, Encoding.UTF8);
        }

        // The triggers would name a column that is not there, and every edit would fail.
        var connection = new EditingConnection(database, access, options.Prefix, Encoding.UTF8);
        if (
            connection.Schema is { Pages.Exists: true, FirstMissing: { } missing }
            && missing.StartsWith("column", StringComparison.Ordinal)
        )
        {
            connection.Dispose();
            throw new EditingException(
                $"The database {database} has no {missing}, so it is not a site that init can upgrade."
            );
        }

        return connection;
    }
}

using System.Data.Common;
using System.Text.Json;
using PageLookup.Editing.Content;
using PageLookup.Editing.Syncing;

namespace PageLookup.Editing;

/// <summary>
/// Brings content out of a site and back, with a three-way merge. A conflict throws an <see cref="EditingException"/>
/// that lists it, and changes nothing.
/// </summary>
public sealed class SiteSync
{
    private static readonly TimeSpan WatchInterval = TimeSpan.FromMilliseconds(500);

    private readonly EditingDatabase database;
    private readonly PageSettings settings;

    internal SiteSync(EditingDatabase database, PageSettings settings)
    {
        this.database = database;
        this.settings = settings;
    }

    /// <summary>Writes the site's content as files, or brings them up to date and keeps their own changes.</summary>
    public MergeResult Pull(string folder, MergeOptions? options = null)
    {
        using var site = database.OpenSite(Access.Read, settings);
        return Folder(site, folder, options).Pull();
    }

    /// <summary>Brings into the site what has changed in a folder.</summary>
    public MergeResult Push(string folder, MergeOptions? options = null)
    {
        using var site = database.OpenSite(AccessFor(options), settings);
        return Folder(site, folder, options).Push();
    }

    /// <summary>Brings into a copy of the site what the site has changed since.</summary>
    /// <param name="copy">Gives a new, closed connection to the copy.</param>
    /// <param name="options">The copy counts as the source.</param>
    public MergeResult PullInto(Func<DbConnection> copy, MergeOptions? options = null) =>
        PullInto(EditingDatabase.Of(copy), options ?? new());

    /// <summary>Brings into the site what a copy of it has changed.</summary>
    /// <param name="copy">Gives a new, closed connection to the copy.</param>
    /// <param name="options">The copy counts as the source.</param>
    public MergeResult PushFrom(Func<DbConnection> copy, MergeOptions? options = null) =>
        PushFrom(EditingDatabase.Of(copy), options ?? new());

    /// <summary>
    /// Has one page edited as a file, and saves it back. After an error, the message says where the file is kept.
    /// </summary>
    /// <param name="pageId">The page, which may be a new one.</param>
    /// <param name="edit">Changes the file at a path.</param>
    /// <param name="options">Settles the conflicts.</param>
    /// <returns>What changed, or null if the file was left as it was.</returns>
    public MergeResult? Edit(string pageId, Action<string> edit, MergeOptions? options = null)
    {
        var folder = new ContentFolder(Directory.CreateTempSubdirectory("pagelookup-edit-").FullName);
        var isKept = false;
        try
        {
            string name;
            using (var site = database.OpenSite(Access.Read, settings))
            {
                name = Folder(site, folder.Root, options).PullPage(PageIds.Clean(pageId));
            }

            var before = folder.ReadBytes(name);
            try
            {
                edit(folder.PathOf(name));
                return folder.ReadBytes(name).SequenceEqual(before) ? null : Push(folder.Root, options);
            }
            catch (Exception error)
                when (File.Exists(folder.PathOf(name)) && !File.ReadAllBytes(folder.PathOf(name)).SequenceEqual(before))
            {
                isKept = true;
                var advice =
                    $"Your text is kept in {folder.PathOf(name)}. `pagelookup push {folder.Root} --yes` saves it.";
                throw new EditingException($"{error.Message}\n{advice}", error)
                {
                    Conflicts = (error as EditingException)?.Conflicts ?? [],
                };
            }
        }
        finally
        {
            if (!isKept)
            {
                Directory.Delete(folder.Root, recursive: true);
            }
        }
    }

    /// <summary>Keeps a page for each row of a SELECT.</summary>
    /// <param name="name">Tells this query's pages from another's.</param>
    /// <param name="sql">
    /// It gives <c>sourceId</c>, <c>pageId</c> and <c>lang</c>, and any other cells and values.
    /// </param>
    /// <param name="options">The query always wins, whatever they prefer.</param>
    public MergeResult ImportQuery(string name, string sql, MergeOptions? options = null)
    {
        using var site = database.OpenSite(AccessFor(options), settings);
        var query = new QueryImport(name, sql, settings.NotFoundInternalId);
        return query.Merge(site, query.Read(site), options ?? new());
    }

    /// <summary>
    /// Does the same whenever the rows or the site change, until it is cancelled. It waits out every failure.
    /// </summary>
    /// <param name="name">Tells this query's pages from another's.</param>
    /// <param name="sql">The SELECT.</param>
    /// <param name="report">Is told of each merge that changed something, and of each new failure.</param>
    /// <param name="options">Says whether most pages may be deleted at once.</param>
    /// <param name="cancellationToken">Ends the watch.</param>
    public async Task WatchQueryAsync(
        string name,
        string sql,
        Action<MergeResult?, Exception?> report,
        MergeOptions? options = null,
        CancellationToken cancellationToken = default
    )
    {
        var query = new QueryImport(name, sql, settings.NotFoundInternalId);
        string? merged = null;
        string? failure = null;
        while (!cancellationToken.IsCancellationRequested)
        {
            try
            {
                using var site = database.OpenSite(AccessFor(options), settings);
                var rows = query.Read(site);
                var cells = ContentFolder.DigestOf(
                    JsonSerializer.Serialize(rows.Select(row => row.Names.Select((_, index) => row[index])))
                );
                var latest = SiteStamp.Of(site).Latest;
                if (merged != $"{cells} {latest}" && query.Merge(site, rows, options ?? new()) is { Rows: > 0 } result)
                {
                    report(result, null);
                }

                merged = $"{cells} {latest}";
                failure = null;
            }
            catch (Exception error)
                when (error
                        is EditingException
                            or DbException
                            or IOException
                            or TimeoutException
                            or InvalidOperationException
                )
            {
                if (error.Message != failure)
                {
                    report(null, error);
                }

                failure = error.Message;
            }

            await Task.Delay(WatchInterval, cancellationToken).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        }
    }

    internal MergeResult PullInto(EditingDatabase other, MergeOptions options)
    {
        using var site = database.OpenSite(Access.Read, settings);
        using var copy = OpenOther(other, options);
        return new StagingSync(site, copy, options, settings.NotFoundInternalId).Pull(
            options.SidesOf("the copy").Reversed
        );
    }

    internal MergeResult PushFrom(EditingDatabase other, MergeOptions options)
    {
        using var site = database.OpenSite(AccessFor(options), settings);
        using var source = OpenOther(other, options);

        // The site may itself be the copy, which then takes in what its original has changed.
        return StagingSync.IsCopyOf(site, source) && !StagingSync.IsCopyOf(source, site)
            ? new StagingSync(source, site, options, settings.NotFoundInternalId).Pull(options.SidesOf("the original"))
            : new StagingSync(site, source, options, settings.NotFoundInternalId).Push();
    }

    private static Access AccessFor(MergeOptions? options) => options?.DryRun == true ? Access.Read : Access.Write;

    private EditingConnection OpenOther(EditingDatabase other, MergeOptions options) =>
        other.ToString() == database.ToString() && other.File is not null
            ? throw new EditingException($"{other} is the site itself. Name a copy of it.")
            : other.OpenSite(AccessFor(options), settings);

    private FolderSync Folder(EditingConnection site, string folder, MergeOptions? options) =>
        new(site, new ContentFolder(Path.GetFullPath(folder)), options ?? new(), settings);
}

using PageLookup.Rendering;

namespace PageLookup.Publishing.Files;

/// <summary>
/// All the files that visitors can fetch: those on the disk, an application's own too, and then the rows.
/// </summary>
internal sealed class PublicFiles(StaticFiles onDisk, StoredFiles stored)
{
    public StaticFiles OnDisk => onDisk;

    public StoredFiles Stored => stored;

    /// <summary>The file that a template names by its path or its URL. The page then follows that file.</summary>
    public StaticFile? Use(RenderContext context, string reference)
    {
        string?[] names = [PageIds.Clean(reference), context.Urls.PageIdOf(reference)];
        var ids = names.OfType<string>().SelectMany(context.Urls.IdsAt).Distinct().ToList();
        var finding = UseAsync(ids, context.Dependencies, async () => (await context.ScopeAsync()).Site.Snapshot);
        return finding.GetAwaiter().GetResult();
    }

    /// <summary>The file with the first of some names. The database is opened only if the disk has none.</summary>
    public async Task<StaticFile?> UseAsync(List<string> names, Dependencies dependencies, Func<Task<Snapshot>> open)
    {
        foreach (var name in names)
        {
            if (onDisk.Use(name, dependencies) is { } file)
            {
                return file;
            }
        }

        foreach (var name in names)
        {
            if (await stored.FindAsync(await open(), name) is { } file)
            {
                return file;
            }
        }

        return null;
    }
}

using System.Collections.Concurrent;
using PageLookup.Rendering;

namespace PageLookup.Publishing.Files;

/// <summary>The files that win over pages: those of a document root, then each template folder's assets.</summary>
/// <param name="settings">Names the template folders.</param>
/// <param name="types">The types that are served.</param>
/// <param name="root">The document root. An application that embeds the site serves its own.</param>
internal sealed class StaticFiles(TemplateSettings settings, FileTypes types, StaticFolder? root = null)
{
    private const string Assets = "assets/";
    private const int MaxUsed = 5000;

    // All the pages that name a file share one watch, so a busy server seldom has to look at it.
    private readonly ConcurrentDictionary<string, (DiskFile? File, WatchedFiles Watch)> used = new();

    public IReadOnlyList<StaticFolder> Folders { get; } =
    [
        .. new[] { root }.OfType<StaticFolder>(),
        .. settings.Folders.Select(folder => new StaticFolder(
            new Folder(Path.Combine(folder.Root, Assets)),
            types,
            Assets
        )),
    ];

    public IEnumerable<DiskFile> All() => Folders.SelectMany(folder => folder.Files()).DistinctBy(file => file.Name);

    public DiskFile? Find(string path) =>
        Folders.Select(folder => folder.Find(path)).FirstOrDefault(file => file is not null);

    /// <summary>The file for a visitor's path. On a language's own origin, its folder comes first.</summary>
    public DiskFile? Find(SiteUrls urls, string path) =>
        urls.IdsAt(path).Select(Find).FirstOrDefault(file => file is not null);

    /// <summary>Finds a file, and notes that a response holds only while it stays as it is, or stays away.</summary>
    public DiskFile? Use(string path, Dependencies dependencies)
    {
        if (!used.TryGetValue(path, out var known) || !known.Watch.IsUnchanged)
        {
            if (used.Count >= MaxUsed)
            {
                used.Clear();
            }

            var watch = new WatchedFiles();
            var folder = Folders.FirstOrDefault(one => one.Candidate(path) is var (file, _) && watch.Watch(file) >= 0);
            used[path] = known = (folder?.Find(path), watch);
        }

        dependencies.Read(known.Watch);
        ReadSet.Current?.Add(Topic.Id(path));
        return known.File;
    }

    /// <summary>Notes that a response holds only while no file is at its path.</summary>
    public void Watch(string path, Dependencies dependencies)
    {
        ReadSet.Current?.Add(Topic.Id(path));
        foreach (var folder in Folders)
        {
            if (folder.Candidate(path) is var (file, _))
            {
                var absence = new WatchedFiles();
                absence.WatchAbsence(file);
                dependencies.Read(absence);
            }
        }
    }
}

using PageLookup.Editing.Offline;
using PageLookup.Pages.Lists;

namespace PageLookup.Editing.Exporting;

/// <summary>The ids that an export writes as folders with an index file.</summary>
internal sealed class PageFolders
{
    public HashSet<Topic> Ids { get; } = [];

    public static async Task<PageFolders> LoadAsync(OfflineSite offline)
    {
        var folders = new PageFolders();
        var languages = offline.Site.Languages.All;
        await foreach (var page in offline.Site.Snapshot.Walk.LiveAsync().SelectMany(group => group.Rows))
        {
            var readers = languages.Where(language => language.Chain.Skip(1).Contains(page.Key.Lang));
            foreach (
                var id in readers
                    .Select(language => Site.IdFor(page.Key, language))
                    .Append(PageIds.Clean(page.StoredId))
            )
            {
                if (FileNames.Of(id, offline.FormatOf(page.Template)) != id)
                {
                    folders.Ids.Add(Topic.Folder(id.TrimEnd('/')));
                }
            }
        }

        return folders;
    }

    /// <summary>Whether an id lacks the slash of its folder. The listings of a page are folders as that is.</summary>
    public bool Contains(string id) =>
        id is not ("" or [.., '/']) && (Has(id) || (Listing.Parse(id) is var (owner, _) && Has(owner.TrimEnd('/'))));

    private bool Has(string id)
    {
        var topic = Topic.Folder(id);
        ReadSet.Current?.Add(topic);
        return Ids.Contains(topic);
    }
}

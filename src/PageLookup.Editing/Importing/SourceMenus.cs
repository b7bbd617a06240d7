namespace PageLookup.Editing.Importing;

/// <summary>An entry of one of the old site's menus.</summary>
/// <param name="Id">Tells it from the others of its menu.</param>
/// <param name="Title">Its text, or null for the title of its page.</param>
/// <param name="Link">A path within the site or a URL, or null for a heading.</param>
/// <param name="Parent">The id of the entry that it hangs under.</param>
/// <param name="Weight">Orders it. One with none goes last.</param>
internal sealed record SourceLink(string Id, string? Title, string? Link, string? Parent, long? Weight);

/// <summary>A row of the menus table.</summary>
internal sealed record MenuRow(string Menu, string? Lang, int Position, string? Link, string? Title, string? Submenu);

internal static class SourceMenus
{
    /// <summary>The rows of a menu and its submenus, each of which is named by its entry's position.</summary>
    public static IEnumerable<MenuRow> RowsOf(string menu, string? lang, List<SourceLink> links)
    {
        var ids = links.Select(link => link.Id).ToHashSet();
        var children = links.ToLookup(link => link.Parent is { } parent && ids.Contains(parent) ? parent : null);
        var levels = new Queue<(string Name, string? Parent)>([(menu, null)]);
        HashSet<string> opened = [];
        while (levels.TryDequeue(out var level))
        {
            var ordered = children[level.Parent]
                .OrderBy(link => link.Weight is null or 0 ? long.MaxValue : link.Weight);
            foreach (var (index, link) in ordered.Index())
            {
                var submenu = children.Contains(link.Id) && opened.Add(link.Id) ? $"{menu}-{opened.Count}" : null;
                if (submenu is not null)
                {
                    levels.Enqueue((submenu, link.Id));
                }

                yield return new MenuRow(level.Name, lang, index + 1, link.Link, link.Title, submenu);
            }
        }
    }
}

using PageLookup.Editing.Offline;

namespace PageLookup.Editing.Checking;

/// <summary>The rows of the menus table.</summary>
internal sealed class MenuChecks(Repairs repairs, OfflineSite site)
{
    private const string Role = "menus";
    private const string Dead = "menu-link-dead";

    private readonly NamedMenus menus = new(site.Site, new PageReferences(site.Site, site.Urls));
    private readonly LinkTargets targets = new(site);

    public async IAsyncEnumerable<Finding> RunAsync()
    {
        var rows = await site.Site.Snapshot.NamedMenus.AllAsync();
        var byMenu = rows.ToLookup(row => row.Menu);
        foreach (var row in rows)
        {
            if (await OfLinkAsync(row, row.Link.Trim()) is { } finding)
            {
                yield return finding;
            }

            if (row.Lang.Length > 0 && site.Site.Languages.Find(row.Lang) is null)
            {
                yield return Bad("menu-orphan", row, $"The language '{row.Lang}' has no lang row.", Severity.Warning);
            }

            var unhook = repairs.Update(Role, ("submenu", null), KeyOf(row));
            if (row.Submenu.Length > 0 && !byMenu.Contains(row.Submenu))
            {
                yield return Bad(
                    "menu-submenu",
                    row,
                    $"The submenu '{row.Submenu}' has no rows.",
                    Severity.Warning,
                    unhook
                );
            }
            else if (MenusBelow(row, byMenu).Contains(row.Menu))
            {
                var message = $"The submenu '{row.Submenu}' leads back to '{row.Menu}', so it is cut short.";
                yield return Bad("menu-cycle", row, message, Severity.Error, unhook);
            }
        }
    }

    private static HashSet<string> MenusBelow(LinkRow start, ILookup<string, LinkRow> byMenu)
    {
        HashSet<string> seen = [];
        var pending = new Queue<LinkRow>([start]);
        while (pending.TryDequeue(out var row))
        {
            if (row.Submenu.Length > 0 && seen.Add(row.Submenu))
            {
                byMenu[row.Submenu].ToList().ForEach(pending.Enqueue);
            }
        }

        return seen;
    }

    private static (string, object?)[] KeyOf(LinkRow row) =>
        [("menu", row.Menu), ("lang", row.Lang is "" ? null : row.Lang), ("position", row.Position)];

    private async Task<Finding?> OfLinkAsync(LinkRow row, string link)
    {
        if (NamedMenus.IsRefused(link))
        {
            return Bad(Dead, row, "The link is no web, mail or phone URL, so the entry is left out.", Severity.Error);
        }

        if (await menus.PageOfAsync(link) is { } id)
        {
            const string Hidden = "The link leads to no live page, so the entry is left out for now.";
            var isLive = (await site.Site.TranslationsAsync(id)).Count > 0;
            return isLive ? null : Bad(Dead, row, Hidden, Severity.Warning, "It shows once that page is live.");
        }

        if (NamedMenus.IsPageLink(link))
        {
            return Bad(Dead, row, $"The link {link} names no page, so the entry is left out.", Severity.Error);
        }

        var isLocal = link is not ("" or ['#', ..] or ['/', '/', ..]);
        return isLocal && site.Urls.PageIdOf(link) is { } path && !await targets.ExistsAsync(path)
            ? Bad(Dead, row, $"The link {link} is a 404.", Severity.Error)
            : null;
    }

    private Finding Bad(string id, LinkRow row, string message, Severity severity, string? repair = null) =>
        new(id, repairs.Name(Role, KeyOf(row)), message, repair ?? repairs.Delete(Role, KeyOf(row)), severity);
}

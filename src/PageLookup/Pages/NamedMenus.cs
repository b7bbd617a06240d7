using PageLookup.Pages.Lists;

namespace PageLookup.Pages;

/// <summary>An entry of a named menu.</summary>
/// <param name="Title">Its text.</param>
/// <param name="Link">Its URL as it was typed, or for a page only the query and the fragment.</param>
/// <param name="Submenu">The menu that hangs under it, or empty.</param>
/// <param name="Page">The page that it leads to, as the reader has it.</param>
internal sealed record MenuLink(string Title, string Link, string Submenu, Page? Page = null);

/// <summary>
/// The menus that editors list in the menus table. All requests share them until the database changes.
/// </summary>
internal sealed class NamedMenus(Site site, PageReferences references)
{
    public Task<List<MenuLink>> LinksAsync(string menu, Language language) =>
        site.Snapshot.SharedAsync((typeof(NamedMenus), menu, language.Tag), async () =>
        {
            List<MenuLink> links = [];
            foreach (var row in await site.Snapshot.NamedMenus.OfAsync(menu, language.Tag))
            {
                if (await ResolveAsync(row, language) is { } link)
                {
                    links.Add(link);
                }
            }

            return (links, 500L * links.Count);
        });

    /// <summary>Whether a link has a scheme that is never written, such as <c>javascript:</c>.</summary>
    public static bool IsRefused(string link) =>
        TypedUrls.HasScheme(link) && TypedUrls.External(link) is null && !IsPageLink(link);

    public static bool IsPageLink(string link) =>
        link.StartsWith(PageReferences.Scheme, StringComparison.OrdinalIgnoreCase);

    /// <summary>The page that a link names or once named, live or not.</summary>
    public async Task<long?> PageOfAsync(string link)
    {
        var path = Uri.UnescapeDataString(TypedUrls.Split(link).Path);
        if (IsPageLink(link))
        {
            return await references.SharedInternalIdAsync(path[PageReferences.Scheme.Length..]);
        }

        // A path such as /2026 is no internalId.
        var mayBePage = path.Length > 0 && !TypedUrls.HasScheme(link) && Cell.Integer(PageIds.Clean(path)) is null;
        return mayBePage ? await references.SharedInternalIdAsync(path) : null;
    }

    private async Task<MenuLink?> ResolveAsync(LinkRow row, Language language)
    {
        var link = row.Link.Trim();
        if (link.StartsWith("//", StringComparison.Ordinal))
        {
            link = "https:" + link;
        }

        if (IsRefused(link))
        {
            return null;
        }

        if (await PageOfAsync(link) is not { } id)
        {
            var title = row.Title.Length > 0 ? row.Title : link;
            return IsPageLink(link) || title.Length == 0 ? null : new MenuLink(title, link, row.Submenu);
        }

        if (await ShownPageAsync(id, language) is not { } page)
        {
            return null;
        }

        var pageTitle = Cell.Text(page.Column("title")) is { Length: > 0 } own ? own : page.PageId;
        return new MenuLink(
            row.Title.Length > 0 ? row.Title : pageTitle,
            TypedUrls.Split(link).Ending,
            row.Submenu,
            page
        );
    }

    // As in a body, a page that the reader has no version of is shown in a language that it has.
    private async Task<Page?> ShownPageAsync(long internalId, Language language)
    {
        var translations = await site.TranslationsAsync(internalId);
        var own = Site.Choose(translations, language);
        if ((own ?? references.AnyOf(translations)) is not { } key)
        {
            return null;
        }

        var set = await PageSet.LoadAsync(site, own is null ? site.Languages[key.Lang] : language, [key]);
        return set.Pages.FirstOrDefault();
    }
}

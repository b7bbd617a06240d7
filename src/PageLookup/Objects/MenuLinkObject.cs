namespace PageLookup.Objects;

/// <summary>An entry of <c>menu.named</c>.</summary>
/// <param name="menu">Compares entries with the page.</param>
/// <param name="scope">The page.</param>
/// <param name="link">The entry.</param>
/// <param name="way">The names of its menu and of those above it, which end a cycle.</param>
internal sealed class MenuLinkObject(MenuObject menu, ObjectScope scope, MenuLink link, string[] way) : TemplateObject
{
    public static async ValueTask<object?> ListAsync(MenuObject menu, ObjectScope scope, string name, string[] above)
    {
        var links = name.Length == 0 || above.Contains(name) ? [] : await LinksAsync(scope, name);
        return links.ConvertAll(object? (link) => new MenuLinkObject(menu, scope, link, [.. above, name]));
    }

    public override ValueTask<object?> GetAsync(Member member) =>
        member switch
        {
            _ when member.Is("title") => new(link.Title),
            _ when member.Is("url") => new(Url()),
            _ when member.Is("current") => new(link is { Page: { } page, Link: "" } && menu.IsCurrent(page.InternalId)),
            _ when member.Is("ancestor") => IsAncestorAsync(),
            _ when member.Is("children") => ListAsync(menu, scope, link.Submenu, way),
            _ => default,
        };

    private static Task<List<MenuLink>> LinksAsync(ObjectScope scope, string name) =>
        new NamedMenus(scope.Site, scope.References).LinksAsync(name, scope.Language);

    private string Url() =>
        link switch
        {
            { Page: { } page } => scope.Urls.Path(page.PageId, page.Lang) + TypedUrls.EncodeOnce(link.Link),
            { Link: "" } => "",
            _ => scope.Urls.Link(link.Link),
        };

    private bool IsAbove(Page page) => menu.IsAncestor(Lineage.Below(page.Row.Lineage, page.Row.Rank));

    // The reader may be below the entry in the tree, or at any entry of its submenus.
    private async ValueTask<object?> IsAncestorAsync()
    {
        if (link.Page is { } own && IsAbove(own))
        {
            return true;
        }

        HashSet<string> seen = ["", .. way];
        var pending = new Queue<string>([link.Submenu]);
        while (pending.TryDequeue(out var name))
        {
            foreach (var below in seen.Add(name) ? await LinksAsync(scope, name) : [])
            {
                if (below.Page is { } page && (menu.IsCurrent(page.InternalId) || IsAbove(page)))
                {
                    return true;
                }

                pending.Enqueue(below.Submenu);
            }
        }

        return false;
    }
}

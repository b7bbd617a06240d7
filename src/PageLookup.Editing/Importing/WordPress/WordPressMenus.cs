using System.Text.RegularExpressions;
using PageLookup.Rendering.Markdown;

namespace PageLookup.Editing.Importing.WordPress;

/// <summary>The menus of an export. It does not say where the theme showed each, so their names decide.</summary>
internal sealed partial class WordPressMenus
{
    private readonly List<WxrItem> items = [];

    public void Add(WxrItem item) => items.Add(item);

    /// <param name="source">The site, with its pages.</param>
    /// <param name="termOf">Gives the name and the path of a category or a tag, by its id.</param>
    /// <param name="ownPath">Gives the path of a URL, if that is within the site.</param>
    public void AddTo(Source source, Func<string, (string Name, string Path)?> termOf, Func<string, string?> ownPath)
    {
        var pages = source.Pages.ToLookup(page => page.Origin.Split(' ')[^1]);
        SourceLink? LinkOf(WxrItem item)
        {
            string Meta(string name) => item.Meta.FirstOrDefault(meta => meta.Key == "_menu_item_" + name).Value ?? "";

            var typed = HtmlText.Plain(item["title"]) is { Length: > 0 } text ? text : null;
            var (title, link) = Meta("type") switch
            {
                "post_type" when pages[Meta("object_id")].FirstOrDefault() is { } page => (
                    typed,
                    PageIds.UrlOf(page.PageId)
                ),
                "taxonomy" when termOf(Meta("object_id")) is var (name, path) => (typed ?? name, path),
                "custom" => (typed, Meta("url") is "" or "#" ? null : ownPath(Meta("url")) ?? Meta("url")),
                _ => (null, null),
            };
            var weight = Cell.Integer(item["wp:menu_order"]) + 1;
            return (title ?? link) is null
                ? null
                : new(item["wp:post_id"], title, link, Meta("menu_item_parent"), weight);
        }

        var menus = items.GroupBy(item => item.Terms("nav_menu").FirstOrDefault()?.Slug ?? "menu").ToList();
        var main =
            menus.Count == 1 && !Footer().IsMatch(menus[0].Key)
                ? menus[0]
                : menus.Find(menu => Main().IsMatch(menu.Key));
        var footer = menus.Find(menu => menu != main && Footer().IsMatch(menu.Key));
        foreach (var menu in menus)
        {
            var name =
                menu == main ? "main"
                : menu == footer ? "footer"
                : Wording.Shorten(Uri.UnescapeDataString(menu.Key), 100);
            source.Menus.AddRange(SourceMenus.RowsOf(name, null, [.. menu.Select(LinkOf).OfType<SourceLink>()]));
        }
    }

    [GeneratedRegex("main|primary|header|top|haupt|princip")]
    private static partial Regex Main();

    [GeneratedRegex("foot|bottom")]
    private static partial Regex Footer();
}

namespace PageLookup.Editing.Importing.Markdown;

/// <summary>What a site of Hugo's has around its pages: menus, interface strings, data, feeds and sitemaps.</summary>
/// <param name="source">The site, with its pages.</param>
/// <param name="folder">Its files.</param>
/// <param name="languages">The configuration of each language.</param>
internal sealed class HugoExtras(Source source, SourceFolder folder, Dictionary<string, Fields> languages)
{
    /// <summary>The entries that a page's front matter adds to menus.</summary>
    public static IEnumerable<(string Menu, SourceLink Link)> EntriesOf(SourcePage page, Fields fields)
    {
        var key = fields.ContainsKey("menus") ? "menus" : "menu";
        foreach (var menu in fields.List(key).Concat(fields.Group(key).Keys))
        {
            var entry = fields.Group(key).Group(menu);
            var title = entry.Text("name") ?? fields.Text("linkTitle");
            var weight = Cell.Integer(entry.Text("weight")) ?? page.Weight;
            var id = entry.Text("identifier") ?? title ?? page.Title;
            yield return (menu, new SourceLink(id, title, PageIds.UrlOf(page.PageId), entry.Text("parent"), weight));
        }
    }

    /// <summary>Whether the configuration makes a feed for a kind of page.</summary>
    public static bool HasFeed(Fields settings, string kind) =>
        !settings.List("disableKinds").Contains("rss", StringComparer.OrdinalIgnoreCase)
        && settings.Group("outputs").List(kind) is var formats
        && (formats.Count == 0 || formats.Contains("rss", StringComparer.OrdinalIgnoreCase));

    /// <summary>The URL of the feed of a list.</summary>
    public static string FeedOf(Fields settings, string listId)
    {
        var name = settings.Group("outputFormats").Group("rss").Text("baseName") ?? "index";
        var start = SourceFolder.WithoutHtml(listId);
        return $"{SourceFolder.AsFolder(start)}{name}.xml";
    }

    public void AddFeedsAndSitemaps()
    {
        foreach (
            var section in source.Pages.Where(page => page.IsSection).OrderBy(page => page.Key != SourcePage.HomeKey)
        )
        {
            var settings = languages[section.Lang];
            var isHome = section.Key == SourcePage.HomeKey;
            if (HasFeed(settings, isHome ? "home" : "section"))
            {
                source.Feeds.Add(new(section.Key, FeedOf(settings, section.PageId), section));
            }

            if (isHome && languages.Count > 1)
            {
                source.Redirects.Add(new($"{section.Lang.ToLowerInvariant()}/sitemap.xml", "/sitemap.xml"));
                source.Redirects.Add(new($"{section.Lang.ToLowerInvariant()}/", PageIds.UrlOf(section.PageId)));
            }
        }
    }

    /// <param name="ofPages">The entries from front matter, by language.</param>
    /// <param name="links">Finds pages.</param>
    /// <param name="prefixOf">Gives the folder of a language's URLs.</param>
    public void AddMenus(
        ILookup<string, (string Menu, SourceLink Link)> ofPages,
        SourceLinks links,
        Func<string, string> prefixOf
    )
    {
        var ids = source.Pages.Select(page => page.PageId.TrimEnd('/')).ToHashSet();
        foreach (var home in source.Pages.Where(page => page.Key == SourcePage.HomeKey))
        {
            // Themes put the language's folder before a path, unless it is there already.
            string? LinkOf(Fields entry) =>
                (entry.Text("pageRef") is { } page ? links.Reference(home, page) : null)
                ?? entry.Text("url") switch
                {
                    null or "#" => null,
                    var url when url.Contains(':') || url.StartsWith("//", StringComparison.Ordinal) => url,
                    var url when ids.Contains((prefixOf(home.Lang) + url.Trim('/')).TrimEnd('/')) => "/"
                        + prefixOf(home.Lang)
                        + url.TrimStart('/'),
                    var url => "/" + url.TrimStart('/'),
                };

            var menus = new Fields()
                .Merge(languages[home.Lang].Group("menu"))
                .Merge(languages[home.Lang].Group("menus"));
            var stated =
                from menu in menus.Keys
                from entry in menus.Groups(menu)
                let id = entry.Text("identifier", "name") ?? ""
                let weight = Cell.Integer(entry.Text("weight"))
                select (
                    Menu: menu,
                    Link: new SourceLink(id, entry.Text("name"), LinkOf(entry), entry.Text("parent"), weight)
                );
            foreach (var menu in stated.Concat(ofPages[home.Lang]).GroupBy(entry => entry.Menu, entry => entry.Link))
            {
                var byName = menu.OrderBy(link => link.Title ?? link.Id, StringComparer.InvariantCulture);
                source.Menus.AddRange(SourceMenus.RowsOf(menu.Key, home.Lang, [.. byName]));
            }
        }
    }

    /// <summary>Adds the site's strings and data, and then its themes', which count only where it has none.</summary>
    public void AddStringsAndData(Fields configuration)
    {
        var data = new SiteData(folder, source);
        foreach (var root in HugoMounts.ThemeFolders(configuration).Prepend(""))
        {
            foreach (var (lang, strings) in data.Read(root + "i18n/"))
            {
                data.AddStrings(lang, strings);
            }

            data.AddData(data.Read(root + "data/"));
        }
    }
}

using System.Text.RegularExpressions;

namespace PageLookup.Editing.Importing.Markdown;

/// <summary>What a site of Jekyll's has around its pages: menus, interface strings, data and feeds.</summary>
/// <param name="source">The site, with its pages.</param>
/// <param name="folder">Its files.</param>
/// <param name="configuration">Its configuration.</param>
/// <param name="root">The folder that Jekyll reads.</param>
internal sealed partial class JekyllExtras(Source source, SourceFolder folder, Fields configuration, string root)
{
    // Jekyll has no such features, so these are the names that themes and plug-ins commonly use.
    private static readonly string[] StringFolders = ["locales", "i18n", "translations", "strings", "ui-text"];
    private static readonly string[] MenuNames =
    [
        "navigation",
        "nav",
        "primary_nav",
        "navbar",
        "menu",
        "menus",
        "main",
    ];
    private static readonly string[] ChildrenKeys =
    [
        "children",
        "submenu",
        "subitems",
        "sublinks",
        "items",
        "dropdown",
    ];

    private readonly SiteData reader = new(folder, source);

    public Fields Data =>
        field ??= reader.Read(SourceFolder.AsFolder(root + (configuration.Text("data_dir") ?? "_data")));

    /// <summary>Whether feeds name an entry by Jekyll's <c>post.id</c>. The others use its URL.</summary>
    public bool NamesEntriesById { get; private set; }

    public void AddStringsAndMenus()
    {
        var byLanguage = StringFolders.SelectMany(Data.Group).Concat(reader.Read(root + "_i18n/"));
        foreach (var (lang, value) in byLanguage.Where(one => LanguageTag.Parse(one.Key) is not null))
        {
            var strings = value is Fields { Count: 1 } wrapper ? wrapper.GetValueOrDefault(lang, value) : value;
            reader.AddStrings(lang, strings);
            AddMenus(lang, strings as Fields ?? []);
        }

        reader.AddData(Data.Where(data => !StringFolders.Contains(data.Key)));
        if (source.Menus.Count == 0)
        {
            AddMenus(null, new Fields().Merge(configuration).Merge(Data));
        }
    }

    /// <param name="templates">The files with front matter that are no content, each with that and its URL.</param>
    /// <param name="defaultSection">Gives the list of a language's posts.</param>
    public void AddFeeds(
        IEnumerable<(string Name, Fields Fields, string Url)> templates,
        Func<string, SourcePage?> defaultSection
    )
    {
        foreach (var (name, fields, url) in templates.Where(file => FeedName().IsMatch(file.Url)))
        {
            var layouts = folder.Names.Where(other =>
                other.StartsWith($"{root}_layouts/{fields.Text("layout")}.", StringComparison.Ordinal)
            );
            var text = string.Concat(layouts.Append(name).Select(folder.Read));
            var lang = fields.Text("lang") ?? source.DefaultLang;
            if (FeedStart().IsMatch(text) && defaultSection(lang) is { } section)
            {
                var key = url.StartsWith(lang + "/", StringComparison.OrdinalIgnoreCase)
                    ? url[(lang.Length + 1)..]
                    : url;
                source.Feeds.Add(new(key, url, section));
                source.ReadFiles.Add(name);
                NamesEntriesById |= PostId().IsMatch(text);
            }
        }

        var plugins = configuration.List("plugins").Concat(configuration.List("gems"));
        var hasPlugin = plugins.Contains("jekyll-feed") || configuration.Text("theme") == "minima";
        if (hasPlugin && defaultSection(source.DefaultLang) is { } posts)
        {
            var path = configuration.Group("feed").Text("path")?.TrimStart('/') ?? "feed.xml";
            NamesEntriesById |= !source.Feeds.Exists(feed => feed.PageId == path);
            source.Feeds.Add(new(path, path, posts));
        }
    }

    private static void Collect(IEnumerable<Fields> entries, string? parent, List<SourceLink> links)
    {
        foreach (var entry in entries)
        {
            var (title, url) = (
                entry.Text("title", "text", "name", "label"),
                entry.Text("url", "link", "href", "path")
            );
            var id = Cell.Text(links.Count);
            var link = url is null || url.Contains(':') ? url : "/" + url.TrimStart('/');
            var children = ChildrenKeys.SelectMany(entry.Groups).ToList();
            if (title is not null && (link is not null || children.Count > 0))
            {
                links.Add(new SourceLink(id, title, link, parent, null));
                Collect(children, id, links);
            }
        }
    }

    // A file holds one list, or a list for each menu.
    private void AddMenus(string? lang, Fields data)
    {
        var lists = MenuNames
            .Select(name => (Menu: "main", Entries: data.Groups(name)))
            .Concat(
                MenuNames
                    .Select(data.Group)
                    .SelectMany(all => all.Keys, (all, menu) => (Menu: menu, Entries: all.Groups(menu)))
            );
        HashSet<string> done = [];
        foreach (var (menu, entries) in lists)
        {
            List<SourceLink> links = [];
            Collect(entries, null, links);
            if (links.Count > 0 && done.Add(menu))
            {
                source.Menus.AddRange(SourceMenus.RowsOf(menu, lang, links));
            }
        }
    }

    [GeneratedRegex(@"\.(xml|rss|atom)\z")]
    private static partial Regex FeedName();

    [GeneratedRegex(@"<(rss|feed)\b")]
    private static partial Regex FeedStart();

    [GeneratedRegex(@"<(id|guid)\b[^\n]*\bpost\.id\b")]
    private static partial Regex PostId();
}

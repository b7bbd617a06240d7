using PageLookup.Editing.Importing.Markdown;
using PageLookup.Pages.Lists;
using PageLookup.Rendering.Markdown;

namespace PageLookup.Editing.Importing.WordPress;

/// <summary>An export of WordPress. It is read twice: for the pages, and then for their bodies.</summary>
internal sealed class WordPressSource : Source
{
    private const string PostsKey = "blog/";

    private static readonly string[] OtherFeeds = ["feed/atom/", "feed/rss/", "feed/rss2/", "?feed=rss2", "?feed=atom"];
    private static readonly string[] Sitemaps = ["wp-sitemap.xml", "sitemap_index.xml"];

    private readonly string path;
    private readonly Dictionary<string, string> channel = [];
    private readonly Dictionary<string, string> keyOfPost = [];
    private readonly Dictionary<string, string> categoryParents = [];
    private readonly HashSet<(string Lang, string Domain, string Slug, string Name)> terms = [];
    private readonly List<string> media = [];
    private readonly List<(string Path, string ParentId)> attachments = [];
    private readonly Dictionary<string, string> authors = [];
    private readonly Dictionary<string, string> reusableBlocks = [];
    private readonly Dictionary<string, (string Name, string Path)> termsById = [];
    private readonly WordPressMedia library = new();
    private readonly WordPressMenus menus = new();
    private int comments;

    public WordPressSource(string path, string defaultLang)
    {
        this.path = path;
        foreach (var item in WxrReader.Read(path))
        {
            if (item.Name == "item")
            {
                Add(item);
            }
            else if (item.Name == "wp:category")
            {
                categoryParents[item["wp:category_nicename"]] = item["wp:category_parent"];
                termsById[item["wp:term_id"]] = (
                    item["wp:cat_name"],
                    $"/category/{CategoryPath(item["wp:category_nicename"])}/"
                );
            }
            else if (item.Name == "wp:tag")
            {
                termsById[item["wp:term_id"]] = (item["wp:tag_name"], $"/tag/{item["wp:tag_slug"]}/");
            }
            else if (item.Name == "wp:author")
            {
                authors[item["wp:author_login"]] = item["wp:author_display_name"];
            }
            else
            {
                channel.TryAdd(item.Name, item[""]);
            }
        }

        if (!channel.ContainsKey("wp:wxr_version"))
        {
            throw new EditingException(
                $"{path} is a feed and not an export. In WordPress, choose Tools and then Export."
            );
        }

        Name = Home?.ToString() ?? "";
        SettleLanguages(defaultLang);
        Pages.ForEach(page => page.ParentKey = page.IsPost ? PostsKey : keyOfPost.GetValueOrDefault(page.ParentKey!));
        JoinFrontPages();
        AddSections();
        AddFeeds();
        menus.AddTo(this, id => termsById.TryGetValue(id, out var term) ? term : null, OwnPath);
        RedirectAttachments();
        AddName(
            DefaultLang,
            Decoded(channel.GetValueOrDefault("title")),
            Decoded(channel.GetValueOrDefault("description"))
        );
        AddNotes();
    }

    private Uri? Home =>
        Uri.TryCreate(channel.GetValueOrDefault("link")?.TrimEnd('/') + "/", UriKind.Absolute, out var url)
            ? url
            : null;

    public override IEnumerable<(SourcePage Page, string Body)> Bodies(List<SourcePage> pages)
    {
        var wanted = pages.ToDictionary(page => page.Origin);
        var converter = new WordPressBodies(Home, Report, library, reusableBlocks);
        foreach (var item in WxrReader.Read(path).Where(item => item.Name == "item"))
        {
            if (wanted.Remove(OriginOf(item), out var page))
            {
                yield return (page, converter.Convert(page, item));
            }
        }
    }

    private static string OriginOf(WxrItem item) =>
        $"{item["wp:post_type"]} {(item["wp:post_id"] is { Length: > 0 } id ? id : $"at line {item.Line}")}";

    private static string? Decoded(string? html) => string.IsNullOrWhiteSpace(html) ? null : HtmlText.Plain(html);

    private static DateTimeOffset? DateOf(WxrItem item, string name) =>
        (StoredDate.Parse(item[name + "_gmt"]) ?? StoredDate.Parse(item[name]))?.Utc;

    // The path of a link within the old site, decoded, with its query.
    private string? PathOf(string link)
    {
        if (!Uri.TryCreate(link, UriKind.Absolute, out var url) || url.IsFile)
        {
            return null;
        }

        var folder = Home?.AbsolutePath ?? "/";
        var within = (url.AbsolutePath + "/").StartsWith(folder, StringComparison.Ordinal)
            ? url.AbsolutePath[(folder.Length - 1)..]
            : url.AbsolutePath;
        return SourceFolder.Resolve("", Uri.UnescapeDataString(within)) + url.Query;
    }

    private string? OwnPath(string link) =>
        Uri.TryCreate(link, UriKind.Absolute, out var url) && url.Host == Home?.Host
            ? $"/{PathOf(link)}{url.Fragment}"
            : null;

    private void Add(WxrItem item)
    {
        var (type, status, id) = (item["wp:post_type"], item["wp:status"], item["wp:post_id"]);
        comments += item.Cells.Count(cell => cell.Name == "wp:comment");
        if (type == "attachment")
        {
            media.Add(item["wp:attachment_url"]);
            library.Add(item);
            if (PathOf(item["link"]) is { } own)
            {
                attachments.Add((own, item["wp:post_parent"]));
            }
        }

        if (type == "nav_menu_item" && status == "publish")
        {
            menus.Add(item);
            return;
        }

        if (
            type == "wp_block"
            && status == "publish"
            && item["wp:post_password"].Length == 0
            && WordPressTags.Doubt(item) is null
        )
        {
            reusableBlocks[id] = item["content:encoded"];
            return;
        }

        var refusal = type switch
        {
            "attachment" => "It is an attachment, whose file the export does not hold.",
            not ("post" or "page") => $"Its type {type} is neither a page nor a post.",
            _ when status is "trash" or "auto-draft" or "inherit" => $"Its status is {status}.",
            _ => null,
        };
        var key = item.Terms("post_translations").FirstOrDefault()?.Slug ?? OriginOf(item);
        if (refusal is not null || (id.Length > 0 && !keyOfPost.TryAdd(id, key)))
        {
            Report.Skip(OriginOf(item), refusal ?? "An earlier item has its id.");
            return;
        }

        // A draft, or a site with plain permalinks, has only a link such as ?p=7.
        var lang = item.Terms("language").FirstOrDefault()?.Slug ?? "";
        var link = PathOf(item["link"]);
        var name =
            item["wp:post_name"] is { Length: > 0 } slug ? Uri.UnescapeDataString(slug)
            : JekyllUrls.Slug(Decoded(item["title"]) ?? "") is { Length: > 0 } words ? words
            : $"{type}-{id}";
        var tagged = item.Terms("category", "post_tag")
            .Where(term => term.Text.Length > 0)
            .Select(term => (lang, term.Domain!, term.Slug ?? "", Decoded(term.Text)!))
            .ToList();
        var page = new SourcePage(OriginOf(item), lang, key, link?.Contains('?') == false ? link : name + "/")
        {
            ParentKey = item["wp:post_parent"],
            Title = Decoded(item["title"]) ?? name,
            Description = Decoded(item["excerpt:encoded"]),
            Date = type == "post" || status == "future" ? DateOf(item, "wp:post_date") : null,
            Modified = DateOf(item, "wp:post_modified") ?? DateOf(item, "wp:post_date"),
            Weight = Cell.Integer(item["wp:menu_order"]) + int.MaxValue,
            IsDraft = status is not ("publish" or "future") || item["wp:post_password"].Length > 0,
            IsPost = type == "post",
            Doubt =
                status == "future" && !(DateOf(item, "wp:post_date") > DateTimeOffset.UtcNow)
                    ? "WordPress missed its schedule"
                    : WordPressTags.Doubt(item),
            Tags = [.. tagged.Select(term => term.Item4).Distinct()],
            Aliases = [.. WordPressItems.AliasesOf(item, link)],
            Values = WordPressItems.ValuesOf(item, authors),
        };
        if (page is { IsLive: true, IsPost: true })
        {
            terms.UnionWith(tagged);
        }

        Pages.Add(page);
    }

    // Polylang leaves its default language out of the URLs. An item with no language is in that one.
    private void SettleLanguages(string fallback)
    {
        var unprefixed = Pages.Where(page => page.Lang.Length > 0 && PageIds.FirstSegment(page.PageId) != page.Lang);

        // WordPress names a region for every language, and only for Chinese does that tell the script.
        var tag = LanguageTag.Parse(channel.GetValueOrDefault("language") ?? "");
        var stated = tag is { LikelyScript: "Hant" } ? tag.ToString() : tag?.Language ?? fallback;
        DefaultLang = unprefixed.CountBy(page => page.Lang).OrderByDescending(count => count.Value).FirstOrDefault().Key
            ?? stated;
        for (var index = 0; index < Pages.Count; index++)
        {
            Pages[index] = Pages[index].Lang.Length == 0 ? Pages[index] with { Lang = DefaultLang } : Pages[index];
        }
    }

    private void JoinFrontPages()
    {
        if (Pages.Find(page => page.PageId.Length == 0) is { } front)
        {
            ChangeKey(front.Key, SourcePage.HomeKey);
        }
    }

    // The page's translations and children go with it.
    private void ChangeKey(string from, string to)
    {
        for (var index = 0; index < Pages.Count; index++)
        {
            var page = Pages[index];
            page.ParentKey = page.ParentKey == from ? to : page.ParentKey;
            Pages[index] = page.Key == from ? page with { Key = to } : page;
        }
    }

    private void AddFeeds()
    {
        foreach (var lang in Pages.Select(page => page.Lang).Distinct().OrderBy(lang => lang != DefaultLang))
        {
            var prefix = lang == DefaultLang ? "" : lang + "/";
            var section = Pages.Find(page => page.Lang == lang && page.Key == PostsKey)
                ?? Pages.Find(page => page.Lang == lang && page.Key == SourcePage.HomeKey)!;
            Feeds.Insert(0, new("feed", prefix + "feed/", section));
            Redirects.AddRange(OtherFeeds.Select(other => new SourceRedirect(prefix + other, $"/{prefix}feed/")));
        }

        Redirects.AddRange(Sitemaps.Select(name => new SourceRedirect(name, "/sitemap.xml")));
    }

    // A page at the root would hide the redirects from ?p=, so the home has an id of its own, to which the root leads.
    private void AddSections()
    {
        foreach (var lang in Pages.Select(page => page.Lang).Distinct().ToList())
        {
            var prefix = lang == DefaultLang ? "" : lang + "/";
            var home = Pages.Find(page => page.Lang == lang && page.Key == SourcePage.HomeKey);
            var homeId = prefix.Length == 0 ? lang + "/" : prefix;
            home?.PageId = homeId;
            if (home is null)
            {
                var title = Decoded(channel.GetValueOrDefault("title")) ?? "Home";
                Pages.Add(SourcePage.Section(lang, SourcePage.HomeKey, homeId, title));
            }

            if (Pages.Exists(page => page.IsPost && page.Lang == lang))
            {
                AddPostsSection(lang, prefix);
            }
        }
    }

    private void AddPostsSection(string lang, string prefix)
    {
        var index = Pages.FindIndex(page =>
            page.PageId == prefix + PostsKey || (page.Lang, page.Key) == (lang, PostsKey)
        );
        if (index < 0)
        {
            index = Pages.Count;
            Pages.Add(SourcePage.Section(lang, PostsKey, prefix + PostsKey, "Blog"));
        }
        else
        {
            ChangeKey(Pages[index].Key, PostsKey);
            Pages[index] = Pages[index] with { IsSection = true };
        }

        foreach (var term in terms.Where(term => (term.Lang.Length == 0 ? DefaultLang : term.Lang) == lang))
        {
            var from = term.Domain == "post_tag" ? "tag/" + term.Slug : "category/" + CategoryPath(term.Slug);
            var list = prefix + Uri.UnescapeDataString(from) + "/";
            Redirects.Add(new(list, PageIds.UrlOf(new Listing(term.Name).PathUnder(Pages[index].PageId))));
            Feeds.Add(new(list, list + "feed/", Pages[index], term.Name));
        }
    }

    // Galleries link to a page for each picture, and its post is the nearest thing to that.
    private void RedirectAttachments()
    {
        var posts = Pages.Where(page => page.IsLive).ToLookup(page => page.Origin.Split(' ')[^1]);
        Redirects.AddRange(
            attachments.SelectMany(
                one => posts[one.ParentId],
                (one, post) => new SourceRedirect(one.Path, PageIds.UrlOf(post.PageId))
            )
        );
    }

    private string CategoryPath(string slug)
    {
        List<string> slugs = [];
        for (
            var next = slug;
            next.Length > 0 && !slugs.Contains(next);
            next = categoryParents.GetValueOrDefault(next, "")
        )
        {
            slugs.Insert(0, next);
        }

        return string.Join('/', slugs);
    }

    private void AddNotes()
    {
        NoteFolderOf(Name);
        Report.Media = media;
        Report.Note(
            $"Left out: {Wording.Count(comments, "comment")}, the widgets, and the archives by author and date."
        );
        Report.Note(
            "Nothing is fetched. Copy wp-content/uploads from the old server to wp-content/uploads in the folder "
                + "of static files."
        );
    }
}

namespace PageLookup.Editing.Importing;

/// <summary>A feed of the old site.</summary>
/// <param name="Key">What it has in common with its translations.</param>
/// <param name="PageId">Its URL.</param>
/// <param name="Section">The page whose descendants it lists. For the home, that is all.</param>
/// <param name="Tag">The tag that its entries have, if any.</param>
internal sealed record SourceFeed(string Key, string PageId, SourcePage Section, string? Tag = null);

/// <summary>Adds to an old site the pages that had no file: its search, its not-found page and its feeds.</summary>
internal sealed class ServicePages(Source source, ImportTarget target, ImportTemplates templates)
{
    /// <summary>The value by which an entry keeps the id that it had in the old feed.</summary>
    public const string FeedId = "feedId";

    private const string SearchTemplate = "search.sbnhtml";
    private const string NotFoundTemplate = "not-found.sbnhtml";
    private const string FeedTemplate = "feed.atom.sbnhtml";

    // The other languages fall back to the default one.
    private string Prefix =>
        field ??= source.Pages.Find(page => page.Key == SourcePage.HomeKey && page.Lang == source.DefaultLang)?.PageId
            is [.., '/'] home
            ? home
            : "";

    public void Add()
    {
        if (templates.Has(SearchTemplate) && !target.PageIds.Contains("en/search"))
        {
            AddSearch();
        }

        if (!target.HasNotFound && !source.Pages.Exists(IsNotFound))
        {
            AddNotFound();
        }

        if (templates.Has(FeedTemplate))
        {
            AddFeeds();
        }
        else if (source.Feeds.Count > 0)
        {
            source.Report.Note($"The feeds are left out, since there is no template {FeedTemplate}.");
        }
    }

    /// <summary>A path as Hugo and Jekyll write it in an entry's id, where its punctuation is not encoded.</summary>
    public static string InFeed(string path) =>
        string.Concat(
            path.EnumerateRunes()
                .Select(letter => letter.Value is > ' ' and < 127 ? $"{letter}" : Uri.EscapeDataString($"{letter}"))
        );

    private static bool IsNotFound(SourcePage page) => page.Key == SourcePage.NotFoundKey;

    private SourcePage Service(string key, string pageId, string title, string template, string? lang = null) =>
        new($"{lang ?? source.DefaultLang}:{key}", lang ?? source.DefaultLang, key, pageId)
        {
            Title = title,
            Template = template,
            IsImplied = true,
            IsUnlisted = true,
        };

    // A static host shows the page at this URL, whatever its file is called.
    private void AddNotFound()
    {
        var pageId = Prefix + "404.html";
        if (source.Pages.FindIndex(page => page.PageId == pageId) is >= 0 and var index)
        {
            source.Pages[index] = source.Pages[index] with { Key = SourcePage.NotFoundKey };
        }
        else if (templates.Has(NotFoundTemplate))
        {
            var title = templates.Label("not_found", source.DefaultLang) ?? "Page not found";
            source.Pages.Add(Service(SourcePage.NotFoundKey, pageId, title, NotFoundTemplate));
        }
    }

    // The page that held the old site's search script has no text, or only that script's markup.
    private void AddSearch()
    {
        var own = source.Pages.Find(page =>
            page.Lang == source.DefaultLang
            && page.IsLive
            && (page.IsStub || page.IsSearch)
            && page.PageId.TrimEnd('/') is var id
            && (id == Prefix + "search" || id == Prefix + "search.html")
        );
        var title = templates.Label("search_button", source.DefaultLang) ?? "Search";
        var isTaken = source.Pages.Exists(page => page.PageId.TrimEnd('/') == Prefix + "search");
        var search = own ?? Service("search:", Prefix + (isTaken ? "site-search/" : "search/"), title, SearchTemplate);
        if (own is null)
        {
            source.Pages.Add(search);
        }

        foreach (var (index, page) in source.Pages.Index().Where(one => one.Item.Key == search.Key).ToList())
        {
            source.Pages[index] = page with { Template = SearchTemplate, IsUnlisted = true };
        }

        source.Values.Add((source.DefaultLang, "search_page", search.PageId));
    }

    private void AddFeeds()
    {
        var files = source.Files.Select(file => file.To).ToHashSet();
        var live = source.Pages.Where(page => page.IsLive).Select(page => page.Origin).ToHashSet();
        var feeds = source.Feeds.FindAll(feed => live.Contains(feed.Section.Origin) && !files.Contains(feed.PageId));
        var main = feeds.Find(feed => feed.Section.Lang == source.DefaultLang);
        foreach (var (key, pageId, section, tag) in feeds.DistinctBy(feed => feed.PageId))
        {
            var under = section.Key == SourcePage.HomeKey ? "/" : section.PageId;
            var page = Service("feed:" + key, pageId, tag ?? section.Title, FeedTemplate, section.Lang);

            // The feeds of tags would crowd the top of the tree.
            page.ParentKey = tag is null ? section.Key : "feed:" + main?.Key;
            source.Pages.Add(
                page with
                {
                    Values = tag is null
                        ? [new("feed_under", under)]
                        : [new("feed_under", under), new("feed_tag", tag)],
                }
            );
        }

        if (main is not null)
        {
            source.Values.Add((source.DefaultLang, "feed_page", main.PageId));
        }
    }
}

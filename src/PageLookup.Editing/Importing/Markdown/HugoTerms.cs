using System.Collections.Concurrent;
using PageLookup.Pages.Lists;

namespace PageLookup.Editing.Importing.Markdown;

/// <summary>Makes tags of the terms of Hugo's taxonomies, and keeps the URLs of their lists and feeds.</summary>
internal sealed class HugoTerms(Source source, Fields configuration)
{
    private readonly ConcurrentDictionary<(string Lang, string Taxonomy, string Term), bool> used = [];

    private readonly List<string> taxonomies = configuration.ContainsKey("taxonomies")
        ? [.. configuration.Group("taxonomies").Values.OfType<string>()]
        : ["tags", "categories"];

    /// <summary>Notes the terms in a page's front matter, and gives them.</summary>
    public List<string> Read(string lang, Fields fields)
    {
        var terms = taxonomies
            .SelectMany(taxonomy => fields.List(taxonomy), (taxonomy, term) => (lang, taxonomy, term))
            .ToList();
        terms.ForEach(term => used[term] = true);
        return terms.ConvertAll(term => term.term);
    }

    /// <summary>Terms that have one URL become one tag, which is spelled as it first was.</summary>
    public void JoinSpellings()
    {
        Dictionary<(string, string), string> spellings = [];
        foreach (var (index, page) in source.Pages.Index().Where(one => one.Item.Tags.Count > 0).ToList())
        {
            string First(string tag) =>
                spellings.TryAdd((page.Lang, KeyOf(tag)), tag) ? tag : spellings[(page.Lang, KeyOf(tag))];

            source.Pages[index] = page with { Tags = [.. page.Tags.Select(First).Distinct()] };
        }
    }

    /// <summary>The home's list shows all the pages that have a tag. A tag of hidden pages alone gets no URL.</summary>
    public void AddLists(SourcePage home, HugoUrls urls, Fields settings)
    {
        var live = source.Pages.Where(page => page.Lang == home.Lang && page.IsLive);
        var tags = live.SelectMany(page => page.Tags).Distinct().ToDictionary(KeyOf);
        foreach (var (_, taxonomy, term) in used.Keys.Where(term => term.Lang == home.Lang).Order())
        {
            if (!tags.TryGetValue(KeyOf(term), out var tag))
            {
                continue;
            }

            var url = urls.OfTerm(taxonomy, term);
            source.Redirects.Add(new(url, PageIds.UrlOf(new Listing(tag).PathUnder(home.PageId))));
            if (HugoExtras.HasFeed(settings, "term"))
            {
                source.Feeds.Add(new($"{home.Lang} {url}", HugoExtras.FeedOf(settings, url), home, tag));
            }
        }

        var ofAll = source.Feeds.Find(feed => feed.Tag is null && feed.Section.Origin == home.Origin);
        foreach (var list in taxonomies.Select(taxonomy => urls.OfTerm(taxonomy, "")))
        {
            source.Redirects.Add(new(list, PageIds.UrlOf(home.PageId)));
            if (ofAll is not null && HugoExtras.HasFeed(settings, "taxonomy"))
            {
                source.Redirects.Add(new(HugoExtras.FeedOf(settings, list), PageIds.UrlOf(ofAll.PageId)));
            }
        }
    }

    private static string KeyOf(string term) => term.ToLowerInvariant().Replace(' ', '-');
}

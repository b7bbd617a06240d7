using PageLookup.Search.Index;
using PageLookup.Search.Text;

namespace PageLookup.Search;

/// <summary>A page that was found, and the part of its text that shows why, as HTML.</summary>
internal sealed record SearchItem(Page Page, string Title, string Excerpt);

/// <summary>One page of results.</summary>
internal sealed record SearchResults(long Total, List<SearchItem> Items, bool IsBuilding = false)
{
    public static readonly SearchResults None = new(0, []);

    /// <summary>The shape of the endpoint and of the command.</summary>
    public object ToJson(SiteUrls urls) =>
        new
        {
            total = Total,
            items = Items.Select(item => new
            {
                pageId = item.Page.PageId,
                url = urls.Path(item.Page.PageId, item.Page.Lang),
                title = item.Title,
                excerpt = item.Excerpt,
            }),
            isBuilding = IsBuilding,
        };
}

/// <summary>Asks the index, and shows only what the database has now, however far the index is behind.</summary>
internal sealed class SiteSearch(LiveIndex index)
{
    public const int DefaultPerPage = 10;
    public const int MaxPerPage = 100;
    public const int MaxDepth = 1000;

    // A longer text could hold up the cached pages that share the pool's threads.
    private const int MaxQuickCharacters = 10_000;

    // A small site's index is ready within this time, so its first visitor need not be told to come back.
    private readonly Lazy<Task> firstWait = new(() =>
        Task.WhenAny(index.BuildAsync(), Task.Delay(TimeSpan.FromSeconds(2)))
    );

    /// <param name="site">The site.</param>
    /// <param name="language">The reader's language.</param>
    /// <param name="query">What the visitor typed.</param>
    /// <param name="number">Which page of the results, from 1.</param>
    /// <param name="perPage">How many results a page has.</param>
    public async Task<SearchResults> FindAsync(Site site, Language language, string query, long number, int perPage)
    {
        if (query.Length > SearchWords.MaxLength)
        {
            return SearchResults.None;
        }

        var tokenizers = language.Chain.ToDictionary(lang => lang, lang => new Tokenizer(site.Languages[lang]));
        var words = tokenizers.ToDictionary(one => one.Key, one => new SearchWords(query, one.Value));
        if (words[language.Tag].IsEmpty)
        {
            return SearchResults.None;
        }

        await firstWait.Value;
        var offset = (int)Math.Min(Math.Min(number - 1, MaxDepth) * perPage, MaxDepth);
        if (index.Search(Queries.For(words, language.Tag), offset, perPage) is not var (total, hits))
        {
            return SearchResults.None with { IsBuilding = true };
        }

        List<SearchItem> items = [];
        foreach (var hit in hits.Take(MaxDepth - offset))
        {
            var page = await LoadAsync(site, language, hit);
            if (page is not null && await ItemAsync(page, words[hit.Lang], tokenizers[hit.Lang]) is { } item)
            {
                items.Add(item);
            }
            else
            {
                total--;
            }
        }

        return new SearchResults(total, items);
    }

    private async ValueTask<SearchItem?> ItemAsync(Page page, SearchWords words, Tokenizer tokenizer)
    {
        var cells = index.Columns.Select(column => Cell.Text(page.Row[column])).ToList();
        SearchItem? Make()
        {
            var text = PageText.Of(cells);
            return Excerpt.Of(text, words, tokenizer) is { } excerpt ? new SearchItem(page, text.Title, excerpt) : null;
        }

        var isQuick = cells.Sum(cell => cell.Length) < MaxQuickCharacters;
        return isQuick ? Make() : await SlowWork.RunAsync(Make);
    }

    private static async Task<Page?> LoadAsync(Site site, Language language, Hit hit)
    {
        if (await site.Snapshot.Pages.FindListedAsync(hit.Lang, hit.InternalId) is not { } row)
        {
            return null;
        }

        return site.PageFor(language, row, (await site.LinksAsync([row.Key], language))[0]);
    }
}

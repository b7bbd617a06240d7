using PageLookup.Search.Index;
using PageLookup.Search.Text;

namespace PageLookup.Search;

/// <summary>A page that was found, and the part of its text that shows why, as HTML.</summary>
internal sealed record SearchItem(Page Page, string Title, string Excerpt);

/// <summary>One page of results.</summary>
internal sealed record SearchResults(long Total, List<SearchItem> Items, bool IsBuilding = false)
{
    public static readonly SearchResults None = new(0, []);

    /// <summary>What was searched for, if that is not what was typed.</summary>
    public string? Correction { get; init; }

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
            correction = Correction,
        };
}

/// <summary>Asks the index, and shows only what the database has now, however far the index is behind.</summary>
internal sealed class SiteSearch(LiveIndex index)
{
    public const int DefaultPerPage = 10;
    public const int MaxPerPage = 100;
    public const int MaxDepth = 1000;

    // A longer cell that has changed since it was indexed is left out until the index has caught up.
    private const int MaxUnindexedCharacters = 10_000;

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
        if (new SearchWords(query, tokenizers[language.Tag]).IsEmpty)
        {
            return SearchResults.None;
        }

        await firstWait.Value;
        var offset = (int)Math.Min(Math.Min(number - 1, MaxDepth) * perPage, MaxDepth);
        if (
            index.Search(searcher => new Finder(searcher, tokenizers, language.Tag).Find(query, offset, perPage))
            is not { } hits
        )
        {
            return SearchResults.None with { IsBuilding = true };
        }

        List<SearchItem> items = [];
        List<Hit> shown = [];
        var window = hits.Window.Take(MaxDepth - offset).ToList();
        foreach (var hit in window)
        {
            var words = hits.Words[hit.Lang];
            if (await LoadAsync(site, language, hit) is { } page && AsItIsNow(hit, page, words) is { } current)
            {
                shown.Add(current);
                items.Add(
                    new SearchItem(page, current.Text.Title, Excerpt.Of(current.Text.Body, current.Matches, words))
                );
            }
        }

        return new SearchResults(hits.Total - (window.Count - items.Count), items)
        {
            Correction = CorrectionOf(query, hits, shown),
        };
    }

    // Each word is spelled as a page that is shown has it, so none can come from a page that was withdrawn just now.
    private static string? CorrectionOf(string query, Hits hits, List<Hit> shown)
    {
        string Spelled(Correction correction)
        {
            var typed = query[correction.Typed.Start..correction.Typed.End];
            var spellings =
                from hit in shown
                let words = hit.Matches.Select(match => hit.Text.Body[match.Start..match.End])
                from text in words.Prepend(hit.Text.Title)
                from token in hits.Words[hit.Lang].Tokenizer.Split(text)
                where token.Bare == correction.Term
                select text[token.Start..token.End];
            var found = spellings.FirstOrDefault() ?? typed;
            return typed.Any(char.IsUpper) ? found : found.ToLowerInvariant();
        }

        var corrected = Correction.Apply(query, hits.Corrections, Spelled);
        return corrected == query ? null : corrected;
    }

    // It is null if the page no longer has any of the words.
    private Hit? AsItIsNow(Hit hit, Page page, SearchWords words)
    {
        var cells = index.Searched.CellsOf(page.Row);
        if (SearchedPages.DigestOf(cells) == hit.CellsDigest)
        {
            return hit;
        }

        var text = PageText.Of(cells.ConvertAll(cell => cell.Length > MaxUnindexedCharacters ? "" : cell));
        var matches = Excerpt.Matches(text.Body, words).Take(Excerpt.MaxMatches).ToList();
        return matches.Count > 0 || Excerpt.Matches(text.Title, words).Any()
            ? hit with
            {
                Text = text,
                Matches = matches,
            }
            : null;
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

namespace PageLookup.Pages;

/// <summary>
/// The site as one request sees it: a snapshot, its languages and the settings. It knows which page stands in for
/// which.
/// </summary>
internal sealed class Site(Snapshot snapshot, Languages languages, PageSettings settings)
{
    public Snapshot Snapshot => snapshot;

    public Languages Languages => languages;

    public PageSettings Settings => settings;

    public Language DefaultLanguage => languages[settings.DefaultLang];

    public Menus Menus => field ??= new(this);

    public static async ValueTask<Site> OpenAsync(SnapshotSource source, PageSettings settings) =>
        await OpenAsync(await source.GetAsync(settings.Prefix), settings);

    public static async ValueTask<Site> OpenAsync(Snapshot snapshot, PageSettings settings)
    {
        var languages = await snapshot.SharedAsync(typeof(Languages), async () =>
            (await Languages.LoadAsync(snapshot), 0)
        );
        return new Site(snapshot, languages, settings);
    }

    /// <summary>The row that readers of a language get: their own, else the first along the fallback chain.</summary>
    public static PageKey? Choose(List<PageKey> translations, Language language)
    {
        foreach (var lang in language.Chain)
        {
            foreach (var key in translations)
            {
                if (key.Lang.Equals(lang, StringComparison.OrdinalIgnoreCase))
                {
                    return key;
                }
            }
        }

        return null;
    }

    /// <summary>The live page stored under this id, or under it with a leading slash.</summary>
    public async ValueTask<Page?> FindAsync(string id, bool includeUnpublished = false)
    {
        foreach (var storedId in PageIds.StoredForms(PageIds.Clean(id)))
        {
            if (await FindStoredAsync(storedId, includeUnpublished) is { } page)
            {
                return page;
            }
        }

        return null;
    }

    public async ValueTask<Page?> FindStoredAsync(string storedId, bool includeUnpublished = false) =>
        await snapshot.Pages.FindAsync(storedId, includeUnpublished) is { } row ? new Page(this, row) : null;

    /// <summary>The page in this language, or its fallback.</summary>
    public async Task<Page?> FindAsync(Language language, long internalId) =>
        Choose(await TranslationsAsync(internalId), language) is { } key ? await LoadAsync(key, language) : null;

    public async Task<Page?> LoadAsync(PageKey key, Language language)
    {
        if (await snapshot.Pages.FindAsync(key) is not { } row)
        {
            return null;
        }

        return PageFor(language, row, IdFor(key, language));
    }

    /// <summary>A row as the readers of a language see it. The id counts if the row is in another language.</summary>
    public Page PageFor(Language language, PageRow row, string fallbackId) =>
        IsIn(row.Key, language) || row.Lang.Length == 0
            ? new Page(this, row)
            : new Page(this, row, fallbackId, language);

    /// <summary>The live pages from one internalId to another, by their stored ids.</summary>
    public async Task<Dictionary<string, Page>> LoadBatchAsync(long first, long last)
    {
        List<string> tags = [.. languages.All.Select(language => language.Tag)];
        var rows = await snapshot.Pages.ListAsync(tags, first, last);
        var pages = new Dictionary<string, Page>(StringComparer.Ordinal);
        PageBatch? batch = null;
        foreach (var row in rows)
        {
            batch ??= new PageBatch(snapshot, tags, rows);
            pages.TryAdd(row.StoredId, new Page(this, row) { Batch = batch });
        }

        return pages;
    }

    /// <summary>The not-found page in a language, else in the default one.</summary>
    public async Task<Page?> NotFoundAsync(Language? language) =>
        (language is null ? null : await FindAsync(language, settings.NotFoundInternalId))
        ?? await FindAsync(DefaultLanguage, settings.NotFoundInternalId);

    /// <summary>The translations of a page that many pages may ask for.</summary>
    public Task<List<PageKey>> TranslationsAsync(long internalId) => snapshot.SharedAsync(internalId, async () =>
        {
            var keys = await snapshot.Pages.TranslationsAsync(internalId);
            return (keys, 200L * keys.Count);
        });

    /// <summary>The id at which readers of a language find a page, or null if they have none.</summary>
    public async ValueTask<string?> LinkAsync(List<PageKey> translations, Language language)
    {
        if (Choose(translations, language) is not { } key)
        {
            return null;
        }

        if (IsIn(key, language))
        {
            return PageIds.Clean(key.StoredId);
        }

        return await snapshot.SharedAsync((key, language), async () => ((await LinksAsync([key], language))[0], 200L));
    }

    public static bool IsIn(PageKey key, Language language) =>
        key.Lang.Equals(language.Tag, StringComparison.OrdinalIgnoreCase);

    public static string IdFor(PageKey key, Language language) =>
        IsIn(key, language)
            ? PageIds.Clean(key.StoredId)
            : PageIds.Fallback(PageIds.Clean(key.StoredId), key.Lang, language.Prefix);

    /// <summary>
    /// The id of each page for readers of a language. Where a real page or a redirect holds a fallback id, it is the
    /// source page's.
    /// </summary>
    public Task<List<string>> LinksAsync(List<PageKey> keys, Language language) =>
        LinksAsync(keys.ConvertAll(key => (key, language)));

    /// <summary>The same for pages that each have a reader of their own.</summary>
    public async Task<List<string>> LinksAsync(List<(PageKey Key, Language Reader)> links)
    {
        var wanted = links
            .Where(link => !IsIn(link.Key, link.Reader))
            .SelectMany(link => PageIds.StoredForms(IdFor(link.Key, link.Reader)))
            .ToList();
        if (wanted.Count == 0)
        {
            return links.ConvertAll(link => PageIds.Clean(link.Key.StoredId));
        }

        var found = await snapshot.Pages.FindBothAsync(wanted, wanted);
        var pages = found.Pages.Keys.Select(PageIds.Clean).ToHashSet();
        var redirects = found.Redirects.Values.ToLookup(redirect => PageIds.Clean(redirect.StoredId));
        return links.ConvertAll(link =>
        {
            var id = IdFor(link.Key, link.Reader);
            var isTaken =
                pages.Contains(id) || redirects[id].Any(redirect => redirect.InternalId != link.Key.InternalId);
            return isTaken ? PageIds.Clean(link.Key.StoredId) : id;
        });
    }
}

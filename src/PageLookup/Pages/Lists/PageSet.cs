namespace PageLookup.Pages.Lists;

/// <summary>
/// The pages of one list in one render. What is read for one of them is read for all, with one statement.
/// </summary>
internal sealed class PageSet(Site site, List<Page> pages, PageBatch? facts = null)
{
    private Dictionary<(string Lang, long InternalId), object?>? bodies;
    private Dictionary<PageKey, DateTime?>? dates;
    private ILookup<long, TagRow>? tags;
    private ILookup<long?, ContentRow>? values;

    public List<Page> Pages => pages;

    private List<PageKey> Keys => pages.ConvertAll(page => page.Row.Key);

    /// <summary>Loads pages as the readers of a language see them, without their bodies.</summary>
    public static async Task<PageSet> LoadAsync(Site site, Language language, List<PageKey> keys)
    {
        if (keys.Count > PageList.MaxEntries)
        {
            throw new LimitException(
                $"A list has more than {PageList.MaxEntries} entries. Give it per_page: or limit:."
            );
        }

        if (keys.Count == 0)
        {
            return new PageSet(site, []);
        }

        var name = (typeof(PageSet), language.Tag, string.Join(',', keys.Select(key => key.InternalId)));
        var pages = await site.Snapshot.SharedAsync(name, async () =>
        {
            var rows = (await site.Snapshot.Pages.EntriesAsync(keys)).ToLookup(row => row.Key);
            var ids = await site.LinksAsync(keys, language);

            // A page that was deleted since its key was read is left out.
            var found = keys.Zip(ids)
                .SelectMany(one => rows[one.First].Take(1), (one, row) => site.PageFor(language, row, one.Second))
                .ToList();
            return (found, found.Sum(page => page.Row.Columns.Weight + 200));
        });
        return new PageSet(site, pages);
    }

    public async Task<object?> BodyAsync(Page page)
    {
        bodies ??= (await site.Snapshot.Pages.BodiesAsync(Keys))
            .DistinctBy(row => (row.Lang, row.InternalId))
            .ToDictionary(row => (row.Lang, row.InternalId), row => row.Body);
        return bodies.GetValueOrDefault((page.Row.Lang, page.InternalId));
    }

    public async Task<DateTime?> ModifiedAsync(Page page)
    {
        if (facts is not null)
        {
            return await facts.ModifiedAsync(page.Row);
        }

        dates ??= (await site.Snapshot.Walk.DetailsAsync(Keys))
            .DistinctBy(row => row.Key)
            .ToDictionary(row => row.Key, row => row.Modified);
        return dates.GetValueOrDefault(page.Row.Key);
    }

    /// <summary>A page's own values, in the language of the text that it shows.</summary>
    public async Task<IEnumerable<ContentRow>> ValuesAsync(Page page)
    {
        if (values is null)
        {
            var languages = pages.Select(one => one.ContentLang).Distinct().ToList();
            var ids = pages.ConvertAll(one => one.InternalId);
            var rows = await site.Snapshot.Content.OwnAsync(site.Snapshot.Schema.Values, languages, ids);
            values = rows.ToLookup(row => row.InternalId);
        }

        return values[page.InternalId].Where(row => row.Lang == page.ContentLang);
    }

    public async Task<IEnumerable<string>> TagsAsync(Page page)
    {
        if (tags is null)
        {
            var rows = facts is null
                ? await site.Snapshot.Tags.OfAsync(pages.Select(one => one.InternalId))
                : await facts.TagsAsync(page.Row);
            tags = rows.ToLookup(row => row.InternalId);
        }

        var own = tags[page.InternalId].Where(row => row.Lang.Length == 0 || row.Lang == page.ContentLang);
        return own.Select(row => row.Tag).Distinct().Order(site.Languages[page.Lang].Alphabet);
    }
}

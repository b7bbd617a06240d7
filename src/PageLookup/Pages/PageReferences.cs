namespace PageLookup.Pages;

/// <summary>
/// Finds the pages that templates and Markdown name, by an internalId or by any id that they have had.
/// </summary>
internal sealed class PageReferences(Site site, SiteUrls urls)
{
    /// <summary>Starts a link that names a page.</summary>
    public const string Scheme = "page:";

    /// <summary>The page across its languages, live or not, or null if there is none.</summary>
    public async Task<long?> InternalIdAsync(object? reference)
    {
        if (reference is not string text)
        {
            return Cell.Integer(reference);
        }

        var id = PageIds.Clean(text.Trim());
        var key = await site.Snapshot.Pages.FindAnyKeyAsync([.. PageIds.StoredForms(id)]);
        return key?.InternalId ?? Cell.Integer(id) ?? await FollowAsync(id);
    }

    /// <summary>The same, found once for all pages.</summary>
    public Task<long?> SharedInternalIdAsync(string reference) =>
        site.Snapshot.SharedAsync((typeof(PageReferences), reference), async () =>
            (await InternalIdAsync(reference), 2L * reference.Length)
        );

    /// <summary>The row that readers of a language get for a page, or null if they have none.</summary>
    public async Task<PageKey?> KeyAsync(long? internalId, Language language) =>
        internalId is { } id ? Site.Choose(await site.TranslationsAsync(id), language) : null;

    /// <summary>
    /// The reader's row of the oldest page that has a template, which may be named with no extension.
    /// </summary>
    public Task<PageKey?> WithTemplateAsync(string template, Language language) =>
        site.Snapshot.SharedAsync((nameof(WithTemplateAsync), template, language.Tag), async () =>
        {
            var bare = template.Replace(".sbnhtml", "", StringComparison.Ordinal);
            var ids = await site.Snapshot.SharedAsync((nameof(WithTemplateAsync), bare), async () =>
                (await site.Snapshot.Lists.WithTemplateAsync([bare, bare + ".sbnhtml"]), 4L * bare.Length)
            );
            PageKey? found = null;
            foreach (var id in ids)
            {
                found ??= await KeyAsync(id, language);
            }

            return (found, 200L);
        });

    /// <summary>The id to link to: the reader's own version of the page, else any that is live.</summary>
    public async Task<string?> LinkAsync(string reference, Language language)
    {
        if (await SharedInternalIdAsync(reference) is not { } id)
        {
            return null;
        }

        var translations = await site.TranslationsAsync(id);
        var other = translations.Find(key => PageIds.Clean(key.StoredId) == PageIds.Clean(reference))
            ?? AnyOf(translations);
        return await site.LinkAsync(translations, language) ?? (other is null ? null : PageIds.Clean(other.StoredId));
    }

    /// <summary>The row for readers who have none in their own languages.</summary>
    public PageKey? AnyOf(List<PageKey> translations) =>
        Site.Choose(translations, site.DefaultLanguage) ?? translations.MinBy(key => key.Lang, StringComparer.Ordinal);

    /// <summary>The reader's version of the page at an id, if that page is in another language.</summary>
    public Task<string?> TranslateAsync(string pageId, string sourceLang, Language language) =>
        site.Snapshot.SharedAsync((pageId, sourceLang, language.Tag), async () =>
        {
            var key = await site.Snapshot.Pages.FindAnyKeyAsync([.. PageIds.StoredForms(pageId), pageId.TrimEnd('/')]);
            var id =
                key?.Lang == sourceLang
                    ? await site.LinkAsync(await site.TranslationsAsync(key.InternalId), language)
                    : null;
            return (id, 4L * pageId.Length);
        });

    /// <summary>The page that a level of the tree is under, or null at the top and where readers have none.</summary>
    public async Task<PageKey?> ParentAsync(string lineage, Language language)
    {
        if (Lineage.Ancestors(lineage).ToList() is not [.., var (above, rank)])
        {
            return null;
        }

        var place = await site.Snapshot.SharedAsync((typeof(Place), lineage), async () =>
            (await site.Snapshot.Lists.PlaceAsync(above, rank), 0)
        );
        return await KeyAsync(place?.InternalId, language);
    }

    private async Task<long?> FollowAsync(string id) =>
        (await new PathResolver(site, urls).PageAtAsync(id, _ => true))?.InternalId;
}

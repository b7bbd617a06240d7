namespace PageLookup.Objects;

/// <summary>
/// What the built-in objects of one response work from. A template without a page row gets the site-wide data.
/// </summary>
internal sealed class ObjectScope(
    Site site,
    Language language,
    Page? page,
    SiteUrls urls,
    Paging paging,
    Dependencies dependencies,
    Func<Page, string?> markdownIdOf
)
{
    private List<PageKey>? translations;

    public Site Site => site;

    public Language Language => language;

    public Page? Page => page;

    public SiteUrls Urls => urls;

    /// <summary>The URL of a page in the reader's language.</summary>
    public string PathOf(string pageId) => urls.Path(pageId, language.Tag);

    public Paging Paging => paging;

    /// <summary>The last entry of a list whose body, or other long text, the template has read.</summary>
    public Page? LastEntry { get; set; }

    public PageReferences References => field ??= new(site, urls);

    /// <summary>The facts of this page. A template with no page has none.</summary>
    public PageBatch Facts => field ??= page!.Batch ?? new PageBatch(site.Snapshot, language.Chain, [page.Row]);

    /// <summary>The same for the readers of another language.</summary>
    public ObjectScope In(Language other) => new(site, other, page, urls, paging, dependencies, markdownIdOf);

    /// <summary>The URL of a page as Markdown, or null if its template has no such twin.</summary>
    public string? MarkdownUrlOf(Page shown) => markdownIdOf(shown) is { } id ? urls.Path(id, shown.Lang) : null;

    /// <summary>The page that a template names, across its languages.</summary>
    public Task<long?> InternalIdAsync(object? reference) =>
        // A template that has read the request may pass a visitor's text, which must not fill the shared data.
        reference is string name
        && !dependencies.IsPrivate
            ? References.SharedInternalIdAsync(name)
            : References.InternalIdAsync(reference);

    public Section SectionAt(string lineage) => new(language.Tag, lineage, site.Settings.NotFoundInternalId);

    /// <summary>
    /// The id that tags' URLs are under: that of the section's page, or the language's home at the top.
    /// </summary>
    public async Task<string?> OwnerOfTagsAsync(PageKey? section) =>
        section is null ? await site.Menus.HomeAsync(language) : await site.LinkAsync([section], language);

    /// <summary>The live rows of this page, in any language.</summary>
    public async ValueTask<List<PageKey>> TranslationsAsync()
    {
        if (page is null)
        {
            return [];
        }

        translations ??= await Facts.TranslationsAsync(page.Row);
        return translations;
    }

    /// <summary>This page's own rows of the values or the loops table.</summary>
    public ValueTask<List<ContentRow>> OwnRowsAsync(Table table) =>
        page is null ? new([]) : Facts.OwnRowsAsync(table, page.Row);
}

using PageLookup.Data.Repositories;
using PageLookup.Data.Schema;
using PageLookup.Pages;

namespace PageLookup.Objects;

/// <summary>
/// What the built-in objects of one response work from. A template without a page row gets the site-wide data.
/// </summary>
internal sealed class ObjectScope(Site site, Language language, Page? page, SiteUrls urls)
{
    private List<PageKey>? translations;

    public Site Site => site;

    public Language Language => language;

    public Page? Page => page;

    public SiteUrls Urls => urls;

    /// <summary>The live rows of this page, in any language.</summary>
    public async ValueTask<List<PageKey>> TranslationsAsync()
    {
        if (page is null)
        {
            return [];
        }

        translations ??= page.Batch?.Translations(page.InternalId)
            ?? await site.Snapshot.Pages.TranslationsAsync(page.InternalId);
        return translations;
    }

    /// <summary>This page's own rows of the values or the loops table.</summary>
    public ValueTask<List<ContentRow>> OwnRowsAsync(Table table) =>
        page is null
            ? new([])
            : page.Batch?.OwnRowsAsync(table, page.InternalId)
                ?? site.Snapshot.Content.OwnAsync(table, language.Chain, page.InternalId);
}

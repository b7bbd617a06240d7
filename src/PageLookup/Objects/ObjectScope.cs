using PageLookup.Data;
using PageLookup.Pages;

namespace PageLookup.Objects;

/// <summary>What the built-in objects of one response work from. A template without a page row gets the site-wide data.</summary>
internal sealed class ObjectScope(Site site, Language language, Page? page, SiteAddress address)
{
    private List<PageKey>? translations;

    public Site Site => site;

    public Language Language => language;

    public Page? Page => page;

    public SiteAddress Address => address;

    /// <summary>The live rows of this page, in any language.</summary>
    public async ValueTask<List<PageKey>> TranslationsAsync() =>
        translations ??= page is null
            ? []
            : page.Batch?.Translations(page.InternalId) ?? await site.Snapshot.Pages.TranslationsAsync(page.InternalId);

    /// <summary>This page's own rows of the values or the loops table.</summary>
    public ValueTask<List<Row>> OwnRowsAsync(Table table) =>
        page is null
            ? new([])
            : page.Batch?.OwnRowsAsync(table, page.InternalId)
                ?? site.Snapshot.Content.OwnAsync(table, language.Chain, page.InternalId);
}

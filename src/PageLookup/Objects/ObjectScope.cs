using PageLookup.Data;
using PageLookup.Pages;

namespace PageLookup.Objects;

/// <summary>What the built-in objects of one response work from. A template without a page row gets the site-wide data.</summary>
internal sealed class ObjectScope(Site site, Language language, Page? page, SiteAddress address)
{
    private Task<List<PageKey>>? translations;

    public Site Site => site;

    public Language Language => language;

    public Page? Page => page;

    public SiteAddress Address => address;

    public Task<List<PageKey>> TranslationsAsync() =>
        translations ??= page is null ? Task.FromResult<List<PageKey>>([]) : site.Snapshot.Pages.TranslationsAsync(page.InternalId).AsTask();
}

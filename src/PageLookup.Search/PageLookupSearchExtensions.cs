using Microsoft.Extensions.DependencyInjection.Extensions;
using PageLookup.Search;
using PageLookup.Search.Index;

namespace PageLookup;

/// <summary>Adds search to a site.</summary>
public static class PageLookupSearchExtensions
{
    /// <summary>
    /// Adds <c>search</c> to templates, and the endpoint <c>/_pagelookup/search</c>. Nothing is indexed until someone
    /// searches.
    /// </summary>
    public static PageLookupBuilder AddSearch(this PageLookupBuilder site)
    {
        site.Services.TryAddSingleton<LiveIndex>();
        site.Services.TryAddSingleton<SiteSearch>();
        site.Registrations.Packaged["search"] = context => new SearchObject(context);
        site.AddController<SearchController>();
        return site;
    }
}

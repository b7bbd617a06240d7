using Microsoft.AspNetCore.Http;
using PageLookup.Pages;
using PageLookup.Views;
using PageLookup.Web;

namespace PageLookup;

/// <summary>Looks pages up from an application's own actions. Each method takes a delegate that overrides settings for that call.</summary>
/// <remarks>A miss gives the not-found page with status 404, or null if <see cref="PageSettings.HandleNotFound"/> is false.</remarks>
public sealed class SitePages
{
    private readonly SiteRequests requests;
    private readonly IHttpContextAccessor accessor;

    internal SitePages(SiteRequests requests, IHttpContextAccessor accessor) =>
        (this.requests, this.accessor) = (requests, accessor);

    private HttpContext Http =>
        accessor.HttpContext ?? throw new InvalidOperationException("Pages can be looked up only during a request.");

    /// <summary>The page with this id.</summary>
    public Task<TemplateView?> FindAsync(string pageId, Action<PageSettings>? configure = null) =>
        LookUpAsync(pageId, configure, async (site, views) =>
            await new PathResolver(site, requests.AddressOf(Http)).ResolveAsync(PageIds.Clean(pageId))
                is Decision.Found found
                ? views.Page(found.Page)
                : null
        );

    /// <summary>The page with this internalId in this language, or in the language that it falls back to.</summary>
    public Task<TemplateView?> FindAsync(string lang, long internalId, Action<PageSettings>? configure = null) =>
        LookUpAsync($"{lang}/{Data.Cell.Text(internalId)}", configure, async (site, views) =>
            await site.FindAsync(site.Languages[lang], internalId) is { } page ? views.Page(page) : null
        );

    /// <summary>The file page at this path, with its data. What the action then sets overrides that data.</summary>
    public Task<TemplateView?> FindFilePageAsync(string path, Action<PageSettings>? configure = null) =>
        LookUpAsync(path, configure, async (site, views) => await views.FilePageAsync(site, path.TrimStart('/')));

    /// <summary>The site's language for this request: that of the path's first segment, else the best for Accept-Language, else the default.</summary>
    public async Task<string> LanguageAsync()
    {
        var site = await requests.OpenSiteAsync();
        var language = site.Languages.Find(PageIds.FirstSegment(requests.PathOf(Http)))
            ?? AcceptLanguage
                .Rank(Http.Request.Headers.AcceptLanguage, site.Languages, site.Settings.DefaultLang)
                .FirstOrDefault();
        return (language ?? site.DefaultLanguage).Tag;
    }

    private async Task<TemplateView?> LookUpAsync(
        string wanted,
        Action<PageSettings>? configure,
        Func<Site, ViewFactory, Task<PreparedView?>> find
    )
    {
        var settings = requests.Settings;
        if (configure is not null)
        {
            configure(settings = settings.Copy());
        }

        var site = await requests.OpenSiteAsync(settings);
        var views = requests.ViewsFor(Http, settings);
        var view = await find(site, views)
            ?? (settings.HandleNotFound ? await views.NotFoundAsync(site, wanted.TrimStart('/')) : null);
        return view is null ? null : new TemplateView(view);
    }
}

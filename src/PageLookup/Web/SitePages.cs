using Microsoft.AspNetCore.Http;
using Microsoft.Net.Http.Headers;
using PageLookup.Publishing;
using PageLookup.Web;

namespace PageLookup;

/// <summary>
/// Looks pages up from an application's own actions. Each method takes a delegate that overrides settings for that
/// call.
/// </summary>
/// <remarks>
/// A miss gives the not-found page with status 404, or null if <see cref="PageSettings.HandleNotFound"/> is false.
/// </remarks>
public sealed class SitePages
{
    private readonly SiteRequests requests;
    private readonly PageService pages;
    private readonly ViewFactory views;
    private readonly IHttpContextAccessor accessor;

    internal SitePages(SiteRequests requests, PageService pages, ViewFactory views, IHttpContextAccessor accessor)
    {
        this.requests = requests;
        this.pages = pages;
        this.views = views;
        this.accessor = accessor;
    }

    private HttpContext Http =>
        accessor.HttpContext ?? throw new InvalidOperationException("Pages can be looked up only during a request.");

    /// <summary>The page with this id.</summary>
    public Task<TemplateView?> FindAsync(string pageId, Action<PageSettings>? configure = null) =>
        LookUpAsync(pageId, configure, async (request, site) =>
            await new PathResolver(site, request.Urls).ResolveAsync(PageIds.Clean(pageId)) is Decision.Found found
                ? views.Page(request, found.Page)
                : null
        );

    /// <summary>The page with this internalId in this language, or in the language that it falls back to.</summary>
    public Task<TemplateView?> FindAsync(string lang, long internalId, Action<PageSettings>? configure = null) =>
        LookUpAsync($"{lang}/{Cell.Text(internalId)}", configure, async (request, site) =>
            await site.FindAsync(site.Languages[lang], internalId) is { } page ? views.Page(request, page) : null
        );

    /// <summary>The file page at this path, with its data. What the action then sets overrides that data.</summary>
    public Task<TemplateView?> FindFilePageAsync(string path, Action<PageSettings>? configure = null) =>
        LookUpAsync(path, configure, (request, site) => views.FilePageAsync(request, site, request.Path));

    /// <summary>
    /// The site's language for this request: that of the path's first segment or of the origin, else the best for
    /// Accept-Language, else the default.
    /// </summary>
    public async Task<string> LanguageAsync()
    {
        var request = requests.Read(Http);
        var site = await pages.OpenSiteAsync(request);
        if (request.LanguageIn(site) is { } named)
        {
            return named.Tag;
        }

        // The action may answer with anything, not only with a view.
        Http.Dependencies().VaryBy(HeaderNames.AcceptLanguage);
        if (!Http.Response.HasStarted)
        {
            CacheHeaders.AddVary(Http.Response.Headers, HeaderNames.AcceptLanguage);
        }

        var ranked = AcceptLanguage.Rank(request.AcceptLanguage, site.Languages, site.Settings.DefaultLang);
        return (ranked.FirstOrDefault() ?? site.DefaultLanguage).Tag;
    }

    private async Task<TemplateView?> LookUpAsync(
        string wanted,
        Action<PageSettings>? configure,
        Func<PageRequest, Site, ValueTask<PreparedView?>> find
    )
    {
        var settings = requests.Settings;
        if (configure is not null)
        {
            settings = settings.Copy();
            configure(settings);
        }

        var request = requests.Read(Http, wanted.TrimStart('/'), settings);
        var site = await pages.OpenSiteAsync(request);
        var view = await find(request, site);
        if (view is null && settings.HandleNotFound)
        {
            view = await views.NotFoundAsync(request, site);
        }
        return view is null ? null : new TemplateView(view);
    }
}

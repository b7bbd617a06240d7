using PageLookup.Publishing.Files;
using PageLookup.Publishing.Paths;
using PageLookup.Rendering;

namespace PageLookup.Publishing;

/// <summary>Turns a path into a page, a redirect or not-found, for the controllers and the commands alike.</summary>
internal sealed class PageService(
    SnapshotSource snapshots,
    ViewFactory views,
    PathSources sources,
    StaticFiles files,
    StoredFiles stored,
    RenderThreads threads
)
{
    /// <exception cref="TemplateException">The page's template is missing or broken.</exception>
    /// <exception cref="DatabaseUnavailableException">The database is away.</exception>
    public async Task<Answer> AnswerAsync(PageRequest request)
    {
        // On a language's own origin, a file under any of the path's ids would take the page's place.
        foreach (var name in request.Urls.IdsAt(request.Path).Skip(1))
        {
            files.Watch(name, request.Dependencies);
        }

        return await DecideAsync(request) switch
        {
            Decision.Found found => await NegotiateAsync(request, found.Page),
            Decision.Markdown twin when await RenderMarkdownAsync(request, twin.Page) is { } text => text,
            Decision.Listed listed => await RenderListingAsync(request, listed),
            Decision.FilePage file when await views.FilePageAsync(request, request.Site!, file.Id) is { } view =>
                await RenderAsync(view),
            Decision.StoredFile row when await stored.FindAsync(request.Site!.Snapshot, row.Id) is { } file =>
                new Answer.File(file, request.Dependencies),
            Decision.Redirect to => new Answer.Redirect(to.Location(request.Urls), to.Status, request.Dependencies)
            {
                Query = to.Query,
                LocationFor = LocationsOf(to, request.Urls),
            },
            Decision.Gone => await NotFoundAsync(request) with { Status = RedirectRow.Gone },
            _ => new Answer.NotFound(request.Dependencies),
        };
    }

    /// <summary>What the path leads to, with nothing rendered.</summary>
    public async ValueTask<Decision> DecideAsync(PageRequest request)
    {
        var site = await OpenSiteAsync(request);
        return request is { IsVisitorsPath: true, Urls.Origins: not null }
            ? await new OriginFinder(sources, request, site).DecideAsync()
            : await sources.DecideAsync(new AskedPath(request.Path, request, site));
    }

    /// <summary>The same, but a listing is rendered to find out whether it exists.</summary>
    public async Task<Decision> ConfirmAsync(PageRequest request)
    {
        var decision = await DecideAsync(request);
        try
        {
            var isAbsent =
                decision is Decision.Listed listed && await RenderListingAsync(request, listed) is Answer.NotFound;
            return isAbsent ? Decision.Nothing : decision;
        }
        catch (TemplateException)
        {
            return decision;
        }
    }

    /// <summary>Renders a page that is already loaded, live or not.</summary>
    public async Task<Answer.Content> RenderPageAsync(PageRequest request, Page page)
    {
        request.Dependencies.ExpireAt(page.Site.Snapshot.ValidUntil);
        return await RenderAsync(views.Page(request, page));
    }

    /// <summary>The same as Markdown, or null if the page's template has no such twin.</summary>
    public async Task<Answer.Content?> RenderMarkdownAsync(PageRequest request, Page page)
    {
        if (views.Markdown(request, page) is not { } view)
        {
            return null;
        }

        request.Dependencies.ExpireAt(page.Site.Snapshot.ValidUntil);
        return await RenderAsync(view) with { Canonical = request.Urls.Absolute(page.SourceId, page.ContentLang) };
    }

    /// <summary>The not-found page in the language of the request's path.</summary>
    public async Task<Answer.Content> NotFoundAsync(PageRequest request)
    {
        var view = await views.NotFoundAsync(request, await OpenSiteAsync(request));
        return await RenderAsync(view);
    }

    /// <summary>The page with this id, even if it is a draft or not yet due.</summary>
    public async Task<Page?> FindUnpublishedAsync(PageRequest request)
    {
        var site = await OpenSiteAsync(request);
        return await site.FindAsync(request.Path, includeUnpublished: true);
    }

    public async ValueTask<Site> OpenSiteAsync(PageRequest request)
    {
        request.Site ??= await Site.OpenAsync(snapshots, request.Settings);
        request.Dependencies.ExpireAt(request.Site.Snapshot.ValidUntil);
        return request.Site;
    }

    private static Func<string?, string>? LocationsOf(Decision.Redirect redirect, SiteUrls urls) =>
        redirect is Decision.Home { IdFor: { } idFor } ? acceptLanguage => urls.Path(idFor(acceptLanguage)) : null;

    private async Task<Answer.Content> NegotiateAsync(PageRequest request, Page page)
    {
        if (!views.HasMarkdown(request, page))
        {
            return await RenderPageAsync(request, page);
        }

        request.Dependencies.VaryBy(Dependencies.Accept);
        request.Dependencies.IsVariant = request.PrefersMarkdown;
        var text = request.PrefersMarkdown ? await RenderMarkdownAsync(request, page) : null;
        return text ?? await RenderPageAsync(request, page);
    }

    private async Task<Answer.Content> RenderAsync(PreparedView view) =>
        view.Context.Visit is null ? await view.RenderHereAsync() : await view.RenderAsideAsync(threads);

    private async Task<Answer> RenderListingAsync(PageRequest request, Decision.Listed listed)
    {
        var (page, listing, id) = listed;
        request.Paging.Listing = listing;
        try
        {
            var answer = await RenderPageAsync(request, page);
            var path = listing.PathUnder(page.PageId);
            if (!await request.Paging.ExistsAsync())
            {
                return new Answer.NotFound(request.Dependencies.WithoutPage());
            }

            // The ids de/page/2 and page/2 may be the same URL.
            var location = request.Urls.Path(path, page.Lang);
            return location == request.Urls.Path(id, page.Lang)
                ? answer
                : new Answer.Redirect(location, 301, request.Dependencies.WithoutPage());
        }
        catch (Exception error) when (error is TemplateException or LimitException)
        {
            // Any number makes such a path, so these failures would flood the cache.
            request.Dependencies.MakePrivate();
            throw Renderer.Failure(page.Row.Template, 0, error.Message, error);
        }
    }
}

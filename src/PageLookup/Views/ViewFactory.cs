using Microsoft.AspNetCore.Http;
using PageLookup.Pages;
using PageLookup.Rendering;

namespace PageLookup.Views;

/// <summary>Prepares each kind of page. The server, actions and the tool's commands all come through here, so their bytes agree.</summary>
internal sealed class ViewFactory(
    Renderer renderer,
    FilePages filePages,
    PageSettings settings,
    SiteAddress address,
    IServiceProvider services,
    HttpContext? http = null
)
{
    private const string PlainNotFound = """
        <!doctype html>
        <html lang="en">
        <meta charset="utf-8">
        <meta name="viewport" content="width=device-width, initial-scale=1">
        <title>Not found</title>
        <h1>Not found</h1>
        <p>There is no page at <code>/{{ missing }}</code>.</p>
        </html>

        """;

    private static StoredTemplate? plainNotFound;

    public PreparedView Page(Page page) => Prepare(page, () => renderer.Store.Get(new TemplateName(page.Template)));

    public PreparedView Template(string name) => Prepare(null, () => renderer.Store.Get(new TemplateName(name)));

    public PreparedView Text(string text, string? extension) =>
        Prepare(null, () => renderer.Store.FromString(text, extension));

    public async Task<PreparedView> NotFoundAsync(Site site, string missingId)
    {
        var page = await site.NotFoundAsync(missingId);
        var view = page is null
            ? Prepare(null, () => plainNotFound ??= renderer.Store.FromString(PlainNotFound, ".sbnhtml"))
            : Page(page);
        view.Context.Lang = "en";
        view.Parameters[page is null ? "missing" : settings.MessageParam] = PageIds.ForMessage(missingId);
        return view with { Status = StatusCodes.Status404NotFound };
    }

    /// <summary>The file page at this path, in the language of its first segment, or null if there is none.</summary>
    public async ValueTask<PreparedView?> FilePageAsync(Site site, string path)
    {
        if (filePages.Match(path) is not { } match)
        {
            return null;
        }

        var view = Prepare(null, () => renderer.Store.Get(new TemplateName(match.Name) { IsFilePage = true }));
        view.Context.Lang = (site.Languages.Find(PageIds.FirstSegment(path)) ?? site.DefaultLanguage).Tag;
        await filePages.FillAsync(match, view.Parameters, view.Context);
        return view;
    }

    private PreparedView Prepare(Page? page, Func<StoredTemplate> template)
    {
        var context = new RenderContext(renderer, settings, address, services, http) { Page = page };
        return new PreparedView(context, renderer.NewParameters(context, page), template);
    }
}

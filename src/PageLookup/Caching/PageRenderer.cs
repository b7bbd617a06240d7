using Microsoft.AspNetCore.Http;
using PageLookup.Pages;
using PageLookup.Rendering;

namespace PageLookup.Caching;

/// <summary>Prepares each kind of page. The server, actions and the tool's commands all come through here, so their bytes agree.</summary>
internal sealed class PageRenderer(Renderer renderer, FilePages filePages, PageSettings settings, SiteAddress address, IServiceProvider services, HttpContext? http = null)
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

    public Draft Page(Page page) => Prepare(page, () => renderer.Store.Get(new TemplateName(page.Template)));

    public Draft Template(string name) => Prepare(null, () => renderer.Store.Get(new TemplateName(name)));

    public Draft Text(string text, string? extension) => Prepare(null, () => renderer.Store.FromString(text, extension));

    public async Task<Draft> NotFoundAsync(Site site, string missingId)
    {
        var page = await site.NotFoundAsync(missingId);
        var draft = page is null ? Prepare(null, () => plainNotFound ??= renderer.Store.FromString(PlainNotFound, ".sbnhtml")) : Page(page);
        draft.Context.Lang = "en";
        draft.Parameters[page is null ? "missing" : settings.MessageParam] = PageIds.ForMessage(missingId);
        return draft with { Status = StatusCodes.Status404NotFound };
    }

    /// <summary>The file page at this path, in the language of its first segment, or null if there is none.</summary>
    public async ValueTask<Draft?> FilePageAsync(Site site, string path)
    {
        if (filePages.Match(path) is not { } match)
        {
            return null;
        }

        var draft = Prepare(null, () => renderer.Store.Get(new TemplateName(match.Name) { IsFilePage = true }));
        draft.Context.Lang = (site.Languages.Find(PageIds.FirstSegment(path)) ?? site.DefaultLanguage).Tag;
        await filePages.FillAsync(match, draft.Parameters, draft.Context);
        return draft;
    }

    private Draft Prepare(Page? page, Func<StoredTemplate> template)
    {
        var context = new RenderContext(renderer, settings, address, services, http) { Page = page };
        return new Draft(context, renderer.NewParameters(context, page), template);
    }
}

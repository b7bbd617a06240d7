using PageLookup.Rendering;

namespace PageLookup.Publishing;

/// <summary>Pairs each kind of page with its template and its parameters.</summary>
internal sealed class ViewFactory(Renderer renderer, FilePages filePages)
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

    private readonly Lazy<StoredTemplate> plainNotFound = new(() =>
        renderer.Store.FromString(PlainNotFound, ".sbnhtml")
    );

    public PreparedView Page(PageRequest request, Page page) =>
        Prepare(request, page, () => renderer.Store.Get(new TemplateName(page.Row.Template)));

    /// <summary>The page as Markdown, or null if its template has no such twin.</summary>
    public PreparedView? Markdown(PageRequest request, Page page) =>
        renderer.Store.TwinOf(page, request.Dependencies) is { } twin ? Prepare(request, page, () => twin) : null;

    public bool HasMarkdown(PageRequest request, Page page) =>
        renderer.Store.TwinOf(page, request.Dependencies) is not null;

    public PreparedView Template(PageRequest request, TemplateName name) =>
        Prepare(request, null, () => renderer.Store.Get(name));

    public PreparedView Text(PageRequest request, string text, string? extension) =>
        Prepare(request, null, () => renderer.Store.FromString(text, extension));

    public async Task<PreparedView> NotFoundAsync(PageRequest request, Site site)
    {
        var page = await site.NotFoundAsync(request.LanguageIn(site));
        var view = page is null ? Prepare(request, null, () => plainNotFound.Value) : Page(request, page);

        // The plain page is in English. A row has its own language.
        view.Context.Lang = "en";
        view.Parameters[page is null ? "missing" : request.Settings.MessageParam] = PageIds.ForMessage(request.Path);
        return view with { Status = 404 };
    }

    /// <summary>The file page with an id, in the language of its first segment, or null if there is none.</summary>
    public async ValueTask<PreparedView?> FilePageAsync(PageRequest request, Site site, string id)
    {
        if (filePages.Match(id) is not { } match)
        {
            return null;
        }

        var view = Template(request, new TemplateName(match.Name) { IsFilePage = true });
        view.Context.Lang = (request.LanguageIn(site, id) ?? site.DefaultLanguage).Tag;
        await filePages.FillAsync(match, view.Parameters, view.Context);
        return view;
    }

    private PreparedView Prepare(PageRequest request, Page? page, Func<StoredTemplate> template)
    {
        var context = new RenderContext(renderer, request.Settings, request.Urls, request.Services)
        {
            Dependencies = request.Dependencies,
            Visit = request.Visit,
            Paging = request.Paging,
            Report = request.Report,
            NoteGeneratedFile = request.NoteGeneratedFile,
            Site = page?.Site ?? request.Site,
            Page = page,
        };
        return new PreparedView(context, renderer.NewParameters(context, page), template);
    }
}

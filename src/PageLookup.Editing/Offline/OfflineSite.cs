using System.Collections.Concurrent;
using System.Text;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using PageLookup.Objects;
using PageLookup.Pages.Lists;
using PageLookup.Publishing;
using PageLookup.Publishing.Files;
using PageLookup.Publishing.Paths;
using PageLookup.Rendering;
using PageLookup.Rendering.Markdown;

namespace PageLookup.Editing.Offline;

/// <summary>The answer for a path, and the lists that its template made.</summary>
internal sealed record Rendered(string Path, Answer Answer, Paging Paging);

/// <summary>A site that is rendered without a server, by the page service that the controllers call.</summary>
internal sealed class OfflineSite(IServiceProvider services, Site site, StaticFiles files)
{
    /// <summary>How many pages to read with one query. Each processor holds one such batch in memory.</summary>
    public const int BatchSize = 100;

    /// <summary>Where the site is taken to be if <c>BaseUrl</c> does not say.</summary>
    public const string DefaultUrl = "http://localhost:5000";

    private readonly PageService pages = services.GetRequiredService<PageService>();
    private readonly TemplateSettings settings = services.GetRequiredService<TemplateSettings>();

    public IReadOnlyList<Folder> TemplateFolders => settings.Folders;

    public Site Site => site;

    public StaticFiles Files => files;

    /// <summary>
    /// By default, every language is on the main origin and its links are its ids. An export has each origin's own.
    /// </summary>
    public SiteUrls Urls { get; private init; } = MainUrlsOf(site) with { Origins = null, Lang = null };

    /// <summary>Is told of the resized pictures that pages name.</summary>
    public Action<GeneratedFile>? NoteGeneratedFile { get; private init; }

    /// <summary>By template, whether a tag's page lists nothing but what is below the page itself.</summary>
    public ConcurrentDictionary<string, bool> ListsOnlyOwnPages { get; private init; } = new();

    public TemplateStore Templates { get; } = services.GetRequiredService<TemplateStore>();

    public PageLookupOptions Options => services.GetRequiredService<PageLookupOptions>();

    public string CacheFolder =>
        Path.Combine(services.GetRequiredService<IHostEnvironment>().ContentRootPath, Options.Cache.Folder);

    public QueryFiles Queries => services.GetRequiredService<QueryFiles>();

    public Encoding Charset => settings.Charset;

    /// <summary>The template folders and those of static files.</summary>
    public IEnumerable<Folder> SourceFolders => settings.Folders.Concat(files.Folders.Select(folder => folder.Folder));

    public static SiteUrls MainUrlsOf(Site site) =>
        (Origins.StatedIn(site.Settings)?.Main ?? SiteUrls.Of(new Uri(DefaultUrl))).For(site);

    public static async Task<OfflineSite> OpenAsync(IServiceProvider services)
    {
        var templates = services.GetRequiredService<TemplateSettings>();
        if (!templates.Folders.Any(folder => Directory.Exists(folder.Root)))
        {
            throw new EditingException(
                $"There is no template folder at {templates.Folders[0].Root}: name one with --templates."
            );
        }

        var settings = services.GetRequiredService<PageSettings>();
        var snapshot = await services.GetRequiredService<SnapshotSource>().LoadAsync(settings.Prefix);

        var files = services.GetRequiredService<PublicFiles>().OnDisk;
        return new OfflineSite(services, await Site.OpenAsync(snapshot, settings), files);
    }

    public OfflineSite With(SiteUrls urls, Action<GeneratedFile>? noteFile = null) =>
        new(services, site, files)
        {
            ListsOnlyOwnPages = ListsOnlyOwnPages,
            Urls = urls,
            NoteGeneratedFile = noteFile,
        };

    public OutputFormat FormatOf(string template) => Templates.Get(new TemplateName(template)).Format;

    public ValueTask<Decision> DecideAsync(string path, string query = "") =>
        pages.DecideAsync(new PageRequest(path, site.Settings, Urls, services) { Site = site, Query = query });

    public Task<Page?> FindUnpublishedAsync(string pageId) => pages.FindUnpublishedAsync(Request(pageId, services));

    public async Task<bool> ExistsAsync(string path)
    {
        await using var scope = services.CreateAsyncScope();
        return await pages.ConfirmAsync(Request(path, scope.ServiceProvider))
            is not (Decision.Missing or Decision.Gone);
    }

    /// <param name="path">The path that is wanted.</param>
    /// <param name="page">The page at that path, if it is loaded already.</param>
    /// <param name="report">Is told of what is wrong in the page's text.</param>
    /// <param name="listing">The listing to render a loaded page as.</param>
    public async Task<Rendered> AnswerAsync(
        string path,
        Page? page = null,
        Action<TextProblem, string>? report = null,
        Listing? listing = null
    )
    {
        // The application's scoped objects expect to live for one page, on one thread.
        await using var scope = services.CreateAsyncScope();
        var request = new PageRequest(path, site.Settings, Urls, scope.ServiceProvider)
        {
            Site = site,
            Report = report,
            NoteGeneratedFile = NoteGeneratedFile,
        };
        request.Paging.Listing = listing ?? Listing.First;
        var answer = page is null ? await pages.AnswerAsync(request) : await pages.RenderPageAsync(request, page);
        return new Rendered(path, answer, request.Paging);
    }

    /// <summary>A page as Markdown, or null if its template has no such twin.</summary>
    public async Task<Answer.Content?> MarkdownAsync(Page page)
    {
        await using var scope = services.CreateAsyncScope();
        return await pages.RenderMarkdownAsync(Request(page.PageId, scope.ServiceProvider), page);
    }

    /// <summary>Parses the templates and a text, which takes far longer the first time than ever after.</summary>
    public void Rehearse()
    {
        _ = Templates.CompileAll().Count();
        MarkdownDialect.Parse("# A\n\n*b* [c](d) <i>e</i>\n\n- f", [], CancellationToken.None);
    }

    public async Task<Answer> NotFoundAsync(string path)
    {
        await using var scope = services.CreateAsyncScope();
        return await pages.NotFoundAsync(Request(path, scope.ServiceProvider));
    }

    /// <summary>What the sources of a kind have. An application's web root counts among the files.</summary>
    public IAsyncEnumerable<KnownPath> PathsAsync<TSource>()
        where TSource : PathSource =>
        new PathSources(
            files,
            services.GetRequiredService<StoredFiles>(),
            services.GetRequiredService<FilePages>(),
            Templates
        ).ListAsync<TSource>(site);

    private PageRequest Request(string path, IServiceProvider scope) =>
        new(path, site.Settings, Urls, scope) { Site = site, NoteGeneratedFile = NoteGeneratedFile };
}

using PageLookup.Objects;
using PageLookup.Rendering;

namespace PageLookup.Publishing;

/// <summary>A request for one page, from a visitor or from a command.</summary>
/// <param name="path">The path within the site, without its leading slash.</param>
/// <param name="settings">The site's settings, or an action's own.</param>
/// <param name="urls">Where the site is.</param>
/// <param name="services">The services that the application's objects and hooks are given.</param>
internal sealed class PageRequest(string path, PageSettings settings, SiteUrls urls, IServiceProvider services)
{
    public string Path => path;

    /// <summary>Whether the path is a visitor's, and so may be on the wrong origin. A command gives ids.</summary>
    public bool IsVisitorsPath { get; init; }

    public PageSettings Settings => settings;

    public SiteUrls Urls => urls.For(Site);

    public IServiceProvider Services => services;

    /// <summary>
    /// The path with the site's folder on it, if it had that. What looks like the folder may start an id.
    /// </summary>
    public string? WholePath { get; init; }

    /// <summary>As it was sent, without its question mark. Only redirects may depend on it.</summary>
    public string Query { get; init; } = "";

    public string? AcceptLanguage { get; init; }

    /// <summary>Whether the client would rather have a page as Markdown.</summary>
    public bool PrefersMarkdown { get; init; }

    public Visit? Visit { get; set; }

    /// <summary>The site as this request sees it. The page service opens the current one unless it is set.</summary>
    public Site? Site { get; set; }

    /// <summary>Is told of what is wrong in the page's text but does not fail it.</summary>
    public Action<TextProblem, string>? Report { get; init; }

    /// <summary>Is told of each file that the page names and that exists only once it is asked for.</summary>
    public Action<GeneratedFile>? NoteGeneratedFile { get; init; }

    /// <summary>The listing that is wanted, and afterwards the lists that the template made.</summary>
    public Paging Paging { get; } = new();

    /// <summary>What the answer has come to depend on so far.</summary>
    public Dependencies Dependencies { get; } = new();

    /// <summary>The language that the path's first segment names, else that of the origin.</summary>
    public Language? LanguageIn(Site site, string? id = null) =>
        site.Languages.Find(PageIds.FirstSegment(id ?? path)) ?? site.Languages.Find(urls.Lang ?? "");
}

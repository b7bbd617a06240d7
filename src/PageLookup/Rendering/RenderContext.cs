using Microsoft.AspNetCore.Http;
using PageLookup.Objects;
using PageLookup.Pages;

namespace PageLookup.Rendering;

/// <summary>The state of one response, shared by its template and those of its components. It records what the response depends on.</summary>
internal sealed class RenderContext(
    Renderer renderer,
    PageSettings settings,
    SiteAddress address,
    IServiceProvider services,
    HttpContext? http
)
{
    private ObjectScope? scope;

    public Renderer Renderer => renderer;

    public Registrations Registrations => renderer.Registrations;

    public PageSettings Settings => settings;

    public SiteAddress Address => address;

    public IServiceProvider Services => services;

    /// <summary>Null in the tool's commands, which render without a request.</summary>
    public HttpContext? Http => http;

    public Page? Page { get; init; }

    public string Lang
    {
        get => Page?.Lang ?? field ?? settings.DefaultLang;
        set;
    }

    public Language Language => Site?.Languages[Lang] ?? new Language(Lang);

    /// <summary>Whether the templates may read the request.</summary>
    public bool SeesRequest { get; set; } = renderer.Settings.RequestInTemplates;

    /// <summary>The objects that templates have used, by name.</summary>
    public Dictionary<string, object?> Objects { get; } = new(StringComparer.Ordinal);

    public HashSet<FileSet> Files { get; } = [];

    /// <summary>Whether the response depends on the visitor.</summary>
    public bool IsPrivate { get; set; }

    /// <summary>Whether the response shows the time or chance, and so is kept only for a moment.</summary>
    public bool IsFleeting { get; set; }

    /// <summary>The site, if anything was read from it.</summary>
    public Site? Site => Page?.Site ?? scope?.Site;

    public CancellationToken Deadline { get; set; }

    /// <summary>How many templates and components are being rendered, one inside the other.</summary>
    public int Depth { get; set; }

    /// <summary>Gives an application's code, and notes whether its result may be cached.</summary>
    public T Use<T>(Registered<T> registered)
    {
        IsPrivate |= !registered.Cacheable;
        return registered.Run;
    }

    public ICompiledTemplate Use(StoredTemplate template)
    {
        Files.Add(template.Files);
        return template.Compiled
            ?? throw new TemplateException(
                template.Error!.File,
                template.Error.Line,
                template.Error.Cause,
                template.Error.InnerException
            );
    }

    public async ValueTask<ObjectScope> ScopeAsync()
    {
        if (scope is null)
        {
            var site = Page?.Site ?? await Site.OpenAsync(renderer.Snapshots, settings);
            scope = new ObjectScope(site, site.Languages[Lang], Page, address);
        }

        return scope;
    }
}

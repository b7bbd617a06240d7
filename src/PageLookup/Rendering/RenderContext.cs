using System.Diagnostics;
using PageLookup.Objects;
using PageLookup.Rendering.Markdown;

namespace PageLookup.Rendering;

/// <summary>The state of one render, shared by its template and those of its components.</summary>
internal sealed class RenderContext(Renderer renderer, PageSettings settings, SiteUrls urls, IServiceProvider services)
{
    private ObjectScope? scope;

    public Renderer Renderer => renderer;

    public Registrations Registrations => renderer.Registrations;

    public PageSettings Settings => settings;

    public SiteUrls Urls => urls.For(Site);

    public IServiceProvider Services => services;

    public required Dependencies Dependencies { get; init; }

    public required Paging Paging { get; init; }

    /// <summary>Is told of what is wrong in the page's text but does not fail it.</summary>
    public Action<TextProblem, string>? Report { get; init; }

    /// <summary>Is told of each file that the page names and that exists only once it is asked for.</summary>
    public Action<GeneratedFile>? NoteGeneratedFile { get; init; }

    public Visit? Visit { get; init; }

    public Page? Page { get; init; }

    /// <summary>The site. A template without a row opens it only if it uses a smart object.</summary>
    public Site? Site { get; set; }

    public string Lang
    {
        get => Page?.Lang ?? field ?? settings.DefaultLang;
        set;
    }

    public Language Language => Site?.Languages[Lang] ?? new Language(Lang);

    /// <summary>Whether the templates may read the request.</summary>
    public bool SeesRequest { get; set; } = renderer.Settings.RequestInTemplates;

    /// <summary>Whether the render keeps its thread while it waits, which makes Scriban three times as fast.</summary>
    public bool IsSynchronous { get; set; }

    /// <summary>
    /// Whether a text of Markdown is being rendered, so that any template now is that of a shortcode.
    /// </summary>
    public bool IsWithinText { get; set; }

    /// <summary>The objects that templates have used, by name.</summary>
    public Dictionary<string, object?> Objects { get; } = new(StringComparer.Ordinal);

    public PageTexts Texts => field ??= new();

    public CancellationToken Deadline { get; set; }

    /// <summary>When the outermost template began, as a <see cref="Stopwatch"/> timestamp.</summary>
    public long StartedAt { get; set; }

    public TimeSpan TimeLeft => TemplateLimits.Time - Stopwatch.GetElapsedTime(StartedAt);

    /// <inheritdoc cref="ObjectScope.LastEntry" />
    public Page? LastEntry => scope?.LastEntry;

    /// <summary>How many templates and components are being rendered, one inside the other.</summary>
    public int Depth { get; set; }

    /// <summary>Gives an application's code, and notes whether its result may be cached.</summary>
    public T Use<T>(Registered<T> registered)
    {
        ReadSet.Current?.Add(Topic.Anything);
        if (!registered.Cacheable)
        {
            Dependencies.MakePrivate();
        }

        return registered.Run;
    }

    /// <summary>
    /// Waits for a step so that a synchronous render goes on with its own thread, and not one of the pool.
    /// </summary>
    public ValueTask<T> InPlace<T>(ValueTask<T> step) =>
        IsSynchronous && !step.IsCompleted ? new(step.AsTask().GetAwaiter().GetResult()) : step;

    public ICompiledTemplate Use(StoredTemplate template)
    {
        Dependencies.Read(template.Files);
        if (template.Error is { } error)
        {
            throw new TemplateException(error.File, error.Line, error.Cause, error.InnerException);
        }

        return template.Compiled!;
    }

    public async ValueTask<ObjectScope> ScopeAsync()
    {
        if (scope is null)
        {
            Site ??= await Site.OpenAsync(renderer.Snapshots, settings);
            Dependencies.ExpireAt(Site.Snapshot.ValidUntil);
            scope = new ObjectScope(Site, Site.Languages[Lang], Page, Urls, Paging, Dependencies, MarkdownIdOf);
        }

        return scope;
    }

    private string? MarkdownIdOf(Page page) =>
        renderer.Store.TwinOf(page, Dependencies) is null ? null : MarkdownIds.Of(page.PageId, Urls);
}

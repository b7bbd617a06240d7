namespace PageLookup;

/// <summary>The section <c>PageLookup</c> of the configuration. Relative paths start at the content root.</summary>
public sealed class PageLookupOptions : PageSettings
{
    /// <summary>The template folder.</summary>
    public string Templates { get; set; } = "templates";

    /// <summary>More template folders, which are searched in order after <see cref="Templates"/>.</summary>
    public IList<string> TemplateFolders { get; } = [];

    /// <summary>
    /// The folder of file pages. By default it is <c>pages</c> in the template folder, if that exists.
    /// </summary>
    public string? FilePages { get; set; }

    /// <summary>The engine for templates whose extension names none.</summary>
    public DefaultEngine DefaultEngine { get; set; }

    /// <summary>The options of the HTML::Template engine.</summary>
    public HtmlTemplateOptions HtmlTemplate { get; } = new();

    /// <summary>Parameters that every template gets.</summary>
    public IDictionary<string, object?> Parameters { get; } = new Dictionary<string, object?>();

    /// <summary>
    /// Whether every template can read <c>request</c>, <c>cookie</c> and <c>http</c>, as file pages can.
    /// </summary>
    public bool RequestInTemplates { get; set; }

    /// <summary>Whether all templates are parsed at start-up, which then fails if one is malformed.</summary>
    public bool CompileOnStart { get; set; }

    /// <summary>The value of the Content-Security-Policy header. By default there is none.</summary>
    public string? ContentSecurityPolicy { get; set; }

    /// <summary>The origins whose frames a body may embed, such as <c>https://player.example.org</c>.</summary>
    public IList<string> Frames { get; } = [];

    /// <summary>More types of static files, by their extensions without the dot.</summary>
    public IDictionary<string, string> ContentTypes { get; } = new Dictionary<string, string>();

    /// <summary>The site's own response headers, by path.</summary>
    public IList<HeaderRule> Headers { get; } = [];

    /// <summary>The rendered-page cache.</summary>
    public PageCacheOptions Cache { get; } = new();

    /// <summary>The CDN in front of the site, if there is one.</summary>
    public CdnOptions Cdn { get; } = new();

    /// <summary>Search, once it is added.</summary>
    public SearchOptions Search { get; } = new();

    /// <summary>Forms, once they are added.</summary>
    public FormsOptions Forms { get; } = new();

    /// <summary>Links to unpublished pages.</summary>
    public PreviewOptions Preview { get; } = new();

    /// <summary>Sessions, once they are added.</summary>
    public VisitorSessionOptions Session { get; } = new();

    /// <summary>Messages, once they are added.</summary>
    public MessageOptions Messages { get; } = new();

    /// <summary>Form state, once it is added.</summary>
    public FormStateOptions FormState { get; } = new();

    /// <summary>Query validation.</summary>
    public QueryValidationOptions QueryValidation { get; } = new();

    /// <summary>Image uploads, once they are mapped.</summary>
    public UploadOptions Uploads { get; } = new();
}

/// <summary>The rendered-page cache.</summary>
public sealed class PageCacheOptions
{
    /// <summary>Its bound. With 0, every request is rendered.</summary>
    public int PageMegabytes { get; set; } = 128;

    /// <summary>The bound of the resized pictures in <see cref="Folder"/>.</summary>
    public int ImageMegabytes { get; set; } = 1024;

    /// <summary>
    /// Where the search index, resized pictures and the records of exports are kept. It is safe to delete.
    /// </summary>
    public string Folder { get; set; } = ".cache";
}

/// <summary>Search.</summary>
public sealed class SearchOptions
{
    /// <summary>
    /// What is searched, separated by commas: columns of pages, <c>value.NAME</c> and <c>loop.NAME</c>. The first is
    /// the title.
    /// </summary>
    public string Columns { get; set; } = "title, description, body";
}

/// <summary>Links to unpublished pages.</summary>
public sealed class PreviewOptions
{
    /// <summary>The secret that the tool and the servers share. Without one, previews are off.</summary>
    public string? Key { get; set; }
}

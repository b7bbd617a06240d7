using PageLookup.Objects;
using PageLookup.Rendering.Markdown;

namespace PageLookup.Rendering;

/// <summary>An application's code, and whether what it makes is the same for every visitor.</summary>
internal sealed record Registered<T>(T Run, bool Cacheable);

/// <summary>A filter of PageLookup's own that the engines do not define. It gets its input and its options.</summary>
internal delegate object? PackagedFilter(RenderContext context, string text, Member call);

/// <summary>What the application has added to templates.</summary>
internal sealed class Registrations
{
    public Dictionary<string, Registered<Func<SmartObjectContext, ValueTask<object?>>>> Objects { get; } =
        new(StringComparer.Ordinal);

    /// <summary>The objects of PageLookup's other packages, which give way to a site's own names.</summary>
    public Dictionary<string, Func<RenderContext, TemplateObject>> Packaged { get; } =
        new(StringComparer.Ordinal)
        {
            ["query"] = context => new QueryObject(context),
            ["label"] = context => new LabelObject(context),
        };

    /// <summary>The application's filters replace these.</summary>
    public Dictionary<string, PackagedFilter> PackagedFilters { get; } = new(StringComparer.Ordinal);

    /// <summary>The Scriban templates that packages bring, by name. A site's own file of that name wins.</summary>
    public Dictionary<string, string> Templates { get; } = new(StringComparer.Ordinal);

    /// <summary>Resizes the site's own pictures in a piece of HTML to a width, once that package is added.</summary>
    public Func<RenderContext, string, long, string>? ResizePictures { get; set; }

    /// <summary>Colours the fences of code, once that package is added.</summary>
    public Highlighter? Highlighter { get; set; }

    public Dictionary<string, Registered<Delegate>> Filters { get; } = new(StringComparer.Ordinal);

    public Dictionary<string, ITemplateEngine> Engines { get; } = new(StringComparer.OrdinalIgnoreCase);

    public Dictionary<string, Registered<Func<ComponentContext, ValueTask<string>>>> Components { get; } =
        new(StringComparer.OrdinalIgnoreCase);

    public List<Func<TemplateSource, string>> BeforeParse { get; } = [];

    public List<Registered<Func<RenderEvent, ValueTask>>> BeforeRender { get; } = [];

    public List<Registered<Func<RenderEvent, ValueTask>>> AfterRender { get; } = [];

    public List<Registered<Action<ParameterEvent>>> ParameterSet { get; } = [];

    public Dictionary<string, Registered<Func<FilePageContext, ValueTask>>> FilePageData { get; } =
        new(StringComparer.Ordinal);

    /// <summary>Whether the application can put anything before a template that it may have to wait for.</summary>
    public bool MayWait =>
        Objects.Count
            + Filters.Values.Count(filter => filter.Run.Method.ReturnType.GetMethod("GetAwaiter") is not null)
            + Components.Count
            + BeforeRender.Count
            + ParameterSet.Count
            + FilePageData.Count
        > 0;
}

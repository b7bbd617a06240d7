namespace PageLookup;

/// <summary>What a hook before or after rendering sees.</summary>
public sealed class RenderEvent
{
    internal RenderEvent(string template, TemplateParameters parameters, Page? page, IServiceProvider services) =>
        (Template, Parameters, Page, Services) = (template, parameters, page, services);

    /// <summary>The template's path within its folder.</summary>
    public string Template { get; }

    /// <summary>The parameters, which a hook before rendering may change.</summary>
    public TemplateParameters Parameters { get; }

    /// <summary>The page being rendered, or null for a template without a row.</summary>
    public Page? Page { get; }

    /// <summary>The request's services.</summary>
    public IServiceProvider Services { get; }

    /// <summary>The output, which a hook after rendering may change. It is empty before.</summary>
    public string Output { get; set; } = "";
}

/// <summary>What a hook sees when a parameter is set.</summary>
public sealed class ParameterEvent
{
    internal ParameterEvent(string name, object? value, TemplateParameters parameters) =>
        (Name, Value, Parameters) = (name, value, parameters);

    /// <summary>The parameter's name.</summary>
    public string Name { get; }

    /// <summary>Its value, which the hook may replace.</summary>
    public object? Value { get; set; }

    /// <summary>All the parameters. The hook may set more names, such as <c>title.upper</c>.</summary>
    public TemplateParameters Parameters { get; }
}

namespace PageLookup;

/// <summary>What a data provider is given when its file page is about to be rendered.</summary>
public sealed class FilePageContext
{
    internal FilePageContext(
        IReadOnlyList<string> defaults,
        TemplateParameters parameters,
        IServiceProvider services
    ) => (Defaults, Parameters, Services) = (defaults, parameters, services);

    /// <summary>
    /// The names that <c>_default</c> folders and files matched, from the left. The visitor typed them.
    /// </summary>
    public IReadOnlyList<string> Defaults { get; }

    /// <summary>The page's parameters, with the JSON file's data already in them.</summary>
    public TemplateParameters Parameters { get; }

    /// <summary>The request's services.</summary>
    public IServiceProvider Services { get; }
}

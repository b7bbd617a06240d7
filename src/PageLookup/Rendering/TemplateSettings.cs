using System.Text;

namespace PageLookup.Rendering;

/// <summary>The settings of rendering, with their paths resolved.</summary>
internal sealed record TemplateSettings(
    IReadOnlyList<Folder> Folders,
    Encoding Charset,
    DefaultEngine DefaultEngine,
    HtmlTemplateOptions HtmlTemplate
)
{
    /// <summary>The folder of file pages, which need not exist.</summary>
    public required Folder FilePages { get; init; }

    /// <summary>The parameters that every template gets.</summary>
    public required IReadOnlyDictionary<string, object?> Shared { get; init; }

    /// <summary>Whether every template gets the request, as file pages do.</summary>
    public bool RequestInTemplates { get; init; }

    /// <summary>The origins whose frames a body may embed.</summary>
    public IReadOnlyList<string> Frames { get; init; } = [];
}

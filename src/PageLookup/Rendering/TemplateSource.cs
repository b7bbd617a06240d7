namespace PageLookup;

/// <summary>The text of a template, and its name for error messages.</summary>
public sealed class TemplateSource
{
    internal TemplateSource(string name, string text) => (Name, Text) = (name, text);

    /// <summary>Its path within the template folder.</summary>
    public string Name { get; }

    /// <summary>Its text, without a byte order mark.</summary>
    public string Text { get; }

    /// <summary>Reads a file that this one includes, if there is one of that name.</summary>
    internal Func<string, TemplateSource?> Include { get; init; } = _ => null;

    internal bool IsFilePage { get; init; }
}

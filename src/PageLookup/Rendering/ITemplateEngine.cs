namespace PageLookup;

/// <summary>
/// A template language. Register one for a file extension with <see cref="PageLookupBuilder.AddEngine"/>.
/// </summary>
public interface ITemplateEngine
{
    /// <summary>Parses a template. It is called again only when the file changes.</summary>
    /// <exception cref="TemplateException">The template is malformed.</exception>
    ICompiledTemplate Compile(TemplateSource source);
}

/// <summary>A parsed template. Many requests render it at once.</summary>
public interface ICompiledTemplate
{
    /// <summary>Gives the output for these variables.</summary>
    ValueTask<string> RenderAsync(TemplateScope scope);
}

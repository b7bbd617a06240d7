using PageLookup.Highlighting;

namespace PageLookup;

/// <summary>Adds the highlighting of code to a site.</summary>
public static class PageLookupHighlightingExtensions
{
    /// <summary>
    /// Has the filter <c>markdown</c> highlight fenced code. Nothing is loaded until a page has some.
    /// </summary>
    public static PageLookupBuilder AddHighlighting(this PageLookupBuilder site)
    {
        site.Registrations.Highlighter = (language, code, cancellation) =>
            CodeHighlighter.Shared.Highlight(language, code, cancellation);
        return site;
    }
}

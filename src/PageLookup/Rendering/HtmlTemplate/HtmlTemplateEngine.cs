namespace PageLookup.Rendering.HtmlTemplate;

/// <summary>Perl's HTML::Template with its dot notation.</summary>
internal sealed class HtmlTemplateEngine(HtmlTemplateOptions options) : ITemplateEngine
{
    private readonly HtmlTemplateOptions forFilePages = new()
    {
        GlobalVars = true,
        LoopContextVars = true,
        CaseSensitive = options.CaseSensitive,
        DefaultEscape = options.DefaultEscape,
        EmbedTag = options.EmbedTag,
    };

    public ICompiledTemplate Compile(TemplateSource source)
    {
        var parser = new Parser();
        return new CompiledHtmlTemplate(
            parser.Parse(source),
            parser.Included,
            source.IsFilePage ? forFilePages : options
        );
    }
}

internal sealed record CompiledHtmlTemplate(List<Node> Nodes, List<string> Included, HtmlTemplateOptions Options)
    : ICompiledTemplate
{
    public ValueTask<string> RenderAsync(TemplateScope scope) => new Interpreter(scope, Options).RunAsync(Nodes);
}

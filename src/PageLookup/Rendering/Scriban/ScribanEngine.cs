using Scriban;
using Scriban.Runtime;

namespace PageLookup.Rendering.Scriban;

internal sealed class ScribanEngine(Registrations registrations) : ITemplateEngine
{
    private readonly Lazy<ScriptObject> builtins = new(() => Builtins.Create(registrations));

    public ICompiledTemplate Compile(TemplateSource source)
    {
        var template = Template.Parse(LoopHeaders.BracketMenuCalls(source.Text), source.Name);
        if (template.HasErrors)
        {
            var first = template.Messages.First(message =>
                message.Type == global::Scriban.Parsing.ParserMessageType.Error
            );
            throw new TemplateException(source.Name, first.Span.Start.Line + 1, first.Message);
        }

        return new CompiledScriban(template, builtins.Value, source.IsFilePage, OutputFormat.Of(source.Name));
    }
}

using Scriban;
using Scriban.Runtime;
using Scriban.Syntax;

namespace PageLookup.Rendering.Scriban;

internal sealed class CompiledScriban(Template template, ScriptObject builtins, bool isFilePage, OutputFormat format)
    : ICompiledTemplate
{
    public Template Template => template;

    // A new context each time, since a pooled one lets one render leak into the next.
    public async ValueTask<string> RenderAsync(TemplateScope scope)
    {
        var context = new SafeContext(scope, builtins, isFilePage) { Format = format };
        try
        {
            var output = await RenderAsync(template, context);
            for (var depth = 0; context.TakeLayout() is { } layout; depth++)
            {
                if (depth == TemplateLimits.Nesting)
                {
                    throw new TemplateException(
                        layout.SourceFilePath ?? "",
                        0,
                        $"Layouts are nested more than {TemplateLimits.Nesting} deep."
                    );
                }

                context.CurrentGlobal!.TrySetValue(context, default, "content", new Verbatim(output), readOnly: false);
                output = await RenderAsync(layout, context);
            }

            return format.Finish(output);
        }
        catch (ScriptRuntimeException error)
        {
            var cause = error is ScriptAbortException ? TemplateLimits.OutOfTime : error.OriginalMessage;
            throw Renderer.Failure(
                error.Span.FileName ?? template.SourceFilePath ?? "",
                error.Span.Start.Line + 1,
                cause,
                error
            );
        }
    }

    // Scriban's asynchronous evaluator is about three times slower, even where it never waits.
    private static ValueTask<string> RenderAsync(Template template, SafeContext context) =>
        context.Render.IsSynchronous ? new(template.Render(context)) : template.RenderAsync(context);
}

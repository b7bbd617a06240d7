using PageLookup.Rendering;

namespace PageLookup;

/// <summary>What a component is given when a template embeds it.</summary>
public sealed class ComponentContext
{
    private readonly TemplateScope scope;

    internal ComponentContext(TemplateScope scope, IReadOnlyList<object?> arguments) =>
        (this.scope, Arguments) = (scope, arguments);

    /// <summary>The arguments after the component's name.</summary>
    public IReadOnlyList<object?> Arguments { get; }

    /// <summary>The parameters of the containing template.</summary>
    public TemplateParameters Parameters => scope.Parameters;

    /// <summary>The page being rendered, or null for a template without a row.</summary>
    public Page? Page => scope.Context.Page;

    /// <summary>The request's services.</summary>
    public IServiceProvider Services => scope.Context.Services;

    /// <summary>
    /// Renders a template of any engine, with the shared parameters, the smart objects and what <paramref name="fill"/>
    /// sets.
    /// </summary>
    public ValueTask<string> RenderAsync(string template, Action<TemplateParameters>? fill = null)
    {
        var (context, renderer) = (scope.Context, scope.Context.Renderer);
        var parameters = renderer.NewParameters(context, page: null);
        fill?.Invoke(parameters);
        return renderer.RenderAsync(renderer.Store.Get(new TemplateName(template)), parameters, context);
    }
}

using Microsoft.AspNetCore.Html;

namespace PageLookup.Rendering;

/// <summary>Runs the component that a template embeds: one registered in C#, else a view component.</summary>
internal static class Components
{
    public static async ValueTask<HtmlString> EmbedAsync(
        TemplateScope scope,
        string name,
        IReadOnlyList<object?> arguments
    )
    {
        var context = scope.Context;
        if (context.Depth > TemplateLimits.Embedding)
        {
            throw new InvalidOperationException(
                $"Components are nested more than {TemplateLimits.Embedding} deep, at '{name}'. Does one embed itself?"
            );
        }

        var call = new ComponentContext(scope, [.. arguments.Select(VisitorText.Unmarked)]);
        if (context.Registrations.Components.TryGetValue(name, out var component))
        {
            return new HtmlString(await context.Use(component)(call));
        }

        context.Dependencies.MakePrivate();
        var html = context.Visit is { } visit ? await visit.ViewComponentAsync(name, call) : null;
        return new HtmlString(html ?? throw new InvalidOperationException($"There is no component called '{name}'."));
    }
}

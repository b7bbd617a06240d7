using PageLookup.Objects;
using Scriban;
using Scriban.Runtime;

namespace PageLookup.Rendering.Scriban;

/// <summary>Scriban's own functions less the unsafe ones, then PageLookup's filters, then the application's.</summary>
internal static class Builtins
{
    public static ScriptObject Create(Registrations registrations)
    {
        var builtins = TemplateContext.GetDefaultBuiltinObject();
        builtins.Remove("include_join");
        Group(builtins, "object").Remove("eval");
        Group(builtins, "object").Remove("eval_template");
        TextFilters.AddTo(builtins);
        AddTemplateCalls(builtins);
        AdaptedFunctions.Apply(builtins);
        foreach (var (name, filter) in registrations.PackagedFilters)
        {
            builtins.SetValue(
                name,
                Function.Of((context, arguments) => Call(name, filter, context, arguments)),
                readOnly: true
            );
        }

        foreach (var (name, filter) in registrations.Filters)
        {
            builtins.SetValue(
                name,
                Function.Of((context, arguments) => Call(context.Render.Use(filter), arguments)),
                readOnly: true
            );
        }

        // All renders share these.
        foreach (var group in builtins.Values.OfType<ScriptObject>().Append(builtins))
        {
            group.IsReadOnly = true;
        }

        return builtins;
    }

    private static void AddTemplateCalls(ScriptObject builtins)
    {
        builtins.SetValue(
            "include",
            new Function(async (context, arguments) => new Verbatim(await context.IncludeAsync(arguments))),
            readOnly: true
        );
        builtins.SetValue(
            "embed",
            new Function(
                async (context, arguments) =>
                    await Components.EmbedAsync(context.Scope, context.Text(arguments, 0), [.. arguments.Skip(1)])
            ),
            readOnly: true
        );
        builtins.SetValue(
            "layout",
            Function.Of(
                (context, arguments) =>
                {
                    context.SetLayout(arguments.FirstOrDefault());
                    return null;
                }
            ),
            readOnly: true
        );
    }

    private static object? Call(Delegate filter, ScriptArray arguments) =>
        Arguments.Call(filter.GetType().GetMethod(nameof(Action.Invoke))!, filter, [.. arguments]);

    private static object? Call(string name, PackagedFilter filter, SafeContext context, ScriptArray arguments)
    {
        var call = new Member(name) { Arguments = [.. arguments.Skip(1)], NamedArguments = Function.Named(arguments) };
        return context.Import(filter(context.Render, context.Text(arguments, 0), call));
    }

    private static ScriptObject Group(ScriptObject builtins, string name) => (ScriptObject)builtins[name]!;
}

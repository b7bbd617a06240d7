using Scriban;
using Scriban.Runtime;
using Scriban.Syntax;

namespace PageLookup.Rendering.Scriban;

/// <summary>A Scriban function that takes any arguments and may wait.</summary>
internal sealed class Function(Func<SafeContext, ScriptArray, ValueTask<object?>> run) : IScriptCustomFunction
{
    public int RequiredParameterCount => 0;

    public int ParameterCount => 0;

    public ScriptVarParamKind VarParamKind => ScriptVarParamKind.Direct;

    public Type ReturnType => typeof(object);

    public static Function Of(Func<SafeContext, ScriptArray, object?> run) =>
        new((context, arguments) => new(run(context, arguments)));

    public static Dictionary<string, object?>? Named(ScriptArray arguments) =>
        arguments.ScriptObject is { Count: > 0 } named
            ? named.Keys.ToDictionary(name => name, name => named[name])
            : null;

    public ScriptParameterInfo GetParameterInfo(int index) => new(typeof(object), "");

    public ValueTask<object?> InvokeAsync(
        TemplateContext context,
        ScriptNode? callerContext,
        ScriptArray arguments,
        ScriptBlockStatement? blockStatement
    ) => run((SafeContext)context, arguments);

    // Scriban calls this from within functions such as array.each, which cannot wait.
    public object? Invoke(
        TemplateContext context,
        ScriptNode? callerContext,
        ScriptArray arguments,
        ScriptBlockStatement? blockStatement
    ) =>
        run((SafeContext)context, arguments).AsTask() is { IsCompleted: true } done
            ? done.GetAwaiter().GetResult()
            : throw new ScriptRuntimeException(
                context.CurrentSpan,
                "This call has to wait for data, so it cannot be used inside an array function. Use a for loop."
            );
}

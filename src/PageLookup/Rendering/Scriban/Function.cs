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

    // Scriban also calls this from within functions such as array.each, which cannot wait.
    public object? Invoke(
        TemplateContext context,
        ScriptNode? callerContext,
        ScriptArray arguments,
        ScriptBlockStatement? blockStatement
    )
    {
        var safe = (SafeContext)context;
        var result = run(safe, arguments);
        if (result.IsCompleted || safe.Render.IsSynchronous)
        {
            return SafeContext.Wait(result);
        }

        const string Problem = "This call has to wait for data, so it cannot be used inside an array function.";
        throw new ScriptRuntimeException(context.CurrentSpan, Problem + " Use a for loop.");
    }
}

using Scriban;
using Scriban.Runtime;
using Scriban.Syntax;

namespace PageLookup.Rendering.Scriban;

/// <summary>One of Scriban's own functions, with steps round it. The wrapper gets the call to make.</summary>
internal sealed class WrappedFunction(
    IScriptCustomFunction inner,
    Func<SafeContext, ScriptArray, Func<object?>, object?> wrapper
) : IScriptCustomFunction
{
    public int RequiredParameterCount => inner.RequiredParameterCount;

    public int ParameterCount => inner.ParameterCount;

    public ScriptVarParamKind VarParamKind => inner.VarParamKind;

    public Type ReturnType => inner.ReturnType;

    public ScriptParameterInfo GetParameterInfo(int index) => inner.GetParameterInfo(index);

    public object? Invoke(
        TemplateContext context,
        ScriptNode? callerContext,
        ScriptArray arguments,
        ScriptBlockStatement? blockStatement
    ) =>
        wrapper((SafeContext)context, arguments, () => inner.Invoke(context, callerContext, arguments, blockStatement));

    public ValueTask<object?> InvokeAsync(
        TemplateContext context,
        ScriptNode? callerContext,
        ScriptArray arguments,
        ScriptBlockStatement? blockStatement
    ) => new(Invoke(context, callerContext, arguments, blockStatement));
}

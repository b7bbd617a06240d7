using System.Runtime.CompilerServices;
using PageLookup.Objects;
using Scriban.Syntax;

namespace PageLookup.Rendering.Scriban;

/// <summary>
/// Picks out the loops whose text is the same on every page of a language, if they turn out to be over a menu. Such a
/// loop only prints fixed text and the members of its own rows, and it leaves no variable behind.
/// </summary>
internal static class SharedLoops
{
    private static readonly ConditionalWeakTable<ScriptForStatement, ScriptVariableGlobal?> Known = [];

    /// <summary>The name that must be a menu for the loop's text to be shared, or null if it never may be.</summary>
    public static ScriptVariableGlobal? MenuNameOf(ScriptForStatement loop) =>
        Known.GetValue(loop, static loop =>
            IsAtTopLevel(loop) && ReadsOnlyRows(loop, []) ? OwnerOf(loop.Iterator) : null
        );

    /// <summary>Whether no function or <c>with</c> block can be running, whose variables might hide a loop's.</summary>
    public static bool IsAtTopLevel(ScriptNode? node)
    {
        var ancestor = node?.Parent;
        while (ancestor is ScriptBlockStatement or ScriptConditionStatement or ScriptExpressionStatement or ScriptList)
        {
            ancestor = ancestor.Parent;
        }

        return ancestor is ScriptPage;
    }

    private static bool ReadsOnlyRows(ScriptForStatement loop, string[] outerRows)
    {
        if (loop is not { Variable: ScriptVariableGlobal row, NamedArguments: null or [], Else: null, Body: { } body })
        {
            return false;
        }

        string[] rows = [.. outerRows, row.Name];
        bool IsOfRow(ScriptExpression? expression) => OwnerOf(expression) is { } owner && rows.Contains(owner.Name);

        return loop is not ScriptTableRowStatement
            && body.Statements.All(statement =>
                statement switch
                {
                    ScriptRawStatement or ScriptEscapeStatement or ScriptEndStatement => true,
                    ScriptExpressionStatement print => IsOfRow(print.Expression),
                    ScriptForStatement inner => IsOfRow(inner.Iterator) && ReadsOnlyRows(inner, rows),
                    _ => false,
                }
            );
    }

    // Takes "owner.name" with any literals after it, where the member does not depend on the current page.
    private static ScriptVariableGlobal? OwnerOf(ScriptExpression? expression) =>
        expression switch
        {
            ScriptNestedExpression nested => OwnerOf(nested.Expression),
            ScriptFunctionCall call when call.Arguments.All(IsLiteral) => OwnerOf(call.Target),
            ScriptMemberExpression { Target: ScriptVariableGlobal owner, Member.Name: var name }
                when MenuObject.IsShared(name) => owner,
            _ => null,
        };

    private static bool IsLiteral(ScriptExpression argument) =>
        argument is ScriptLiteral or ScriptNamedArgument { Value: ScriptLiteral };
}

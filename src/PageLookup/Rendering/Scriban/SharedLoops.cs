using System.Runtime.CompilerServices;
using PageLookup.Objects;
using Scriban.Syntax;

namespace PageLookup.Rendering.Scriban;

/// Picks out the loops whose text many pages can share, if they turn out to be over a menu. Such a loop reads only
/// its own rows and its own local variables, and it leaves no variable behind.
internal static class SharedLoops
{
    private static readonly ConditionalWeakTable<ScriptForStatement, ScriptVariableGlobal?> Known = [];

    /// <summary>The name that must be a menu for the loop's text to be shared, or null if it never may be.</summary>
    public static ScriptVariableGlobal? MenuNameOf(ScriptForStatement loop) =>
        Known.GetValue(loop, static loop =>
            IsAtTopLevel(loop) && HasClosedBody(loop, ["for", .. OwnLocals(loop)]) ? OwnerOf(loop.Iterator) : null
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

    private static bool HasClosedBody(ScriptForStatement loop, string[] known) =>
        loop
            is { Variable: ScriptVariableGlobal row, NamedArguments: null or [], Else: null }
                and not ScriptTableRowStatement
        && IsClosed(loop.Body, [.. known, row.Name]);

    // A local variable is known by its name with the dollar sign.
    private static bool IsClosed(ScriptNode? node, string[] known)
    {
        bool AreClosed(params IEnumerable<ScriptNode?> parts) => parts.All(part => IsClosed(part, known));

        return node switch
        {
            null or ScriptRawStatement or ScriptEscapeStatement or ScriptEndStatement or ScriptLiteral => true,
            ScriptBlockStatement block => AreClosed(block.Statements),
            ScriptExpressionStatement statement => AreClosed(statement.Expression),
            ScriptIfStatement test => AreClosed(test.Condition, test.Then, test.Else),
            ScriptElseStatement other => AreClosed(other.Body),
            ScriptForStatement inner => AreClosed(inner.Iterator) && HasClosedBody(inner, known),
            ScriptNestedExpression nested => AreClosed(nested.Expression),
            ScriptUnaryExpression unary => AreClosed(unary.Right),
            ScriptBinaryExpression binary => AreClosed(binary.Left, binary.Right),
            ScriptConditionalExpression choice => AreClosed(choice.Condition, choice.ThenValue, choice.ElseValue),
            ScriptAssignExpression { Target: ScriptVariableLocal } assignment => AreClosed(
                assignment.Target,
                assignment.Value
            ),
            ScriptVariableLocal local => known.Contains("$" + local.BaseName),
            ScriptExpression expression => OwnerOf(expression) is { } owner && known.Contains(owner.Name),
            _ => false,
        };
    }

    // These are set by a statement of the loop's own body before any other use, and nothing outside it names them.
    private static IEnumerable<string> OwnLocals(ScriptForStatement loop)
    {
        ScriptNode page = loop;
        while (page.Parent is { } parent)
        {
            page = parent;
        }

        var within = NodesOf(loop).ToHashSet();
        return NodesOf(page)
            .OfType<ScriptVariableLocal>()
            .GroupBy(local => "$" + local.BaseName)
            .Where(uses => uses.All(within.Contains) && IsSetInBody(uses.MinBy(use => use.Span.Start.Offset)!, loop))
            .Select(uses => uses.Key);
    }

    private static bool IsSetInBody(ScriptVariableLocal local, ScriptForStatement loop) =>
        local.Parent is ScriptAssignExpression { Parent: ScriptExpressionStatement statement } assignment
        && ReferenceEquals(assignment.Target, local)
        && loop.Body!.Statements.Contains(statement);

    private static IEnumerable<ScriptNode> NodesOf(ScriptNode node) =>
        node.Children.OfType<ScriptNode>().SelectMany(NodesOf).Prepend(node);

    // Takes "owner.name" with any literals after it, where the member does not depend on the current page.
    private static ScriptVariableGlobal? OwnerOf(ScriptExpression? expression) =>
        expression switch
        {
            ScriptNestedExpression nested => OwnerOf(nested.Expression),
            ScriptFunctionCall call when call.Arguments.All(IsLiteral) => OwnerOf(call.Target),
            ScriptMemberExpression { Target: ScriptVariableGlobal owner, Member.Name: var name }
                when MenuObject.IsShared(name) || name is "current" or "ancestor" => owner,
            _ => null,
        };

    private static bool IsLiteral(ScriptExpression argument) =>
        argument is ScriptLiteral or ScriptNamedArgument { Value: ScriptLiteral };
}

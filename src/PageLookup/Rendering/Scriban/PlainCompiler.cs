using System.Runtime.CompilerServices;
using PageLookup.Objects;
using Scriban.Syntax;

namespace PageLookup.Rendering.Scriban;

/// <summary>Picks out the statements that only print names or loop over them, and turns each into a <see cref="PlainStatement"/>.</summary>
internal sealed class PlainCompiler
{
    private static readonly ConditionalWeakTable<ScriptStatement, PlainStatement?> Known = [];

    private readonly List<PlainStep> steps = [];
    private readonly List<string> loopVariables = [];
    private int depth;

    /// <summary>The statement as steps, or null if it is not plain.</summary>
    public static PlainStatement? Of(ScriptStatement statement) => Known.GetValue(statement, static node =>
        {
            var compiler = new PlainCompiler();
            var isPlain =
                !IsInFunction(node)
                && (
                    node is ScriptBlockStatement block ? block.Statements.All(compiler.AddToBlock) : compiler.Add(node)
                );
            return isPlain ? new PlainStatement([.. compiler.steps], compiler.depth, compiler.MayBeShared()) : null;
        });

    // A function's own variables would hide those of a loop here.
    private static bool IsInFunction(ScriptNode? node) =>
        node is not null && (node is ScriptFunction || IsInFunction(node.Parent));

    // If its first name turns out to be a menu, such a loop gives the same text on every page of a language.
    private bool MayBeShared() =>
        depth > 0
        && steps
            .Index()
            .All(one =>
                one.Item.Root is null
                || (
                    one.Item.Kind != PlainStepKind.Variable
                    && (one.Index == 0 || one.Item.Owner >= 0)
                    && MenuObject.IsShared(one.Item.Member.Name)
                )
            );

    private bool AddToBlock(ScriptStatement statement)
    {
        if (statement is not ScriptForStatement)
        {
            return Add(statement);
        }

        var loop = Of(statement);
        steps.Add(new PlainStep(PlainStepKind.Nested, statement) { Nested = loop });
        return loop is not null;
    }

    private bool Add(ScriptStatement statement)
    {
        switch (statement)
        {
            case ScriptRawStatement raw:
                steps.Add(new PlainStep(PlainStepKind.Text, raw) { Text = raw.Text.ToString() });
                return true;
            case ScriptExpressionStatement { Expression: ScriptVariableGlobal variable }:
                return Add(PlainStepKind.Variable, variable, variable, default);
            case ScriptExpressionStatement print:
                return AddMember(PlainStepKind.Print, print.Expression);
            case ScriptForStatement
            {
                Variable: ScriptVariableGlobal variable,
                NamedArguments: null or { Count: 0 },
                Else: null,
                Body: { } body
            } loop:
                return loop.GetType() == typeof(ScriptForStatement) && AddLoop(loop, variable.Name, body);
            default:
                return statement.CanSkipEvaluation || statement is ScriptEndStatement;
        }
    }

    private bool AddLoop(ScriptForStatement loop, string variable, ScriptBlockStatement body)
    {
        var start = steps.Count;
        if (!AddMember(PlainStepKind.Loop, loop.Iterator))
        {
            return false;
        }

        loopVariables.Add(variable);
        depth = Math.Max(depth, loopVariables.Count);
        var isPlain = body.Statements.All(Add);
        loopVariables.RemoveAt(loopVariables.Count - 1);
        steps[start] = steps[start] with { Jump = steps.Count };
        steps.Add(new PlainStep(PlainStepKind.Repeat, loop) { Level = loopVariables.Count, Jump = start });
        return isPlain;
    }

    // Takes "owner.name", and "owner.name" with literals after it.
    private bool AddMember(PlainStepKind kind, ScriptExpression? expression)
    {
        var inner = expression is ScriptNestedExpression nested ? nested.Expression : expression;
        var call = inner as ScriptFunctionCall;
        if (
            (call?.Target ?? inner)
                is not ScriptMemberExpression { Target: ScriptVariableGlobal root, Member: { } name }
            || call?.Arguments.All(argument => argument is ScriptLiteral) == false
        )
        {
            return false;
        }

        var arguments = call?.Arguments.Select(argument => ((ScriptLiteral)argument).Value).ToArray();
        return Add(kind, inner!, root, new Member(name.Name) { Arguments = arguments });
    }

    // "for" and "while" are Scriban's own state of a loop, which the steps do not keep.
    private bool Add(PlainStepKind kind, ScriptExpression source, ScriptVariableGlobal root, Member member)
    {
        steps.Add(
            new PlainStep(kind, source)
            {
                Root = root,
                Owner = loopVariables.LastIndexOf(root.Name),
                Member = member,
                Level = loopVariables.Count,
            }
        );
        return root.Name is not ("for" or "while");
    }
}

using System.Collections;
using System.Runtime.CompilerServices;
using PageLookup.Objects;
using Scriban.Runtime;
using Scriban.Syntax;

namespace PageLookup.Rendering.Scriban;

/// <summary>
/// A statement that only prints members, or loops over them to print more, as a flat list of steps. Menus make these most of
/// a page, and Scriban's asynchronous evaluator spends a dozen awaits on each name. Anything less plain is left to it.
/// </summary>
internal sealed class PlainStatement
{
    private static readonly ConditionalWeakTable<ScriptNode, PlainStatement?> Known = [];

    private readonly List<Step> steps = [];
    private readonly List<string> loopVariables = [];
    private int depth;
    private bool mayBeShared;

    private enum Kind
    {
        Text,
        Print,
        Loop,
        Repeat,
    }

    public static PlainStatement? Of(ScriptStatement statement) => Known.GetValue(statement, static node =>
    {
        var plain = new PlainStatement();
        var isPlain = !IsInFunction(node) && plain.Add((ScriptStatement)node);
        plain.mayBeShared = plain.depth > 0 && plain.steps.Index().All(one => one.Item.Root is null || ((one.Index == 0 || one.Item.Owner >= 0) && MenuObject.IsShared(one.Item.Member.Name)));
        return isPlain ? plain : null;
    });

    public ValueTask<object?> RunAsync(SafeContext context) => mayBeShared ? RunSharedAsync(context) : RunStepsAsync(context);

    private async ValueTask<object?> RunSharedAsync(SafeContext context)
    {
        var owner = context.GetValue(steps[0].Root!);
        if ((owner is Task<object?> pending ? await pending : owner) is not MenuObject menu)
        {
            return await RunStepsAsync(context);
        }

        context.Write(await menu.SharedTextAsync(this, async () =>
        {
            context.PushOutput();
            await RunStepsAsync(context);
            return context.PopOutput().ToString()!;
        }));
        return null;
    }

    private async ValueTask<object?> RunStepsAsync(SafeContext context)
    {
        var loops = depth == 0 ? [] : new Loop[depth];
        var step = steps[0];
        try
        {
            for (var at = 0; at < steps.Count; at++)
            {
                step = steps[at];
                if (step.Kind == Kind.Text)
                {
                    context.Write(step.Text);
                    continue;
                }

                if (step.Kind != Kind.Repeat)
                {
                    var owner = step.Owner >= 0 ? loops[step.Owner].Row : context.GetValue(step.Root!);
                    owner = owner is Task<object?> pending ? await pending : owner;
                    var value = owner is TemplateObject known && (step.Member.Arguments is null || known.IsMethod(step.Member.Name))
                        ? await known.GetAsync(step.Member)
                        : owner is Dictionary<string, object?> && step.Member.Arguments is null ? await Members.GetAsync(owner, step.Member)
                        : await EvaluateAsync(context, step, loops);
                    if (step.Kind == Kind.Print)
                    {
                        context.Write(step.Source!.Span, value as string ?? context.Import(value));
                        continue;
                    }

                    loops[step.Level] = new Loop(RowsOf(context, value));
                }

                // The first row falls through from the loop's start, and each later one jumps back to it.
                context.CountStep();
                var hasRow = loops[step.Level].Advance(context);
                at = hasRow == (step.Kind == Kind.Repeat) ? step.Jump : at;
            }

            return null;
        }
        catch (Exception error) when (error is not ScriptRuntimeException)
        {
            throw new ScriptRuntimeException(step.Source!.Span, error.Message, error);
        }
    }

    // A function's own variables would hide those of a loop here.
    private static bool IsInFunction(ScriptNode? node) => node is not null && (node is ScriptFunction || IsInFunction(node.Parent));

    private static IEnumerator RowsOf(SafeContext context, object? value) =>
        (value as List<object?> ?? context.Import(value) ?? Array.Empty<object>()) is IEnumerable rows
            ? rows.GetEnumerator()
            : throw new InvalidOperationException("A for loop needs a list.");

    private static async ValueTask<object?> EvaluateAsync(SafeContext context, Step step, Loop[] loops)
    {
        if (step.Owner < 0)
        {
            return await context.EvaluateAsync(step.Source!);
        }

        context.PushGlobal(new ScriptObject { [step.Root!.Name] = loops[step.Owner].Row });
        try
        {
            return await context.EvaluateAsync(step.Source!);
        }
        finally
        {
            context.PopGlobal();
        }
    }

    private bool Add(ScriptStatement statement)
    {
        switch (statement)
        {
            case ScriptRawStatement raw:
                steps.Add(new Step(Kind.Text, raw) { Text = raw.Text.ToString() });
                return true;
            case ScriptExpressionStatement print:
                return Add(Kind.Print, print.Expression);
            case ScriptForStatement { Variable: ScriptVariableGlobal variable, NamedArguments: null or { Count: 0 }, Else: null, Body: { } body } loop when loop.GetType() == typeof(ScriptForStatement):
                var start = steps.Count;
                if (!Add(Kind.Loop, loop.Iterator))
                {
                    return false;
                }

                loopVariables.Add(variable.Name);
                depth = Math.Max(depth, loopVariables.Count);
                var isPlain = body.Statements.All(Add);
                loopVariables.RemoveAt(loopVariables.Count - 1);
                steps[start] = steps[start] with { Jump = steps.Count };
                steps.Add(new Step(Kind.Repeat, loop) { Level = loopVariables.Count, Jump = start });
                return isPlain;
            default:
                return statement.CanSkipEvaluation || statement is ScriptEndStatement;
        }
    }

    // Takes "owner.name", and "owner.name" with literals after it.
    private bool Add(Kind kind, ScriptExpression? expression)
    {
        var inner = expression is ScriptNestedExpression nested ? nested.Expression : expression;
        var call = inner as ScriptFunctionCall;
        if ((call?.Target ?? inner) is not ScriptMemberExpression { Target: ScriptVariableGlobal { Name: not ("for" or "while") } root, Member: { } name }
            || call?.Arguments.All(argument => argument is ScriptLiteral) == false)
        {
            return false;
        }

        var member = new Member(name.Name) { Arguments = call?.Arguments.Select(argument => ((ScriptLiteral)argument).Value).ToArray() };
        steps.Add(new Step(kind, inner) { Root = root, Owner = loopVariables.LastIndexOf(root.Name), Member = member, Level = loopVariables.Count });
        return true;
    }

    private sealed record Step(Kind Kind, ScriptNode? Source)
    {
        public string? Text { get; init; }

        public ScriptVariableGlobal? Root { get; init; }

        /// <summary>The level of the loop whose row the root names, or -1.</summary>
        public int Owner { get; init; }

        public Member Member { get; init; }

        public int Level { get; init; }

        /// <summary>The step at the other end of a loop.</summary>
        public int Jump { get; init; }
    }

    private sealed class Loop(IEnumerator rows)
    {
        public object? Row { get; private set; }

        public bool Advance(SafeContext context)
        {
            var hasRow = rows.MoveNext();
            Row = hasRow ? rows.Current as TemplateObject ?? context.Import(rows.Current) : null;
            return hasRow;
        }
    }
}

using System.Collections;
using PageLookup.Objects;
using Scriban.Runtime;
using Scriban.Syntax;

namespace PageLookup.Rendering.Scriban;

/// <summary>
/// A statement that only prints names, or loops over them to print more, as a flat list of steps. Menus make these most of
/// a page, and Scriban's asynchronous evaluator spends a dozen awaits on each name. Anything less plain is left to it.
/// </summary>
/// <param name="steps">What to do.</param>
/// <param name="depth">How deep its loops are nested.</param>
/// <param name="mayBeShared">Whether it is a loop that reads nothing of the current page, if it is over a menu.</param>
internal sealed class PlainStatement(PlainStep[] steps, int depth, bool mayBeShared)
{
    public ValueTask<object?> RunAsync(SafeContext context) =>
        mayBeShared ? RunSharedAsync(context) : RunStepsAsync(context);

    private static ValueTask<object?> Settled(object? value) =>
        value is Task<object?> pending ? new(pending) : new(value);

    private static ValueTask<object?> ValueAsync(SafeContext context, PlainStep step, object? root, Loop[] loops) =>
        (step.Kind, root) switch
        {
            (PlainStepKind.Variable, string) => new(root),
            (PlainStepKind.Variable, _) => EvaluateAsync(context, step, loops),
            (_, TemplateObject known) when step.Member.Arguments is null || known.IsMethod(step.Member.Name) =>
                known.GetAsync(step.Member),
            (_, Dictionary<string, object?>) when step.Member.Arguments is null => Members.GetAsync(root, step.Member),
            _ => EvaluateAsync(context, step, loops),
        };

    private static async ValueTask<object?> EvaluateAsync(SafeContext context, PlainStep step, Loop[] loops)
    {
        if (step.Owner < 0)
        {
            return await context.EvaluateAsync(step.Source);
        }

        context.PushGlobal(new ScriptObject { [step.Root!.Name] = loops[step.Owner].Row });
        try
        {
            return await context.EvaluateAsync(step.Source);
        }
        finally
        {
            context.PopGlobal();
        }
    }

    private async ValueTask<object?> RunSharedAsync(SafeContext context)
    {
        if (await Settled(context.GetValue(steps[0].Root!)) is not MenuObject menu)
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
        var at = 0;
        try
        {
            for (; at < steps.Length; at++)
            {
                var step = steps[at];
                switch (step.Kind)
                {
                    case PlainStepKind.Text:
                        context.Write(step.Text);
                        break;
                    case PlainStepKind.Nested:
                        await step.Nested!.RunAsync(context);
                        break;
                    case PlainStepKind.Repeat:
                        at = loops[step.Level].Advance(context) ? step.Jump : at;
                        break;
                    default:
                        var root = await Settled(
                            step.Owner >= 0 ? loops[step.Owner].Row : context.GetValue(step.Root!)
                        );
                        var value = await ValueAsync(context, step, root, loops);
                        if (step.Kind == PlainStepKind.Loop)
                        {
                            loops[step.Level] = new Loop(context, value);
                            at = loops[step.Level].Advance(context) ? at : step.Jump;
                        }
                        else
                        {
                            context.Write(step.Source.Span, value as string ?? context.Import(value));
                        }

                        break;
                }
            }

            return null;
        }
        catch (Exception error) when (error is not ScriptRuntimeException)
        {
            throw new ScriptRuntimeException(steps[at].Source.Span, error.Message, error);
        }
    }

    private sealed class Loop
    {
        private readonly IEnumerator rows;

        public Loop(SafeContext context, object? list) =>
            rows = (list as List<object?> ?? context.Import(list) ?? Array.Empty<object>()) is IEnumerable items
                ? items.GetEnumerator()
                : throw new InvalidOperationException("A for loop needs a list.");

        public object? Row { get; private set; }

        public bool Advance(SafeContext context)
        {
            context.CountStep();
            var hasRow = rows.MoveNext();
            Row = hasRow ? rows.Current as TemplateObject ?? context.Import(rows.Current) : null;
            return hasRow;
        }
    }
}

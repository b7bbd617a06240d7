using System.Collections;
using System.Text;
using PageLookup.Objects;

namespace PageLookup.Rendering.HtmlTemplate;

/// <summary>One run of a parsed template.</summary>
internal sealed class Interpreter(TemplateScope scope, HtmlTemplateOptions options)
{
    private readonly StringBuilder output = new(4096);
    private readonly NameResolver names = new(scope, options);
    private Position at;
    private int steps;

    public async ValueTask<string> RunAsync(List<Node> nodes)
    {
        try
        {
            await RunAsync(nodes, null);
            return output.ToString();
        }
        catch (Exception error) when (error is not (TemplateException or DatabaseUnavailableException))
        {
            throw Renderer.Failure(at.File, at.Line, error.Message, error);
        }
    }

    private async ValueTask RunAsync(List<Node> nodes, Frame? frame)
    {
        foreach (var node in nodes)
        {
            at = node.At;
            switch (node)
            {
                case TextNode text:
                    output.Append(text.Text);
                    break;
                case VarNode variable:
                    PerlValues.Write(
                        output,
                        await names.ResolveAsync(variable.Name, frame),
                        variable,
                        options.DefaultEscape
                    );
                    break;
                case BlockNode { SharedKey: { } key } loop when await names.MenuAsync(loop.Name) is { } menu:
                    output.Append(await menu.SharedTextAsync(key, () => TextOfAsync(loop)));
                    break;
                case BlockNode { Word: "LOOP" } loop:
                    await LoopAsync(loop, frame);
                    break;
                case BlockNode condition:
                    var isTaken =
                        PerlValues.IsTrue(await names.ResolveAsync(condition.Name, frame)) == (condition.Word == "IF");
                    await RunAsync((isTaken ? condition.Body : condition.Else) ?? [], frame);
                    break;
            }

            if (output.Length > TemplateLimits.OutputCharacters)
            {
                throw at.Error($"The output is longer than {TemplateLimits.OutputCharacters} characters.");
            }
        }
    }

    private async ValueTask<string> TextOfAsync(BlockNode loop)
    {
        var start = output.Length;
        await LoopAsync(loop, null);
        var text = output.ToString(start, output.Length - start);
        output.Length = start;
        return text;
    }

    private async ValueTask LoopAsync(BlockNode loop, Frame? outer)
    {
        var value = await names.ResolveAsync(loop.Name, outer, wantsList: true);
        if (!PerlValues.IsList(value))
        {
            return;
        }

        // Rows are reached through "this" or the alias. Bare names reach them only where the loop's own name is bare.
        var rows = value as IList ?? ((IEnumerable)value!).Cast<object?>().Take(TemplateLimits.LoopSteps + 1).ToList();
        var frame = new Frame(outer, loop.Alias ?? "this", loop.Name.Steps.Length == 1, rows.Count);
        for (var index = 0; index < rows.Count; index++)
        {
            scope.CancellationToken.ThrowIfCancellationRequested();
            if (++steps > TemplateLimits.LoopSteps)
            {
                throw loop.At.Error(TemplateLimits.OutOfSteps);
            }

            (frame.Index, frame.Row) = (index, Members.Plain(rows[index]));
            await RunAsync(loop.Body, frame);
        }
    }
}

using PageLookup.Objects;

namespace PageLookup.Rendering.HtmlTemplate;

/// <summary>Finds the value of a name by HTML::Template's rules of scope.</summary>
internal sealed class NameResolver(TemplateScope scope, HtmlTemplateOptions options)
{
    private readonly bool ignoreCase = !options.CaseSensitive;

    // Only hooks, file pages and actions set such names, so most renders can skip looking for them.
    private readonly bool hasCompoundNames = scope.Parameters.Names.Any(name =>
        name.AsSpan().ContainsAny('.', '(', '/')
    );

    public async ValueTask<object?> ResolveAsync(Name name, Frame? frame, bool wantsList = false)
    {
        var steps = name.Steps;
        var first = steps[0];
        if (first.Arguments is not null && first.Word.Equals(options.EmbedTag, StringComparison.OrdinalIgnoreCase))
        {
            var arguments = await ArgumentsAsync(first, frame);
            return await Components.EmbedAsync(scope, Cell.Text(arguments.FirstOrDefault()), [.. arguments.Skip(1)]);
        }

        if (
            options.LoopContextVars
            && frame is not null
            && first.Word.StartsWith("__", StringComparison.Ordinal)
            && frame.ContextVariable(ignoreCase ? name.Text.ToLowerInvariant() : name.Text) is { } context
        )
        {
            return context;
        }

        var root = MemberFor(first.Word, wantsList && steps.Length == 1);
        object? value = null;
        for (var row = frame; row is not null && value is null; row = options.GlobalVars ? row.Outer : null)
        {
            value =
                root.Is(row.Alias) ? row.Row
                : row.HasBareFields || (root.WantsList && row == frame) ? await Members.GetAsync(row.Row, root)
                : null;
        }

        // The original leaves "loop.x" empty inside another loop by accident. It works here, even without GlobalVars.
        if (
            value is null
            && (
                frame is null
                || options.GlobalVars
                || (wantsList && steps.Length > 1 && ObjectBinder.Find(scope.Context, root) is not null)
            )
        )
        {
            if (hasCompoundNames && MemberFor(name.Text, false).TryFind(scope.Parameters.Values, out var whole))
            {
                return Members.Plain(whole);
            }

            value =
                steps.Length == 1 && first.Word.Contains('/')
                    ? await SlashedAsync(first.Word)
                    : await scope.RootAsync(root, isDotted: steps.Length > 1);
        }

        for (var i = 1; i < steps.Length && value is not null; i++)
        {
            var arguments = steps[i].HasOnlyLiterals ? steps[i].Arguments : await ArgumentsAsync(steps[i], frame);
            value = await Members.GetAsync(
                value,
                MemberFor(steps[i].Word, wantsList && i == steps.Length - 1) with
                {
                    Arguments = arguments,
                }
            );
        }

        return value;
    }

    /// <summary>The menu object that a top-level name starts with, if it does.</summary>
    public async ValueTask<MenuObject?> MenuAsync(Name name) =>
        hasCompoundNames
            ? null
            : await scope.RootAsync(MemberFor(name.Steps[0].Word, false), isDotted: true) as MenuObject;

    private Member MemberFor(string word, bool wantsList) =>
        new(word, ignoreCase) { IsClassic = true, WantsList = wantsList };

    // File pages name their data as paths: /nested/a, /request/q and _defaults/1.
    private async ValueTask<object?> SlashedAsync(string path)
    {
        var words = path.TrimStart('/').Split('/');
        if (words is ["_defaults", var position] && Cell.Integer(position) is { } number)
        {
            words = [FilePages.DefaultsParameter, Cell.Text(number - 1)];
        }

        var value = await scope.RootAsync(MemberFor(words[0], false), isDotted: words.Length > 1);
        foreach (var word in words.Skip(1))
        {
            value = await Members.GetAsync(value, MemberFor(word, false));
        }

        return value;
    }

    private async ValueTask<object?[]> ArgumentsAsync(Step step, Frame? frame)
    {
        var values = new object?[step.Arguments!.Length];
        for (var i = 0; i < values.Length; i++)
        {
            values[i] = step.Arguments[i] is Name name ? await ResolveAsync(name, frame) : step.Arguments[i];
        }

        return values;
    }
}

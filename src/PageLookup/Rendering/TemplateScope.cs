using PageLookup.Objects;
using PageLookup.Rendering;

namespace PageLookup;

/// <summary>What a template can see: its parameters and the smart objects.</summary>
public sealed class TemplateScope
{
    internal TemplateScope(RenderContext context, TemplateParameters parameters) =>
        (Context, Parameters) = (context, parameters);

    /// <summary>The top-level variables.</summary>
    public TemplateParameters Parameters { get; }

    /// <summary>Cancelled when the render runs out of time.</summary>
    public CancellationToken CancellationToken => Context.Deadline;

    internal RenderContext Context { get; }

    /// <summary>
    /// The value of a name such as <c>title</c> or <c>value.footer</c>, or null if it is unset. The arguments go to its
    /// last part.
    /// </summary>
    public async ValueTask<object?> GetAsync(string name, params object?[] arguments)
    {
        var steps = name.Split('.');
        return await GetMemberAsync(
            await RootAsync(new Member(steps[0]), isDotted: steps.Length > 1),
            steps[1..],
            arguments
        );
    }

    /// <summary>The same, starting from a value that the template already has, such as a row of a loop.</summary>
    public static ValueTask<object?> GetMemberAsync(object? target, string name, params object?[] arguments) =>
        GetMemberAsync(target, name.Split('.'), arguments);

    /// <summary>
    /// The first part of a name. Where a column and an object share it, the bare name is the column and the dotted one
    /// the object.
    /// </summary>
    internal ValueTask<object?> RootAsync(Member name, bool isDotted)
    {
        var isSet = name.TryFind(Parameters.Values, out var value);
        var mayBeObject = !isSet || (isDotted && IsScalar(value));
        if (
            mayBeObject
            && ObjectBinder.Find(Context, name) is { } bound
            && ((isDotted && !isSet) || !ObjectBinder.YieldsToSitesOwnName(Context, bound))
        )
        {
            return ObjectBinder.GetAsync(Context, bound);
        }

        // PostgreSQL folds the column heroImage to heroimage, and the template should not have to know.
        if (
            !isSet
            && !name.IgnoreCase
            && (!name.IsClassic || Context.Page?.Site.Snapshot.Schema.Dialect.FoldsNames == true)
        )
        {
            (name with { IgnoreCase = true }).TryFind<object?>(Parameters.Values, out value);
        }

        return new(Members.Plain(value));
    }

    internal static bool IsScalar(object? value) => value is null or string or long or double or decimal or StoredDate;

    private static async ValueTask<object?> GetMemberAsync(object? value, string[] steps, object?[] arguments)
    {
        for (var i = 0; i < steps.Length; i++)
        {
            value = await Members.GetAsync(
                value,
                new Member(steps[i]) { Arguments = i == steps.Length - 1 ? arguments : null }
            );
        }

        return VisitorText.Unmarked(value);
    }
}

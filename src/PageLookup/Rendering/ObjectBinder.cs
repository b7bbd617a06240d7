using PageLookup.Objects;

namespace PageLookup.Rendering;

/// <summary>Finds the smart object that a name is bound to, and creates it on its first use in a response.</summary>
internal static class ObjectBinder
{
    public static readonly IReadOnlyDictionary<string, Func<ObjectScope, TemplateObject>> BuiltIn = new Dictionary<
        string,
        Func<ObjectScope, TemplateObject>
    >
    {
        ["value"] = scope => new ValueObject(scope),
        ["values"] = scope => new ValueObject(scope),
        ["loop"] = scope => new LoopObject(scope),
        ["href"] = scope => new HrefObject(scope),
        ["menu"] = scope => new MenuObject(scope),
        ["page"] = scope => new PageObject(scope),
    };

    /// <summary>The name as it is bound, or null if no object answers to it.</summary>
    public static string? Find(RenderContext context, Member name)
    {
        if (
            context.Objects.ContainsKey(name.Name)
            || BuiltIn.ContainsKey(name.Name)
            || context.Settings.Objects.ContainsKey(name.Name)
            || context.Registrations.Objects.ContainsKey(name.Name)
        )
        {
            return name.Name;
        }

        return (
            name.IgnoreCase
                ? context
                    .Settings.Objects.Keys.Concat(context.Registrations.Objects.Keys)
                    .Concat(BuiltIn.Keys)
                    .FirstOrDefault(name.Is)
                : null
        ) ?? (context.SeesRequest ? RequestObjects.Names.FirstOrDefault(name.Is) : null);
    }

    public static ValueTask<object?> GetAsync(RenderContext context, string boundName) =>
        context.Objects.TryGetValue(boundName, out var known) ? new(known) : CreateAsync(context, boundName);

    private static async ValueTask<object?> CreateAsync(RenderContext context, string name)
    {
        var kind = context.Settings.Objects.TryGetValue(name, out var bound) ? bound : name;
        return context.Objects[name] =
            context.Registrations.Objects.TryGetValue(kind, out var own)
                ? Members.Plain(
                    await context.Use(own)(
                        new SmartObjectContext(name, context.Page, context.Services, context.Deadline)
                    )
                )
            : BuiltIn.TryGetValue(kind.ToLowerInvariant(), out var create) ? create(await context.ScopeAsync())
            : RequestObjects.Create(context, name);
    }
}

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
        ["pages"] = scope => new PagesObject(scope),
    };

    /// <summary>
    /// The objects of templates that see the request. Using any but <c>app</c> makes a response private.
    /// </summary>
    private static readonly string[] RequestNames = ["request", "cookie", "http", "app"];

    /// <summary>
    /// Whether a name is one that a site may have been using for something of its own, or for nothing.
    /// </summary>
    public static bool YieldsToSitesOwnName(RenderContext context, string boundName) =>
        (boundName == "pages" || context.Registrations.Packaged.ContainsKey(boundName))
        && !context.Registrations.Objects.ContainsKey(boundName)
        && !context.Settings.Objects.ContainsKey(boundName);

    /// <summary>The name as it is bound, or null if no object answers to it.</summary>
    public static string? Find(RenderContext context, Member name)
    {
        if (
            context.Objects.ContainsKey(name.Name)
            || BuiltIn.ContainsKey(name.Name)
            || context.Registrations.Packaged.ContainsKey(name.Name)
            || context.Settings.Objects.ContainsKey(name.Name)
            || context.Registrations.Objects.ContainsKey(name.Name)
        )
        {
            return name.Name;
        }

        var all = context
            .Settings.Objects.Keys.Concat(context.Registrations.Objects.Keys)
            .Concat(BuiltIn.Keys)
            .Concat(context.Registrations.Packaged.Keys);
        var inOtherCase = name.IgnoreCase ? all.FirstOrDefault(name.Is) : null;
        return inOtherCase ?? (context.SeesRequest ? RequestNames.FirstOrDefault(name.Is) : null);
    }

    public static async ValueTask<object?> GetAsync(RenderContext context, string boundName)
    {
        if (!context.Objects.TryGetValue(boundName, out var known))
        {
            known = await CreateAsync(context, boundName);
            context.Objects[boundName] = known;
        }

        return known;
    }

    private static async ValueTask<object?> CreateAsync(RenderContext context, string name)
    {
        var kind = context.Settings.Objects.TryGetValue(name, out var bound) ? bound : name;
        if (context.Registrations.Objects.TryGetValue(kind, out var own))
        {
            var told = new SmartObjectContext(name, context.Page, context.Services, context.Deadline)
            {
                HasVisitor = context.Visit is not null,
            };
            return Members.Plain(await context.Use(own)(told));
        }

        if (BuiltIn.TryGetValue(kind.ToLowerInvariant(), out var create))
        {
            return create(await context.ScopeAsync());
        }

        if (context.Registrations.Packaged.TryGetValue(name, out var packaged))
        {
            return packaged(context);
        }

        if (name == "app")
        {
            return context.Renderer.Settings.Shared;
        }

        context.Dependencies.MakePrivate();
        return context.Visit?.RequestObject(name);
    }
}

namespace PageLookup.Rendering;

/// <summary>What templates can get from a visitor's request. The commands that render pages have none.</summary>
/// <param name="RequestObject">Makes <c>request</c>, <c>cookie</c> or <c>http</c>.</param>
/// <param name="ViewComponentAsync">Gives the HTML of a view component, or null if none has the name.</param>
internal sealed record Visit(
    Func<string, object?> RequestObject,
    Func<string, ComponentContext, Task<string?>> ViewComponentAsync
);

namespace PageLookup.Objects;

/// <summary>One step of a dotted name, as either engine asks for it.</summary>
internal readonly record struct Member(string Name, bool IgnoreCase = false)
{
    public IReadOnlyList<object?>? Arguments { get; init; }

    public IReadOnlyDictionary<string, object?>? NamedArguments { get; init; }

    /// <summary>Asked by HTML::Template, which keeps the original's rules.</summary>
    public bool IsClassic { get; init; }

    /// <summary>Asked by a loop, so a list wins over a text of the same name.</summary>
    public bool WantsList { get; init; }

    public StringComparison Comparison => IgnoreCase ? StringComparison.OrdinalIgnoreCase : StringComparison.Ordinal;

    public bool Is(string name) => Name.Equals(name, Comparison);

    public object? Argument(int index) => index < Arguments?.Count ? Arguments[index] : null;

    /// <summary>Looks this name up. An exact match wins over the lower-case one, which wins over any other case.</summary>
    public bool TryFind<T>(IReadOnlyDictionary<string, T> items, out T? value)
    {
        if (items.TryGetValue(Name, out value) || !IgnoreCase || items.TryGetValue(Name.ToLowerInvariant(), out value))
        {
            return value is not null || items.ContainsKey(Name);
        }

        foreach (var (name, item) in items)
        {
            if (Is(name))
            {
                value = item;
                return true;
            }
        }

        return false;
    }
}

/// <summary>An object whose members are worked out, and perhaps queried, only when a template asks for them.</summary>
internal abstract class TemplateObject
{
    /// <summary>Whether the member takes arguments. Scriban must know before it evaluates them.</summary>
    public virtual bool IsMethod(string name) => false;

    /// <summary>The member's value, or null if it is unset.</summary>
    public abstract ValueTask<object?> GetAsync(Member member);

    public override string ToString() => "";
}

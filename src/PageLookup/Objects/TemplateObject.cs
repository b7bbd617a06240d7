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

    /// <summary>HTML::Template has no named arguments, so it writes <c>list('under', 20, 'limit', 5)</c>.</summary>
    /// <exception cref="ArgumentException">There are arguments, and they are not such pairs.</exception>
    public Member WithPairsAsOptions()
    {
        if (Arguments is null or [])
        {
            return this;
        }

        if (Arguments.Count % 2 == 1 || NamedArguments is not null)
        {
            throw new ArgumentException($"{Name} takes only options with names, such as limit: 5.");
        }

        var options = Arguments.Chunk(2).ToDictionary(pair => Cell.Text(pair[0]), pair => pair[1]);
        return this with { Arguments = null, NamedArguments = options };
    }

    public object? Option(string name) => NamedArguments?.GetValueOrDefault(name);

    public bool Flag(string name) => Option(name) is not (null or false or 0 or 0L or "");

    public long? Count(string name) =>
        Option(name) switch
        {
            null => null,
            var value when Cell.Integer(value) is >= 0 and var count => count,
            _ => throw new ArgumentException($"The option {name}: needs a whole number, 0 or more."),
        };

    /// <exception cref="ArgumentException">The template gave any other option.</exception>
    public void AllowOptions(string owner, params ReadOnlySpan<string> names)
    {
        foreach (var given in NamedArguments?.Keys ?? [])
        {
            if (!names.Contains(given))
            {
                var known = names is [var only] ? only + ":" : $"{string.Join(":, ", names[..^1])}: and {names[^1]}:";
                throw new ArgumentException($"{owner} takes {known}, not {given}:.");
            }
        }
    }

    /// <summary>
    /// Looks this name up. An exact match wins over the lower-case one, which wins over any other case.
    /// </summary>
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

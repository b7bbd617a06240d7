using System.Collections;
using PageLookup.Rendering;

namespace PageLookup;

/// <summary>The top-level variables of a template, apart from its smart objects.</summary>
public sealed class TemplateParameters : IEnumerable<KeyValuePair<string, object?>>
{
    private readonly Dictionary<string, object?> values = new(StringComparer.Ordinal);
    private readonly RenderContext context;
    private bool inHook;

    internal TemplateParameters(RenderContext context) => this.context = context;

    /// <summary>How many are set.</summary>
    public int Count => values.Count;

    /// <summary>The names that are set.</summary>
    public IReadOnlyCollection<string> Names => values.Keys;

    internal IReadOnlyDictionary<string, object?> Values => values;

    /// <summary>Counts every change, so that a view can tell whether its action made one.</summary>
    internal int Version { get; private set; }

    /// <summary>Reads a parameter, which is null if unset, or sets it and runs the parameter hooks.</summary>
    public object? this[string name]
    {
        get => Cell.Public(values.GetValueOrDefault(name));
        set
        {
            values[name] = inHook || context.Registrations.ParameterSet.Count == 0 ? value : RunHooks(name, value);
            Version++;
        }
    }

    /// <summary>Unsets one parameter.</summary>
    public bool Remove(string name)
    {
        Version++;
        return values.Remove(name);
    }

    /// <summary>Unsets all parameters, the page's columns and the shared ones too.</summary>
    public void Clear()
    {
        Version++;
        values.Clear();
    }

    /// <inheritdoc />
    public IEnumerator<KeyValuePair<string, object?>> GetEnumerator() =>
        values.Keys.Select(name => KeyValuePair.Create(name, this[name])).GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();

    // What a hook sets does not run the hooks again, or one that derives names would never end.
    private object? RunHooks(string name, object? value)
    {
        var shown = Cell.Public(value);
        var change = new ParameterEvent(name, shown, this);
        inHook = true;
        try
        {
            context.Registrations.ParameterSet.ForEach(hook => context.Use(hook)(change));
        }
        finally
        {
            inHook = false;
        }

        return ReferenceEquals(change.Value, shown) ? value : change.Value;
    }
}

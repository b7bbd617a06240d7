namespace PageLookup.Data;

/// <summary>A result row. Each cell is null, a string, a long, a decimal, a double or a <see cref="StoredDate"/>.</summary>
internal sealed class Row(string[] names, object?[] cells)
{
    public IReadOnlyList<string> Names => names;

    /// <summary>Roughly the bytes it takes in memory.</summary>
    public long Weight => cells.Sum(cell => 40L + (cell is string text ? 2L * text.Length : 0));

    public object? this[int index] => cells[index];

    public object? this[string name] => IndexOf(name, ignoreCase: true) is >= 0 and var index ? cells[index] : null;

    /// <summary>An exact match wins over one in another case.</summary>
    public int IndexOf(string name, bool ignoreCase)
    {
        var index = names.AsSpan().IndexOf(name);
        for (var i = 0; index < 0 && ignoreCase && i < names.Length; i++)
        {
            index = names[i].Equals(name, StringComparison.OrdinalIgnoreCase) ? i : -1;
        }

        return index;
    }

    public string Text(string name) => Cell.Text(this[name]);

    public long? Number(string name) => Cell.Integer(this[name]);
}

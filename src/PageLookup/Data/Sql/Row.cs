namespace PageLookup.Data.Sql;

/// <summary>
/// The cells of a result row by name. Each is null, a string, a long, a decimal, a double or a
/// <see cref="StoredDate"/>.
/// </summary>
internal sealed class Row(string[] names, object?[] cells)
{
    public static readonly Row Empty = new([], []);

    /// <summary>Stands between the rows of two statements that were sent together.</summary>
    public static readonly Row Separator = new([], []);

    public IReadOnlyList<string> Names => names;

    /// <summary>Roughly the bytes it takes in memory.</summary>
    public long Weight => cells.Sum(cell => 40L + (cell is string text ? 2L * text.Length : 0));

    public object? this[int index] => cells[index];

    public object? this[string name] => TryGet(name, ignoreCase: true, out var cell) ? cell : null;

    /// <summary>An exact match wins over one in another case.</summary>
    public static int IndexOf(IReadOnlyList<string> names, string name, bool ignoreCase)
    {
        var inOtherCase = -1;
        for (var i = 0; i < names.Count; i++)
        {
            if (names[i] == name)
            {
                return i;
            }

            if (ignoreCase && inOtherCase < 0 && names[i].Equals(name, StringComparison.OrdinalIgnoreCase))
            {
                inOtherCase = i;
            }
        }

        return inOtherCase;
    }

    public bool TryGet(string name, bool ignoreCase, out object? cell)
    {
        var index = IndexOf(names, name, ignoreCase);
        cell = index < 0 ? null : cells[index];
        return index >= 0;
    }

    public string Text(string name) => Cell.Text(this[name]);

    public long? Number(string name) => Cell.Integer(this[name]);

    /// <summary>The row without its first columns.</summary>
    public Row Skip(int count) => new(names[count..], cells[count..]);

    public Row Rename(Converter<string, string> rename) => new(Array.ConvertAll(names, rename), cells);
}

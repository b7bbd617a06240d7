namespace PageLookup.Rendering;

/// <summary>Text that a visitor sent. HTML::Template, which escapes nothing by default, escapes this.</summary>
internal sealed record VisitorText(string Text)
{
    /// <summary>Marks every text in a value that was stored for a visitor.</summary>
    public static object? Within(object? value) =>
        value switch
        {
            string text => new VisitorText(text),
            Dictionary<string, object?> members => members.ToDictionary(
                member => member.Key,
                member => Within(member.Value)
            ),
            List<object?> items => items.ConvertAll(Within),
            _ => value,
        };

    /// <summary>A template's value as an application's code sees it, with no marks.</summary>
    public static object? Unmarked(object? value) => value is VisitorText visitor ? visitor.Text : Cell.Public(value);

    public override string ToString() => Text;
}

namespace PageLookup.Rendering.HtmlTemplate;

/// <summary>The current row of a loop.</summary>
internal sealed class Frame(Frame? outer, string alias, bool hasBareFields, int count)
{
    public Frame? Outer => outer;

    public string Alias => alias;

    public bool HasBareFields => hasBareFields;

    public int Index { get; set; }

    public object? Row { get; set; }

    /// <summary>A loop context variable. Whether a false one prints 0 or nothing is as the original has it.</summary>
    public object? ContextVariable(string name)
    {
        var (first, last) = (Index == 0, Index == count - 1);
        return name switch
        {
            "__first__" => first ? "1" : "0",
            "__last__" => last ? "1"
            : first ? ""
            : "0",
            "__inner__" => first || last ? "0" : "1",
            "__outer__" => first || last ? "1" : "0",
            "__odd__" => Index % 2 == 0 ? "1" : "",
            "__even__" => Index % 2 == 1 ? "1" : "",
            "__counter__" => Index + 1L,
            "__index__" => (long)Index,
            _ => null,
        };
    }
}

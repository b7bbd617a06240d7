using PageLookup.Objects;
using Scriban.Syntax;

namespace PageLookup.Rendering.Scriban;

internal enum PlainStepKind
{
    Text,

    /// <summary>Prints a name with no dot.</summary>
    Variable,

    /// <summary>Prints a member.</summary>
    Print,

    /// <summary>Starts a loop over a member.</summary>
    Loop,

    /// <summary>Ends a loop.</summary>
    Repeat,

    /// <summary>Runs a loop that is compiled on its own, since pages may share its text.</summary>
    Nested,
}

/// <summary>One step of a <see cref="PlainStatement"/>.</summary>
internal sealed record PlainStep(PlainStepKind Kind, ScriptNode Source)
{
    public string? Text { get; init; }

    public PlainStatement? Nested { get; init; }

    /// <summary>The name before the dot.</summary>
    public ScriptVariableGlobal? Root { get; init; }

    /// <summary>The level of the loop whose row the root names, or -1.</summary>
    public int Owner { get; init; }

    public Member Member { get; init; }

    /// <summary>How many loops are open around it.</summary>
    public int Level { get; init; }

    /// <summary>The step at the other end of a loop.</summary>
    public int Jump { get; init; }
}

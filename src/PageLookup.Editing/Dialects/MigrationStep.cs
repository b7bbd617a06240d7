namespace PageLookup.Editing.Dialects;

internal enum StepKind
{
    /// <summary>A table of the classic schema, or what it needs.</summary>
    Table,

    /// <summary>A change to the classic schema.</summary>
    Addition,

    /// <summary>A trigger that leaves a redirect or corrects a time, or its function.</summary>
    EditTrigger,

    /// <summary>The views, with their triggers.</summary>
    View,

    /// <summary>A function that the history triggers call.</summary>
    HistoryFunction,
    HistoryTrigger,

    /// <summary>The marks from which the history counts as complete. They need all its triggers.</summary>
    HistoryStart,
}

/// <summary>Statements that belong together, without their closing semicolons.</summary>
internal sealed record MigrationStep(StepKind Kind, params string[] Statements)
{
    /// <summary>The table whose editors must wait meanwhile, since one of its triggers is away.</summary>
    public Table? Guarded { get; init; }
}

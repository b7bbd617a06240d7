namespace PageLookup.Editing.Data.History;

/// <summary>A row of the history: an edit, or a mark that a command left.</summary>
internal sealed record Edit(
    long Id,
    DateTime Time,
    string Table,
    string Operation,
    string? Lang,
    long? InternalId,
    string? Item,
    RecordedRow? Old,
    RecordedRow? New
);

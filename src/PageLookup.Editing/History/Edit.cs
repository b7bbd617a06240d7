namespace PageLookup.Editing.History;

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
)
{
    /// <summary>Which row it was, for a person to read.</summary>
    public string RowName =>
        this switch
        {
            { Operation: HistoryStore.Start } => "recording starts",
            { Operation: HistoryStore.Undo } => $"back to {Item}",
            { Operation: HistoryStore.Revert } => $"took back {Item}",
            { Operation: HistoryStore.Confirmation } => $"{Lang} {Item}",
            { Table: "pages" or "redirects" } => Item ?? "",
            { Table: "values" or "loops" } => $"{Lang} {(InternalId is { } id ? Cell.Text(id) : "site-wide")} {Item}",
            { Table: "tags" } => $"{Lang ?? "all"} {Cell.Text(InternalId)} {Item}",
            { Table: "lang" or "structure" or "" } => Lang ?? Cell.Text(InternalId),
            _ => $"{Lang} {Item}".Trim(),
        };
}

using PageLookup.Data;

namespace PageLookup.Cli.Data;

/// <summary>A row of the history: an edit, or one of the marks that <c>init</c>, <c>undo</c> and <c>translations confirm</c> leave.</summary>
internal sealed record Edit(
    long Id,
    DateTime Time,
    string Table,
    string Operation,
    string? Lang,
    long? InternalId,
    string? Item,
    string? OldRow,
    string? NewRow
)
{
    public static Edit Of(Row row) =>
        new(
            row.Number("id") ?? 0,
            Cell.Date(row["editedAt"]) ?? default,
            row.Text("tableName"),
            row.Text("operation"),
            row["lang"] as string,
            row.Number("internalId"),
            row["item"] as string,
            row["oldRow"] as string,
            row["newRow"] as string
        );
}

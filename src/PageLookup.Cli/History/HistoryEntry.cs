using System.Globalization;
using System.Text.Json;
using PageLookup.Cli.Data;
using PageLookup.Cli.Output;
using PageLookup.Data;

namespace PageLookup.Cli.History;

/// <summary>A cell before and after an edit.</summary>
internal sealed record Change(JsonElement? Old, JsonElement? New);

/// <summary>An edit as <c>history</c> prints it.</summary>
internal sealed record HistoryEntry(
    long Id,
    DateTime Time,
    string Table,
    string Operation,
    string Row,
    Dictionary<string, Change> Changes
)
{
    public static readonly string[] Headings = ["id", "time (UTC)", "table", "edit", "row", "what changed"];

    public static HistoryEntry Of(Edit edit)
    {
        var (old, current) = (Cells(edit.Old), Cells(edit.New));
        var changes = old
            .Keys.Union(current.Keys)
            .Select(name =>
                (
                    Name: Column.Spell(name),
                    Change: new Change(old.GetValueOrDefault(name), current.GetValueOrDefault(name))
                )
            )
            .Where(cell => cell.Change.Old?.GetRawText() != cell.Change.New?.GetRawText())
            .ToDictionary(cell => cell.Name, cell => cell.Change);
        var row = edit switch
        {
            { Operation: HistoryStore.Start } => "recording starts",
            { Operation: HistoryStore.Undo } => $"back to {edit.Item}",
            { Operation: HistoryStore.Confirmation } => $"{edit.Lang} {edit.Item}",
            { Table: "pages" or "redirects" } => edit.Item ?? "",
            { Table: "values" or "loops" } =>
                $"{edit.Lang} {(edit.InternalId is { } id ? Cell.Text(id) : "site-wide")} {edit.Item}",
            _ => edit.Lang ?? Cell.Text(edit.InternalId),
        };
        return new HistoryEntry(
            edit.Id,
            DateTime.SpecifyKind(edit.Time, DateTimeKind.Utc),
            edit.Table,
            edit.Operation,
            row,
            changes
        );
    }

    public string[] ToCells()
    {
        static string Show(JsonElement? cell) => cell is { } value ? Printing.Shorten(value.ToString(), 30) : "NULL";
        var what = Changes.Select(change =>
            Operation == "UPDATE"
                ? $"{change.Key}: {Show(change.Value.Old)} → {Show(change.Value.New)}"
                : $"{change.Key}: {Show(change.Value.Old ?? change.Value.New)}"
        );
        var time = Time.ToString("yyyy-MM-dd HH:mm:ss", CultureInfo.InvariantCulture);
        return [Cell.Text(Id), time, Table, Operation, Row, Printing.Shorten(string.Join(", ", what), 110)];
    }

    private static Dictionary<string, JsonElement?> Cells(RecordedRow? row) =>
        row?.Cells.ToDictionary(
            cell => cell.Key,
            cell =>
                cell.Value.GetRawText() is "null" or RecordedRow.JsonNull ? (JsonElement?)null : Printable(cell.Value)
        )
        ?? [];

    // PostgreSQL's json may hold half of a surrogate pair, which no writer takes.
    private static JsonElement Printable(JsonElement cell)
    {
        try
        {
            _ = JsonSerializer.Serialize(cell);
            return cell;
        }
        catch (JsonException)
        {
            return JsonSerializer.SerializeToElement(cell.GetRawText());
        }
    }
}

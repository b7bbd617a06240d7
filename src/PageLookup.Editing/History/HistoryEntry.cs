using System.Text.Json;
using PageLookup.Editing.History;

namespace PageLookup.Editing;

/// <summary>A cell before and after an edit.</summary>
public sealed class CellChange
{
    internal CellChange(JsonElement? before, JsonElement? after)
    {
        Old = before;
        New = after;
    }

    /// <summary>The value before, or null for NULL and for a new row.</summary>
    public JsonElement? Old { get; }

    /// <summary>The value after, or null for NULL and for a deleted row.</summary>
    public JsonElement? New { get; }
}

/// <summary>An edit to one row, or a mark that a command left.</summary>
public sealed class HistoryEntry
{
    internal HistoryEntry(Edit edit)
    {
        Id = edit.Id;
        Time = DateTime.SpecifyKind(edit.Time, DateTimeKind.Utc);
        Table = edit.Table;
        Operation = edit.Operation;
        Row = edit.RowName;

        var before = Cells(edit.Old);
        var after = Cells(edit.New);
        Changes = before
            .Keys.Union(after.Keys)
            .Where(name => before.GetValueOrDefault(name)?.GetRawText() != after.GetValueOrDefault(name)?.GetRawText())
            .ToDictionary(Column.Spell, name => new CellChange(
                before.GetValueOrDefault(name),
                after.GetValueOrDefault(name)
            ));
    }

    /// <summary>Its place in the history.</summary>
    public long Id { get; }

    /// <summary>When it was made, in UTC.</summary>
    public DateTime Time { get; }

    /// <summary>The table's name without the prefix, or empty for a mark.</summary>
    public string Table { get; }

    /// <summary>INSERT, UPDATE or DELETE, or a mark such as UNDO.</summary>
    public string Operation { get; }

    /// <summary>Which row it was, for a person to read.</summary>
    public string Row { get; }

    /// <summary>The cells that changed, by their columns.</summary>
    public IReadOnlyDictionary<string, CellChange> Changes { get; }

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

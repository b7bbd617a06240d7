using System.Globalization;
using System.Text.Json;
using PageLookup.Common;
using PageLookup.Editing;
using PageLookup.Editing.Common;

namespace PageLookup.Cli.Output;

/// <summary>Prints entries of the history for a person.</summary>
internal static class HistoryTable
{
    public static void WriteHistory(this TextWriter output, IEnumerable<HistoryEntry> entries) =>
        output.WriteTable(["id", "time (UTC)", "table", "edit", "row", "what changed"], entries.Select(Cells));

    private static string[] Cells(HistoryEntry entry)
    {
        var changes = entry.Changes.Select(change =>
            entry.Operation == "UPDATE"
                ? $"{change.Key}: {Show(change.Value.Old)} → {Show(change.Value.New)}"
                : $"{change.Key}: {Show(change.Value.Old ?? change.Value.New)}"
        );
        var time = entry.Time.ToString("yyyy-MM-dd HH:mm:ss", CultureInfo.InvariantCulture);
        return
        [
            Cell.Text(entry.Id),
            time,
            entry.Table,
            entry.Operation,
            entry.Row,
            Wording.Shorten(string.Join(", ", changes), 110),
        ];
    }

    private static string Show(JsonElement? cell) => cell is { } value ? Wording.Shorten(value.ToString(), 30) : "NULL";
}

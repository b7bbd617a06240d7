using System.Globalization;
using PageLookup.Editing;
using PageLookup.Editing.Common;
using PageLookup.Editing.History;

namespace PageLookup.Cli.Output;

/// <summary>Prints the history, and what taking some of it back would do, for a person.</summary>
internal static class HistoryTable
{
    private const int CellWidth = 40;
    private const int LineWidth = 160;

    public static string Ids(long first, long last) => first == last ? Cell.Text(first) : $"{first}-{last}";

    public static void WriteHistory(this TextWriter output, IEnumerable<HistoryEntry> entries) =>
        output.WriteTable(
            ["id", "time (UTC)", "table", "edit", "row", "what changed"],
            entries.Select(entry =>
                new[] { Cell.Text(entry.Id), Time(entry.Time), entry.Table, entry.Operation, entry.Row, Changes(entry) }
            )
        );

    /// <param name="output">Where it goes.</param>
    /// <param name="batch">A statement or transaction.</param>
    /// <param name="command">The command that takes it back.</param>
    public static void WriteBatch(this TextWriter output, Batch batch, string command)
    {
        var newest = batch.Samples[0];
        var ids = Ids(batch.Edits.First, batch.Edits.Last);
        var heading = $"{ids}  {Time(newest.Time)} UTC  {Wording.OneLine(batch.Author)}".TrimEnd();
        if (newest.Table.Length == 0)
        {
            output.WriteLine($"{heading}  {newest.Operation} {Wording.OneLine(newest.RowName)}");
            return;
        }

        output.WriteLine($"{heading}  {Wording.Count(batch.Rows, "row")}");
        foreach (var entry in Enumerable.Reverse(batch.Samples).Select(edit => new HistoryEntry(edit)))
        {
            output.WriteLine(Wording.OneLine($"  {entry.Operation} {entry.Table} {entry.Row}  {Changes(entry)}"));
        }

        if (batch.Rows > batch.Samples.Count)
        {
            output.WriteLine($"  and {Wording.Count(batch.Rows - batch.Samples.Count, "other row")}");
        }

        output.WriteLine($"  To take it back: {command}");
    }

    public static void WritePlan(this TextWriter output, UndoPlan plan)
    {
        output.WriteTable(
            ["table", "rows", "undo"],
            plan.Steps.Select(step => new[] { step.Table, Cell.Text(step.Rows), Describe(step) })
        );
        output.WriteLine();
        if (plan.ColumnsSetByTriggers.Count > 0)
        {
            output.WriteLine($"The site's own triggers set {string.Join(", ", plan.ColumnsSetByTriggers)} anew.");
        }
    }

    private static string Time(DateTime time) => time.ToString("yyyy-MM-dd HH:mm:ss", CultureInfo.InvariantCulture);

    private static string Describe(UndoStep step) =>
        step.Operation switch
        {
            "INSERT" => "remove inserted rows",
            "DELETE" => "restore deleted rows",
            _ => "restore old values",
        };

    private static string Changes(HistoryEntry entry)
    {
        var changes = entry.Changes.Select(change =>
        {
            var (before, after) = (change.Value.Old?.ToString(), change.Value.New?.ToString());
            return entry.Operation == "UPDATE"
                ? $"{change.Key}: {Difference(before ?? "NULL", after ?? "NULL")}"
                : $"{change.Key}: {Wording.Shorten(before ?? after ?? "NULL", CellWidth)}";
        });
        return Wording.Shorten(string.Join(", ", changes), LineWidth);
    }

    // A long text is shown from just before the first letter that differs.
    private static string Difference(string before, string after)
    {
        var isLong = Math.Max(before.Length, after.Length) > CellWidth;
        var start = isLong ? Math.Max(before.AsSpan().CommonPrefixLength(after) - (CellWidth / 3), 0) : 0;
        start -= start > 0 && char.IsLowSurrogate(before[start]) ? 1 : 0;
        string Show(string text) => (start > 0 ? "…" : "") + Wording.Shorten(text[start..], CellWidth);
        var places = (isLong ? ChangedPlaces.Count(before, after) : 1) switch
        {
            null => "in many places, first ",
            > 1 and var count => $"in {Wording.Count(count, "place")}, first ",
            _ => "",
        };
        return $"{places}{Show(before)} → {Show(after)}";
    }
}

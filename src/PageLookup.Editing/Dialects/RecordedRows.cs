using System.Text.Json;

namespace PageLookup.Editing.Dialects;

/// <summary>How one database writes a row into the history, and puts it back.</summary>
internal abstract class RecordedRows
{
    /// <summary>A recorded row as a select item that keeps every byte.</summary>
    public virtual SqlText Recorded(SqlText column) => column;

    /// <summary>Reads what <see cref="Recorded"/> selects.</summary>
    public virtual RecordedRow ReadRecorded(string selected) => new(selected);

    /// <summary>Reads a recorded row that was selected as plain text.</summary>
    public virtual RecordedRow? ReadAsText(string? text) => text is null ? null : new RecordedRow(text);

    /// <summary>How a Boolean that is true is recorded, as JSON.</summary>
    public abstract string RecordedTrue { get; }

    public virtual string RecordedNumber(long number) => Cell.Text(number);

    /// <summary>A recorded cell as text that is equal for equal values, whichever client wrote them.</summary>
    public virtual string Comparable(JsonElement cell) => cell.GetRawText();

    /// <summary>
    /// A statement that turns one row from its current state to the wanted one. Either may be absent.
    /// </summary>
    public abstract SqlText Restore(Table table, RecordedRow? wanted, RecordedRow? current);

    /// <summary>The columns that an update must set. There is always one, so that the statement is valid.</summary>
    protected static List<Column> Differing(Table table, RecordedRow wanted, RecordedRow current)
    {
        var names = wanted.DifferencesFrom(current);
        var columns = RecordedColumns.In(table, wanted);
        return
        [
            .. columns
                .Where(column => names.Contains(column.Name, StringComparer.OrdinalIgnoreCase))
                .DefaultIfEmpty(columns[^1]),
        ];
    }
}

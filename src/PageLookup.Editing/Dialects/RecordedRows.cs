using System.Text.Json;

namespace PageLookup.Editing.Dialects;

/// <summary>How one database writes a row into the history, and puts it back.</summary>
internal abstract class RecordedRows(EditingConnection database)
{
    protected EditingConnection Database => database;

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

    /// <summary>
    /// The names and the values that put a row back. A file's content comes from where the history keeps it.
    /// </summary>
    /// <param name="table">The row's table.</param>
    /// <param name="cells">The other columns that are to be set, with their values.</param>
    /// <param name="wanted">The row as it should be.</param>
    /// <param name="current">The row as it is, if it is there.</param>
    protected List<(SqlText Name, SqlText Value)> WithContent(
        Table table,
        IEnumerable<(Column Column, SqlText Value)> cells,
        RecordedRow wanted,
        RecordedRow? current
    )
    {
        var all = cells.Select(cell => (table[cell.Column.Name], cell.Value)).ToList();
        if (
            RecordedColumns.HoldsFiles(table)
            && wanted.Text("version") is var version
            && version != current?.Text("version")
        )
        {
            // MySQL lets no statement read the table that its trigger writes to, so the bytes come by way of here.
            SqlText kept = $"SELECT {database.Schema.Dialect.AsBytes($"content")} FROM {database.Schema.KeptFiles}";
            var content = database.Query<byte[]>($"{kept} WHERE version = {version}").FirstOrDefault();
            all.Add((table["content"], content is null ? SqlText.Null : (SqlText)$"{content}"));
        }

        return all;
    }

    protected static SqlText Assignments(List<(SqlText Name, SqlText Value)> cells) =>
        SqlText.Join(", ", cells.Select(cell => (SqlText)$"{cell.Name} = {cell.Value}"));

    protected static (SqlText Names, SqlText Values) Lists(List<(SqlText Name, SqlText Value)> cells) =>
        (SqlText.Join(", ", cells.Select(cell => cell.Name)), SqlText.Join(", ", cells.Select(cell => cell.Value)));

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

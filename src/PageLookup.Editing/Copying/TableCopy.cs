using System.Data.Common;
using System.Globalization;
using System.IO.Hashing;
using System.Text;

namespace PageLookup.Editing.Copying;

/// <summary>
/// Copies the rows of one table to another database, and reads them back to see that they are the same.
/// </summary>
internal sealed class TableCopy(EditingConnection source, Table from, EditingConnection target, Table to)
{
    private const int MaxRows = 100;
    private const int MaxCharacters = 1_000_000;

    /// <summary>
    /// The columns that hold something of the site's. MySQL's invisible key and a file's version do not.
    /// </summary>
    public static List<Column> ColumnsOf(Table table) =>
        [.. table.Columns.Where(column => column.Name != "my_row_id" && !RecordedColumns.IsVersion(table, column))];

    public string Name => from.Name;

    public bool TargetHasRows => to.Exists && target.Number($"SELECT 1 FROM {to} LIMIT 1") is not null;

    /// <summary>How many rows the target has, if they are the source's, and otherwise null.</summary>
    public long? CountIfCopied() =>
        ColumnsOf(from).TrueForAll(column => to.Has(column.Name)) && Sum(source, from) == Sum(target, to)
            ? target.Number($"SELECT count(*) FROM {to}")
            : null;

    /// <returns>How many rows there are.</returns>
    public long Run(Action<int> advance)
    {
        List<string?[]> batch = [];
        var (count, sum, size) = (0L, UInt128.Zero, 0L);
        foreach (var cells in Read(source, from))
        {
            batch.Add(cells);
            (count, sum, size) = (count + 1, sum + Digest(cells), size + cells.Sum(cell => cell?.Length ?? 0));
            if (batch.Count == MaxRows || size > MaxCharacters)
            {
                Write(batch, advance);
                size = 0;
            }
        }

        Write(batch, advance);
        if (Sum(target, to) != sum)
        {
            throw new EditingException(
                $"The target does not give back the {DifferingColumn()} of {from.Name} as it was, "
                    + $"so nothing was copied."
            );
        }

        return count;
    }

    private static UInt128 Digest(IEnumerable<string?> cells) =>
        XxHash128.HashToUInt128(Encoding.UTF8.GetBytes(string.Concat(cells.Select(cell => $"{cell?.Length}:{cell}"))));

    private UInt128 Sum(EditingConnection database, Table table) =>
        Read(database, table).Aggregate(UInt128.Zero, (total, cells) => total + Digest(cells));

    private bool IsBuiltIn(Column column) => from.Role.Length > 0 && Column.IsBuiltIn(column.Name);

    private string DifferingColumn()
    {
        UInt128 Sum(EditingConnection database, Table table, int index) =>
            Read(database, table).Aggregate(UInt128.Zero, (total, cells) => total + Digest([cells[index]]));

        return ColumnsOf(from)
            .Where((_, index) => Sum(source, from, index) != Sum(target, to, index))
            .FirstOrDefault()
            ?.Name
            ?? "rows";
    }

    // The built-in columns have their meaning whatever their types were.
    private ColumnKind KindOf(Column column) =>
        DefinitionOf(column) switch
        {
            { IsFlag: true } => ColumnKind.Flag,
            _ when IsBuiltIn(column) => ColumnKinds.Of(to.Find(column.Name)!),
            _ => ColumnKinds.Of(column),
        };

    private ColumnDefinition? DefinitionOf(Column column) => SiteTables.Find(from.Role)?.Find(column.PublicName);

    // Each cell comes as a text that is the same from every database.
    private IEnumerable<string?[]> Read(EditingConnection database, Table table)
    {
        var columns = ColumnsOf(from);
        var kinds = columns.ConvertAll(KindOf);
        var items = columns.Select(
            (column, index) =>
            {
                var cell = table["t", column.Name];
                var isOff = database.Schema.Dialect.IsOff(cell);
                return kinds[index] switch
                {
                    ColumnKind.Bytes => database.Schema.Dialect.SelectBytes(cell),
                    ColumnKind.Flag => (SqlText)$"CASE WHEN {cell} IS NULL THEN NULL WHEN {isOff} THEN 0 ELSE 1 END",
                    _ => table.Select("t", column.Name),
                };
            }
        );
        return database
            .Stream($"SELECT {SqlText.Join(", ", items)} FROM {table} t")
            .Select(row => columns.Select((column, index) => Plain(row[index], column, kinds[index])).ToArray());
    }

    private string? Plain(object? cell, Column column, ColumnKind kind)
    {
        if (cell is null or DBNull || (cell is "" && kind is ColumnKind.Date or ColumnKind.Time))
        {
            return DefinitionOf(column)?.InPlaceOfNull;
        }

        // The schedule is to the second, which is all that MySQL keeps of it.
        var format =
            kind == ColumnKind.Date ? "yyyy-MM-dd"
            : IsBuiltIn(column) ? "yyyy-MM-dd HH:mm:ss"
            : "yyyy-MM-dd HH:mm:ss.FFFFFF";
        return kind switch
        {
            ColumnKind.Date or ColumnKind.Time => Cell.Date(cell)?.ToString(format, CultureInfo.InvariantCulture)
                ?? throw new EditingException(
                    $"The {column.Name} '{Wording.Shorten(Cell.Text(cell))}' in {from.Name} is not a date, "
                        + $"so nothing was copied."
                ),
            ColumnKind.Bytes => Convert.ToHexString((byte[])cell),
            _ => Cell.Text(cell),
        };
    }

    private void Write(List<string?[]> batch, Action<int> advance)
    {
        if (batch.Count == 0)
        {
            return;
        }

        var columns = ColumnsOf(from);
        var kinds = columns.ConvertAll(KindOf);
        var rows = batch.Select(cells =>
            SqlText.Join(
                ", ",
                cells.Select((cell, index) => cell is null ? SqlText.Null : target.Syntax.Value(kinds[index], cell))
            )
        );
        try
        {
            target.Execute(
                $"INSERT INTO {to} ({SqlText.Join(", ", columns.Select(column => to[column.Name]))}) "
                    + $"VALUES ({SqlText.Join("), (", rows)})"
            );
        }
        catch (DbException error)
        {
            throw new EditingException(
                $"The target refuses a row of {from.Name}, so nothing was copied: {error.Message}",
                error
            );
        }

        advance(batch.Count);
        batch.Clear();
    }
}

namespace PageLookup.Editing.Dialects.MySql;

internal sealed class MySqlRows(EditingConnection database) : RecordedRows(database)
{
    public override string RecordedTrue => "\"1\"";

    public override string RecordedNumber(long number) => $"\"{base.RecordedNumber(number)}\"";

    // Every column is set, so that none takes its ON UPDATE CURRENT_TIMESTAMP.
    public override SqlText Restore(Table table, RecordedRow? wanted, RecordedRow? current)
    {
        if (current is null)
        {
            return $"INSERT INTO {table} SET {Assignments(table, wanted!, null)}";
        }

        var byKey = RecordedColumns
            .Keys(table)
            .Select(key => (SqlText)$"{table[key.Name]} <=> {MySqlCells.Decode(key, current)}");
        var byCells = RecordedColumns
            .In(table, current)
            .Select(column =>
            {
                var encoded = SqlText.Raw(MySqlCells.Encode(column, table.Quoted.Text));
                return (SqlText)
                    $"CAST({encoded} AS BINARY) <=> CAST({current.Cells[column.Name].GetString()} AS BINARY)";
            });
        var same = SqlText.Join(" AND ", byKey.Concat(byCells));
        return wanted is null
            ? (SqlText)$"DELETE FROM {table} WHERE {same} LIMIT 1"
            : (SqlText)$"UPDATE {table} SET {Assignments(table, wanted, current)} WHERE {same} LIMIT 1";
    }

    private SqlText Assignments(Table table, RecordedRow wanted, RecordedRow? current)
    {
        var cells = RecordedColumns.In(table, wanted).Select(column => (column, MySqlCells.Decode(column, wanted)));
        return Assignments(WithContent(table, cells, wanted, current));
    }
}

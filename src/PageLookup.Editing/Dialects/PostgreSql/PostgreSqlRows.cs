namespace PageLookup.Editing.Dialects.PostgreSql;

internal sealed class PostgreSqlRows : RecordedRows
{
    public override string RecordedTrue => "true";

    public override SqlText Restore(Table table, RecordedRow? wanted, RecordedRow? current)
    {
        if (current is null)
        {
            var inserted = new PostgreSqlCells(table, wanted!, "o");
            var columns = RecordedColumns.In(table, wanted!);
            var names = SqlText.Join(", ", columns.Select(column => table[column.Name]));
            var values = SqlText.Join(", ", columns.Select(inserted.Value));
            return $"INSERT INTO {table} ({names}) OVERRIDING SYSTEM VALUE SELECT {values} FROM {inserted.Source}";
        }

        var now = new PostgreSqlCells(table, current, "n");
        SqlText found = $"(SELECT t.tableoid, t.ctid FROM {table} t, {now.Source} WHERE {now.Matches("t")} LIMIT 1) f";
        SqlText isFound = $"u.tableoid = f.tableoid AND u.ctid = f.ctid";
        if (wanted is null)
        {
            return $"DELETE FROM {table} u USING {found} WHERE {isFound}";
        }

        var old = new PostgreSqlCells(table, wanted, "o");
        var assignments = Differing(table, wanted, current)
            .Select(column => (SqlText)$"{table[column.Name]} = {old.Value(column)}");
        return $"UPDATE {table} u SET {SqlText.Join(", ", assignments)} FROM {found}, {old.Source} WHERE {isFound}";
    }
}

namespace PageLookup.Editing.Dialects.PostgreSql;

internal sealed class PostgreSqlRows(EditingConnection database) : RecordedRows(database)
{
    public override string RecordedTrue => "true";

    public override SqlText Restore(Table table, RecordedRow? wanted, RecordedRow? current)
    {
        if (current is null)
        {
            var inserted = new PostgreSqlCells(table, wanted!, "o");
            var cells = RecordedColumns.In(table, wanted!).Select(column => (column, inserted.Value(column)));
            var (names, values) = Lists(WithContent(table, cells, wanted!, null));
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
        var changes = Differing(table, wanted, current).Select(column => (column, old.Value(column)));
        var assignments = Assignments(WithContent(table, changes, wanted, current));
        return $"UPDATE {table} u SET {assignments} FROM {found}, {old.Source} WHERE {isFound}";
    }
}

using PageLookup.Common;

namespace PageLookup.Editing.Data.Checks;

/// <summary>Writes SQL for an editor to read and paste. The tool never runs it.</summary>
internal sealed class Repairs(EditingConnection database)
{
    /// <summary>A row as a finding names it: the table, then a condition that selects it.</summary>
    public string Name(string role, params (string Column, object? Value)[] key) =>
        $"{TableName(role)}: {Where(role, key)}";

    public string Update(
        string role,
        (string Column, object? Value) change,
        params (string Column, object? Value)[] key
    ) =>
        $"UPDATE {TableName(role)} SET {ColumnName(role, change.Column)} = {Literal(change.Value)} "
        + $"WHERE {Where(role, key)};";

    public string Delete(string role, params (string Column, object? Value)[] key) =>
        $"DELETE FROM {TableName(role)} WHERE {Where(role, key)};";

    /// <summary>The cells named, and a plain value for each classic column that must have one.</summary>
    public string Insert(string role, params (string Column, object? Value)[] cells)
    {
        var known = Array.FindAll(cells, cell => database.Schema.ByRole(role)!.Has(cell.Column));
        var (columns, values) = (
            known.Select(cell => ColumnName(role, cell.Column)),
            known.Select(cell => Literal(cell.Value))
        );
        return $"INSERT INTO {TableName(role)} ({string.Join(", ", columns)}) VALUES ({string.Join(", ", values)});";
    }

    /// <summary>Deletes all but one of the rows that have a key.</summary>
    public string KeepOne(string role, params (string Column, object? Value)[] key) =>
        database.Dialect.DeleteSurplus(TableName(role), Where(role, key));

    private string TableName(string role) => database.Dialect.Typed(database.Schema.ByRole(role)!.Name);

    private string ColumnName(string role, string column)
    {
        var typed = database.Dialect.Typed(database.Schema.ByRole(role)!.Find(column)?.Name ?? column);
        return typed.Equals(column, StringComparison.OrdinalIgnoreCase) ? column : typed;
    }

    private string Where(string role, (string Column, object? Value)[] key) =>
        string.Join(
            " AND ",
            key.Select(cell =>
                ColumnName(role, cell.Column) + (cell.Value is null ? " IS NULL" : $" = {Literal(cell.Value)}")
            )
        );

    private string Literal(object? value) =>
        value switch
        {
            null => "NULL",
            long or int or decimal or double => Cell.Text(value),
            _ => database.Dialect.Literal(Cell.Text(value)),
        };
}

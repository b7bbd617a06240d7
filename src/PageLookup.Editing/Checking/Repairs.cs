namespace PageLookup.Editing.Checking;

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
    public string Insert(string role, params (string Column, object? Value)[] cells) =>
        $"{InsertInto(role, cells)} VALUES ({ValuesOf(role, cells)});";

    /// <summary>The same for a row that several findings may need. The first cell is its key.</summary>
    public string InsertUnlessThere(string role, params (string Column, object? Value)[] cells) =>
        $"{InsertInto(role, cells)} SELECT {ValuesOf(role, cells)} FROM (SELECT 1) one "
        + $"WHERE NOT EXISTS (SELECT 1 FROM {TableName(role)} WHERE {Where(role, cells[..1])});";

    /// <summary>Adds a row that is in no menu, unless the page has one by then.</summary>
    public string AddStructure(long? internalId, string template)
    {
        var structure = database.Schema.Structure;
        var rank = SqlText.Raw(
            $"(SELECT coalesce(max({structure["s", "rank"].Text}), 0) + 1 FROM {TableName("structure")} s)"
        );
        return InsertUnlessThere(
            "structure",
            ("internalId", internalId),
            ("template", template),
            ("lastmod", Cell.Text(DateTime.UtcNow.Date)),
            ("changefreq", "weekly"),
            ("priority", null),
            ("lineage", ""),
            ("rank", structure.Find("rank")?.IsInteger == true ? rank : 1000 + internalId)
        );
    }

    /// <summary>Makes a draft or a scheduled page live.</summary>
    public string Publish(PageKey page)
    {
        var changes = database
            .Schema.ScheduleColumns.Select(column => $"{ColumnName("pages", column)} = NULL")
            .ToList();
        if (database.Schema.Pages.Has("isDraft"))
        {
            changes.Add($"{ColumnName("pages", "isDraft")} = '0'");
        }

        var where = Where("pages", [("lang", page.Lang), ("internalId", page.InternalId)]);
        return $"UPDATE {TableName("pages")} SET {string.Join(", ", changes)} WHERE {where};";
    }

    /// <summary>Deletes all but one of the rows that have a key.</summary>
    public string KeepOne(string role, params (string Column, object? Value)[] key) =>
        database.Syntax.DeleteSurplus(TableName(role), Where(role, key));

    private string InsertInto(string role, (string Column, object? Value)[] cells)
    {
        var columns = Present(role, cells).Select(cell => ColumnName(role, cell.Column));
        return $"INSERT INTO {TableName(role)} ({string.Join(", ", columns)})";
    }

    private string ValuesOf(string role, (string Column, object? Value)[] cells) =>
        string.Join(", ", Present(role, cells).Select(cell => Literal(cell.Value)));

    private IEnumerable<(string Column, object? Value)> Present(string role, (string Column, object? Value)[] cells) =>
        cells.Where(cell => database.Schema.ByRole(role)!.Has(cell.Column));

    private string TableName(string role) => database.Syntax.Typed(database.Schema.ByRole(role)!.Name);

    private string ColumnName(string role, string column)
    {
        var typed = database.Syntax.Typed(database.Schema.ByRole(role)!.Find(column)?.Name ?? column);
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
            SqlText expression => expression.Text,
            long or int or decimal or double => Cell.Text(value),
            _ => database.Syntax.Literal(Cell.Text(value)),
        };
}

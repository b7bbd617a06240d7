using PageLookup.Data;

namespace PageLookup.Cli.Data;

/// <summary>
/// Writes the history triggers of one table. A trigger whose text differs from this counts as stale, so a change here makes
/// every site run <c>init</c> again, and stops its undo there.
/// </summary>
internal sealed class MySqlTriggers(EditingDialect dialect, SiteSchema schema, Table table)
{
    private readonly List<Column> columns = RecordedColumns.All(table);

    /// <summary>The expression that records a row, such as NEW.</summary>
    public static string Json(EditingDialect dialect, List<Column> columns, string row) =>
        "concat(\n    "
        + string.Concat(
            columns.Select(
                (column, i) =>
                    $"{dialect.JsonKey(column, i)}, coalesce(json_quote({MySqlCells.Encode(column, row)}), 'null'),\n    "
            )
        )
        + "'}')";

    public List<Trigger> All()
    {
        var (oldRow, newRow) = (Json(dialect, columns, "OLD"), Json(dialect, columns, "NEW"));
        var names = columns.Select(column => $"IF({Differs(column)}, {dialect.Literal(column.Name)}, NULL)");
        var changed = $"concat_ws(',',\n    {string.Join(",\n    ", names)})";
        return
        [
            Create("inserted", "INSERT", "NEW", "NULL", "NULL", newRow),
            Create(
                "updated",
                "UPDATE",
                "NEW",
                changed,
                oldRow,
                newRow,
                $"\nFROM DUAL WHERE {string.Join("\n  OR ", columns.Select(Differs))}"
            ),
            Create("deleted", "DELETE", "OLD", "NULL", oldRow, "NULL"),
        ];
    }

    private static string Differs(Column column) =>
        $"NOT (CAST({MySqlCells.Encode(column, "OLD")} AS BINARY) <=> CAST({MySqlCells.Encode(column, "NEW")} AS BINARY))";

    private Trigger Create(
        string suffix,
        string operation,
        string row,
        string changed,
        string oldRow,
        string newRow,
        string condition = ""
    )
    {
        var parts = RecordedColumns.Item(table, row);
        var item = parts is [var only]
            ? only
            : $"concat_ws('/', {string.Join(", ", parts.Select(part => $"coalesce(CONVERT({part} USING utf8mb4), '')"))})";
        var name = $"{schema.Prefix}{table.Role}_{suffix}";
        return new(
            name,
            table,
            $"""
            CREATE TRIGGER {name} AFTER {operation} ON {dialect.Typed(table.Name)} FOR EACH ROW
            INSERT INTO {dialect.Typed(
                schema.History.Name
            )} (editedAt, tableName, operation, lang, internalId, item, changed, oldRow, newRow)
            SELECT utc_timestamp(3), '{table.Role}', '{operation}', {table[row, "lang"].Text}, {table[
                row,
                "internalId"
            ].Text},
              {item},
              {changed},
              {oldRow},
              {newRow}{condition};
            """
        );
    }
}

namespace PageLookup.Editing.Dialects.MySql;

/// <summary>Writes the history triggers of one table. Their text is part of the format.</summary>
internal sealed class MySqlTriggers(SqlSyntax syntax, SiteSchema schema, Table table)
{
    private readonly List<Column> columns = RecordedColumns.All(table);

    public List<Trigger> All()
    {
        var names = columns.Select(column => $"IF({IsSame(column)}, NULL, {syntax.Literal(column.Name)})");
        var changed = $"SET changed_columns = concat_ws(',',\n      {string.Join(",\n      ", names)});";
        var oldRow = $"SET old_row = {Json("OLD")};";
        var newRow = $"SET new_row = {Json("NEW")};";
        return
        [
            Create("inserted", "INSERT", "NEW", newRow),
            Create("updated", "UPDATE", "NEW", changed, "IF changed_columns <> '' THEN", oldRow, newRow, "END IF;"),
            Create("deleted", "DELETE", "OLD", oldRow),
            .. KeepingFiles(),
        ];
    }

    private List<Trigger> KeepingFiles()
    {
        Trigger Keeping(string suffix, string operation, string test)
        {
            var name = $"{schema.Prefix}{table.Role}_{suffix}";
            var statement = $"""
                CREATE TRIGGER {name} BEFORE {operation} ON {syntax.Typed(table.Name)} FOR EACH ROW
                BEGIN
                  IF {test} THEN
                    INSERT INTO {syntax.Typed(schema.KeptFiles.Name)} (version, keptAt, content)
                    VALUES (sha2(OLD.content, 256), utc_timestamp(3), OLD.content)
                    ON DUPLICATE KEY UPDATE keptAt = utc_timestamp(3);
                  END IF;
                END
                """;
            return new Trigger(name, table, statement);
        }

        return RecordedColumns.HoldsFiles(table)
            ? [Keeping("replacing", "UPDATE", "OLD.content <> NEW.content"), Keeping("deleting", "DELETE", "true")]
            : [];
    }

    private static string IsSame(Column column) =>
        $"{MySqlCells.Comparable(column, "OLD")} <=> {MySqlCells.Comparable(column, "NEW")}";

    private string Json(string row)
    {
        var members = columns.Select(
            (column, i) =>
                $"{syntax.JsonKey(column, i)}, coalesce(json_quote({MySqlCells.Encode(column, row)}), 'null'),\n      "
        );
        return $"concat(\n      {string.Concat(members)}'}}')";
    }

    // The row may be past max_allowed_packet, which is warning 1301, or may have lost a column since `init`. The edit
    // then succeeds and is recorded without its cells, so that an undo refuses to pass it.
    private Trigger Create(string suffix, string operation, string row, params string[] recording)
    {
        var parts = RecordedColumns.Item(table, row).Select(part => $"CONVERT({part} USING utf8mb4)").ToList();
        var item = parts is [var only]
            ? only
            : $"concat_ws('/', {string.Join(", ", parts.Select(part => $"coalesce({part}, '')"))})";
        var name = $"{schema.Prefix}{table.Role}_{suffix}";
        var statement = $"""
            CREATE TRIGGER {name} AFTER {operation} ON {syntax.Typed(table.Name)} FOR EACH ROW
            BEGIN
              DECLARE changed_columns, old_row, new_row longtext CHARACTER SET utf8mb4 COLLATE utf8mb4_bin;
              BEGIN
                DECLARE EXIT HANDLER FOR SQLEXCEPTION, 1301 SET old_row = NULL, new_row = NULL;
                {string.Join("\n    ", recording)}
              END;
              IF coalesce(changed_columns <> '', true) THEN
                INSERT INTO {syntax.Typed(schema.History.Name)}
                  (editedAt, tableName, operation, lang, internalId, item, changed, oldRow, newRow, batch, author)
                VALUES (utc_timestamp(3), '{table.Role}', '{operation}', {table[row, "lang"].Text},
                  {table[row, "internalId"].Text}, {item}, changed_columns, old_row, new_row,
                  coalesce(left(@pagelookup_batch, 100), concat(connection_id(), ' ', utc_timestamp(6))),
                  substring_index(user(), '@', 1));
              END IF;
            END
            """;
        return new Trigger(name, table, statement)
        {
            Essentials = columns.ConvertAll(column => MySqlCells.Encode(column, row)),
        };
    }
}

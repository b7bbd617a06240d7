using System.Data.Common;
using System.Text.Json;
using System.Text.RegularExpressions;
using MySqlConnector;
using PageLookup.Data;

namespace PageLookup.Cli.Data;

/// <summary>MySQL and MariaDB.</summary>
internal sealed partial class MySqlEditing : EditingDialect
{
    public override Sql Now { get; } = $"utc_timestamp(3)";

    public override string Literal(string text) => base.Literal(text.Replace("\\", "\\\\", StringComparison.Ordinal));

    public override string Typed(string name) => IsPlain(name) && !name.Equals("rank", StringComparison.OrdinalIgnoreCase) ? name : SqlDialect.MySql.QuoteName(name);

    public override Sql Exact(Sql text) => $"CAST(CONVERT({text} USING utf8mb4) AS BINARY)";

    public override bool IsView(Editor editor, Table table) =>
        editor.Number($"SELECT 1 FROM information_schema.tables WHERE {Is(table)} AND table_type = 'VIEW'") is not null;

    public override List<string> RequiredColumns(Editor editor, Table table) =>
        editor.Query($"SELECT column_name FROM information_schema.columns WHERE {Is(table)} AND is_nullable = 'NO'").ConvertAll(row => Cell.Text(row[0]));

    public override IEnumerable<Trigger> HistoryTriggers(SiteSchema schema, Table table, List<TableIndex> indexes)
    {
        var columns = RecordedColumns.All(table);
        string Differs(Column column) => $"NOT (CAST({Encode(column, "OLD")} AS BINARY) <=> CAST({Encode(column, "NEW")} AS BINARY))";
        Trigger Create(string suffix, string operation, string row, string changed, string oldRow, string newRow, string condition = "")
        {
            var item = RecordedColumns.Item(table).Select(name => table[row, name].Text).ToList();
            var name = $"{schema.Prefix}{table.Role}_{suffix}";
            return new(name, table, $"""
                CREATE TRIGGER {name} AFTER {operation} ON {Typed(table.Name)} FOR EACH ROW
                INSERT INTO {Typed(schema.History.Name)} (editedAt, tableName, operation, lang, internalId, item, changed, oldRow, newRow)
                SELECT utc_timestamp(3), '{table.Role}', '{operation}', {table[row, "lang"].Text}, {table[row, "internalId"].Text},
                  {(item is [var only] ? only : $"concat_ws('/', {string.Join(", ", item.Select(part => $"coalesce(CONVERT({part} USING utf8mb4), '')"))})")},
                  {changed},
                  {oldRow},
                  {newRow}{condition};
                """);
        }

        var changed = $"concat_ws(',',\n    {string.Join(",\n    ", columns.Select(column => $"IF({Differs(column)}, {Literal(column.Name)}, NULL)"))})";
        return
        [
            Create("inserted", "INSERT", "NEW", "NULL", "NULL", Json(columns, "NEW")),
            Create("updated", "UPDATE", "NEW", changed, Json(columns, "OLD"), Json(columns, "NEW"), $"\nFROM DUAL WHERE {string.Join("\n  OR ", columns.Select(Differs))}"),
            Create("deleted", "DELETE", "OLD", "NULL", Json(columns, "OLD"), "NULL"),
        ];
    }

    // MODIFY forgets whatever it is not told again. Both ends of a foreign key cannot be widened at once.
    public override string Widen(Editor editor, Table table, Column column, string type)
    {
        var definition = Cell.Text(editor.Query($"SHOW CREATE TABLE {table}")[0][1]).Split('\n').Select(line => line.Trim().TrimEnd(','))
            .First(line => line.StartsWith(table[column.Name].Text + " ", StringComparison.Ordinal));
        return $"SET foreign_key_checks = 0;\nALTER TABLE {Typed(table.Name)} MODIFY {SizedType().Replace(definition, " " + type, 1)};";
    }

    public override string? TriggerGrant(DbException error) => (error as MySqlException)?.Number switch
    {
        1142 or 1227 => "GRANT TRIGGER ON the database TO this account",
        1419 => "SET GLOBAL log_bin_trust_function_creators = 1 (binary logging is on), or GRANT SUPER",
        _ => null,
    };

    // Strict, so that text that does not fit is an error and not cut short.
    public override void Prepare(Editor editor)
    {
        var tables = editor.Schema.Content.Select(table => table.Name);
        if (editor.Query($"""
            SELECT t.table_name FROM information_schema.tables t JOIN information_schema.engines e ON e.engine = t.engine
            WHERE t.table_schema = database() AND t.table_name IN ({Sql.List(tables)}) AND e.transactions <> 'YES'
            """) is [var table, ..])
        {
            throw new ToolException($"The table {table[0]} has no transactions, so a failure would leave half a change. Run ALTER TABLE {table[0]} ENGINE = InnoDB first.");
        }

        editor.Execute($"SET time_zone = '+00:00', sql_mode = 'STRICT_ALL_TABLES,NO_AUTO_VALUE_ON_ZERO,ALLOW_INVALID_DATES'");
    }

    // Every edit writes to the history, so a lock on its end holds them all back.
    public override void BeginUndo(Editor editor)
    {
        editor.Execute($"SET @pagelookup_undoing = 1, foreign_key_checks = 0");
        editor.Query($"SELECT id FROM {editor.Schema.History} ORDER BY id DESC LIMIT 1 FOR UPDATE");
    }

    public override Sql Restore(Table table, string? oldRow, string? newRow)
    {
        var columns = RecordedColumns.All(table);
        using var old = JsonDocument.Parse(oldRow ?? "{}");
        var assignments = oldRow is null ? Sql.Empty : Sql.Join(", ", columns.Select(column => (Sql)$"{table[column.Name]} = {Decode(column, old.RootElement)}"));
        if (newRow is null)
        {
            return $"INSERT INTO {table} SET {assignments}";
        }

        using var current = JsonDocument.Parse(newRow);
        var same = Sql.Join(" AND ", RecordedColumns.Keys(table).Select(key => (Sql)$"{table[key.Name]} <=> {Decode(key, current.RootElement)}")
            .Append((Sql)$"CAST({Sql.Raw(Json(columns, table.Quoted.Text))} AS BINARY) = CAST({newRow} AS BINARY)"));
        return oldRow is null ? (Sql)$"DELETE FROM {table} WHERE {same} LIMIT 1" : (Sql)$"UPDATE {table} SET {assignments} WHERE {same} LIMIT 1";
    }

    protected override Sql IndexQuery(Table table) =>
        $"SELECT index_name, column_name, '', non_unique = 0 FROM information_schema.statistics WHERE {Is(table)} AND index_type <> 'FULLTEXT' ORDER BY index_name, seq_in_index";

    protected override Sql TriggerQuery(Table table) =>
        $"SELECT trigger_name, action_statement FROM information_schema.triggers WHERE event_object_schema = database() AND event_object_table = {table.Name}";

    private static Sql Is(Table table) => $"table_schema = database() AND table_name = {table.Name}";

    private static bool IsBinary(Column column) =>
        column.BaseType.Contains("blob", StringComparison.Ordinal) || column.BaseType is "binary" or "varbinary" or "geometry" or "point" or "linestring" or "polygon";

    // Each cell is recorded as text that gives the same value back, in any session's time zone.
    private static string Encode(Column column, string row)
    {
        var cell = $"{row}.{SqlDialect.MySql.QuoteName(column.Name)}";
        var value = column.BaseType.Split(' ')[0] switch
        {
            _ when IsBinary(column) => $"hex({cell})",
            "timestamp" => $"unix_timestamp({cell})",
            "float" => $"{cell} + 0e0",
            "bit" => $"{cell} + 0",
            _ => cell,
        };
        return $"CONVERT({value} USING utf8mb4)";
    }

    private static Sql Decode(Column column, JsonElement row)
    {
        var text = row.GetProperty(column.Name).GetString();
        return column.BaseType switch
        {
            _ when text is null => (Sql)$"NULL",
            _ when IsBinary(column) => (Sql)$"unhex({text})",
            "timestamp" => Cell.Real(text) == 0 ? (Sql)$"0" : (Sql)$"from_unixtime({text})",
            "bit" => (Sql)$"CAST({text} AS UNSIGNED)",
            _ => (Sql)$"{text}",
        };
    }

    private string Json(List<Column> columns, string row) => "concat(\n    " + string.Concat(columns.Select((column, i) =>
        $"{Literal((i == 0 ? "{" : ",") + JsonSerializer.Serialize(column.Name) + ":")}, coalesce(json_quote({Encode(column, row)}), 'null'),\n    ")) + "'}')";

    [GeneratedRegex(@" \w+\([0-9,]+\)")]
    private static partial Regex SizedType();
}

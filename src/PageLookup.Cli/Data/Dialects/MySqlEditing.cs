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

    public override bool HasSchemaTransactions => false;

    // Only the start of a long text can be indexed.
    public override string IndexPart(Column column) =>
        Typed(column.Name) + (column.BaseType.EndsWith("text", StringComparison.Ordinal) ? "(120)" : "");

    public override string DeleteSurplus(string table, string condition) =>
        $"DELETE FROM {table} WHERE {condition} LIMIT 1;";

    public override string Literal(string text) => base.Literal(text.Replace("\\", "\\\\", StringComparison.Ordinal));

    public override string Typed(string name) =>
        IsPlain(name) && !name.Equals("rank", StringComparison.OrdinalIgnoreCase)
            ? name
            : SqlDialect.MySql.QuoteName(name);

    public override Sql Exact(Sql text) => $"CAST(CONVERT({text} USING utf8mb4) AS BINARY)";

    public override bool IsView(Editor editor, Table table) =>
        editor.Number($"SELECT 1 FROM information_schema.tables WHERE {Is(table)} AND table_type = 'VIEW'") is not null;

    public override List<string> RequiredColumns(Editor editor, Table table) =>
        editor
            .Query($"SELECT column_name FROM information_schema.columns WHERE {Is(table)} AND is_nullable = 'NO'")
            .ConvertAll(row => Cell.Text(row[0]));

    public override IEnumerable<Trigger> HistoryTriggers(SiteSchema schema, Table table, List<TableIndex> indexes) =>
        new MySqlTriggers(this, schema, table).All();

    // MODIFY forgets whatever it is not told again. Both ends of a foreign key cannot be widened at once.
    public override string Widen(Editor editor, Table table, Column column, string type)
    {
        var definition = Definition(editor, table.Name, table[column.Name].Text);
        var keys = BlockingKeys(editor, table, column);
        string[] statements =
        [
            "SET foreign_key_checks = 0;",
            .. keys.Select(key => $"ALTER TABLE {Typed(key.Table)} DROP FOREIGN KEY {key.Name};"),
            $"ALTER TABLE {Typed(table.Name)} MODIFY {SizedType().Replace(definition, " " + type, 1)};",
            .. keys.Select(key =>
                $"ALTER TABLE {Typed(key.Table)} ADD {Definition(editor, key.Table, "CONSTRAINT " + key.Name)};"
            ),
        ];
        return string.Join('\n', statements);
    }

    public override string? TriggerGrant(DbException error) =>
        (error as MySqlException)?.Number switch
        {
            1142 or 1227 => "GRANT TRIGGER ON the database TO this account",
            1419 => "SET GLOBAL log_bin_trust_function_creators = 1 (binary logging is on), or GRANT SUPER",
            _ => null,
        };

    // Strict, so that text that does not fit is an error and not cut short.
    public override void Prepare(Editor editor)
    {
        var tables = editor.Schema.Content.Select(table => table.Name);
        if (
            editor.Query(
                $"""
                SELECT t.table_name FROM information_schema.tables t JOIN information_schema.engines e ON e.engine = t.engine
                WHERE t.table_schema = database() AND t.table_name IN ({Sql.List(tables)}) AND e.transactions <> 'YES'
                """
            )
            is [var table, ..]
        )
        {
            throw new ToolException(
                $"The table {table[0]} has no transactions, so a failure would leave half a change. Run ALTER TABLE {table[0]} ENGINE = InnoDB first."
            );
        }

        editor.Execute(
            $"SET time_zone = '+00:00', sql_mode = 'STRICT_ALL_TABLES,NO_AUTO_VALUE_ON_ZERO,ALLOW_INVALID_DATES'"
        );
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
        Sql Assignment(Column column) => $"{table[column.Name]} = {MySqlCells.Decode(column, old.RootElement)}";
        var assignments = oldRow is null ? Sql.Empty : Sql.Join(", ", columns.Select(Assignment));
        if (newRow is null)
        {
            return $"INSERT INTO {table} SET {assignments}";
        }

        using var current = JsonDocument.Parse(newRow);
        var same = Sql.Join(
            " AND ",
            RecordedColumns
                .Keys(table)
                .Select(key => (Sql)$"{table[key.Name]} <=> {MySqlCells.Decode(key, current.RootElement)}")
                .Append(
                    (Sql)
                        $"CAST({Sql.Raw(MySqlTriggers.Json(this, columns, table.Quoted.Text))} AS BINARY) = CAST({newRow} AS BINARY)"
                )
        );
        return oldRow is null
            ? (Sql)$"DELETE FROM {table} WHERE {same} LIMIT 1"
            : (Sql)$"UPDATE {table} SET {assignments} WHERE {same} LIMIT 1";
    }

    protected override Sql IndexQuery(Table table) =>
        $"""
            SELECT index_name, column_name, '', non_unique = 0 FROM information_schema.statistics
            WHERE {Is(table)} AND index_type <> 'FULLTEXT' ORDER BY index_name, seq_in_index
            """;

    protected override Sql TriggerQuery(Table table) =>
        $"SELECT trigger_name, action_statement FROM information_schema.triggers WHERE event_object_schema = database() AND event_object_table = {table.Name}";

    // The line of a table's CREATE statement that starts with these words.
    private static string Definition(Editor editor, string table, string start) =>
        Cell.Text(editor.Query($"SHOW CREATE TABLE {SqlDialect.MySql.Quote(table)}")[0][1])
            .Split('\n')
            .Select(line => line.Trim().TrimEnd(','))
            .First(line => line.StartsWith(start + " ", StringComparison.Ordinal));

    // MariaDB changes no column at either end of a foreign key, even with the checks off.
    private static List<(string Table, string Name)> BlockingKeys(Editor editor, Table table, Column column) =>
        editor
            .Query(
                $"""
                SELECT DISTINCT table_name, constraint_name FROM information_schema.key_column_usage
                WHERE version() LIKE '%MariaDB%' AND table_schema = database() AND referenced_table_name IS NOT NULL
                  AND (table_name = {table.Name} AND column_name = {column.Name}
                    OR referenced_table_name = {table.Name} AND referenced_column_name = {column.Name})
                """
            )
            .ConvertAll(row => (Cell.Text(row[0]), SqlDialect.MySql.QuoteName(Cell.Text(row[1]))));

    private static Sql Is(Table table) => $"table_schema = database() AND table_name = {table.Name}";

    [GeneratedRegex(@" \w+\([0-9,]+\)")]
    private static partial Regex SizedType();
}

using System.Data.Common;
using PageLookup.Data;

namespace PageLookup.Cli.Data;

/// <summary>MySQL and MariaDB.</summary>
internal sealed class MySqlEditing : EditingDialect
{
    // Hosts may demand a primary key. Editors insert by position, so it is invisible, as MySQL's own would be.
    private const string InvisibleKey =
        "/*!80023 my_row_id bigint unsigned NOT NULL AUTO_INCREMENT INVISIBLE PRIMARY KEY, */";

    public override Sql Now { get; } = $"utc_timestamp(3)";

    public override bool HasSchemaTransactions => false;

    public override bool RecordsCascades => false;

    // A trigger keeps the mode that it was created in. Outside strict mode, none of its own writes can fail an edit.
    public override void SetUpSession(Editor editor) =>
        editor.Execute($"SET autocommit = 1, sql_mode = 'NO_ENGINE_SUBSTITUTION'");

    // Only the start of a long text can be indexed.
    public override string IndexPart(Column column) =>
        Typed(column.Name) + (column.BaseType.EndsWith("text", StringComparison.Ordinal) ? "(120)" : "");

    public override string DeleteSurplus(string table, string condition) =>
        $"DELETE FROM {table} WHERE {condition} LIMIT 1;";

    public override string Literal(string text) => base.Literal(text.Replace("\\", "\\\\"));

    public override string Typed(string name) =>
        IsPlain(name) && !name.Equals("rank", StringComparison.OrdinalIgnoreCase)
            ? name
            : SqlDialect.MySql.QuoteName(name);

    public override Sql Exact(Sql text) => $"CAST(CONVERT({text} USING utf8mb4) AS BINARY)";

    public override bool IsView(Editor editor, Table table) =>
        editor.Number($"SELECT 1 FROM information_schema.tables WHERE {Is(table)} AND table_type = 'VIEW'") is not null;

    public override List<string> RequiredColumns(Editor editor, Table table) =>
        editor.Query<string>(
            $"SELECT column_name FROM information_schema.columns WHERE {Is(table)} AND is_nullable = 'NO'"
        );

    public override IEnumerable<ForeignKeyColumn> ForeignKeys(Editor editor) =>
        editor
            .Query<(string Key, string Child, string From, string Parent, string To, string OnDelete, string OnUpdate)>(
                $"""
                SELECT k.constraint_name, k.table_name, k.column_name, k.referenced_table_name, k.referenced_column_name,
                  coalesce(r.delete_rule, 'CASCADE'), coalesce(r.update_rule, 'CASCADE')
                FROM information_schema.key_column_usage k LEFT JOIN information_schema.referential_constraints r
                  ON r.constraint_schema = database() AND r.constraint_name = k.constraint_name
                WHERE k.table_schema = database() AND k.referenced_table_schema = database()
                """
            )
            .Select(key => new ForeignKeyColumn(
                key.Key,
                SqlDialect.MySql.QuoteName(key.Child),
                key.From,
                SqlDialect.MySql.QuoteName(key.Parent),
                key.To,
                key.OnDelete,
                key.OnUpdate
            ));

    public override string DefinitionOf(ColumnDefinition column) => column.MySql;

    public override string CreateTable(string name, TableDefinition table) =>
        CreateTable(name, table, table.HasNullInKey ? [InvisibleKey] : [], " ENGINE = InnoDB CHARACTER SET utf8mb4");

    public override string Terminate(string statement) =>
        statement.Contains(';') ? $"DELIMITER //\n{statement}//\nDELIMITER ;" : statement + ";";

    public override string[] Widen(Editor editor, Table table, Column column, string type) =>
        new MySqlWidening(editor).Widen(table, column, type);

    public override IEnumerable<MigrationStep> UnfinishedSteps(Editor editor) =>
        new MySqlWidening(editor).UnfinishedSteps();

    public override IEnumerable<Trigger> EditTriggers(SiteSchema schema) => new MySqlEditTriggers(this, schema).All();

    public override IEnumerable<Trigger> HistoryTriggers(SiteSchema schema, Table table, List<TableIndex> indexes) =>
        new MySqlTriggers(this, schema, table).All();

    public override IDisposable? HoldEditors(Editor editor, Table table)
    {
        try
        {
            editor.Execute($"LOCK TABLES {table} WRITE");
            return new TableLock(editor);
        }
        catch (DbException error) when (MySqlDialect.NumberOf(error) is 1044 or 1142)
        {
            // An account that may not lock tables can still replace a trigger.
            return null;
        }
    }

    public override string? TriggerGrant(DbException error) =>
        MySqlDialect.NumberOf(error) switch
        {
            1142 or 1227 => "GRANT TRIGGER ON the database TO this account",
            1419 => "SET GLOBAL log_bin_trust_function_creators = 1 (binary logging is on), or GRANT SUPER",
            _ => null,
        };

    // Strict, so that text that does not fit is an error and not cut short.
    public override void Prepare(Editor editor)
    {
        var untransacted = editor.Query<string>(
            $"""
            SELECT t.table_name FROM information_schema.tables t
            JOIN information_schema.engines e ON e.engine = t.engine
            WHERE t.table_schema = database() AND e.transactions <> 'YES'
              AND t.table_name IN ({Sql.List(editor.Schema.Content.Select(table => table.Name))})
            """
        );
        if (untransacted is [var name, ..])
        {
            throw new ToolException(
                $"The table {name} has no transactions, so a failure would leave half a change. "
                    + $"Run ALTER TABLE {name} ENGINE = InnoDB first."
            );
        }

        editor.Execute($"SET time_zone = '+00:00'");
        editor.Execute($"SET sql_mode = 'STRICT_ALL_TABLES,NO_AUTO_VALUE_ON_ZERO,ALLOW_INVALID_DATES'");
    }

    // LOCK TABLES would stop visitors too. Every index is locked, or an editor could hold one and wait for another.
    public override List<Sql> LockStatements(Editor editor)
    {
        List<Sql> statements = [];
        foreach (var table in editor.Schema.Content.Where(table => !IsView(editor, table)))
        {
            var indexes = editor.Query<string>(
                $"""
                SELECT DISTINCT index_name FROM information_schema.statistics WHERE {Is(table)} AND index_type = 'BTREE'
                """
            );
            var hints = indexes
                .Select(index => (Sql)$"FORCE INDEX ({SqlDialect.MySql.Quote(index)})")
                .DefaultIfEmpty(Sql.Empty);
            statements.AddRange(hints.Select(hint => (Sql)$"SELECT count(*) FROM {table} {hint} FOR UPDATE NOWAIT"));
        }

        return statements;
    }

    public override bool IsLockRefused(DbException error) => MySqlDialect.NumberOf(error) is 1205 or 1213 or 3572;

    // A cascade would go unrecorded.
    public override void BeginUndo(Editor editor) =>
        editor.Execute($"SET @pagelookup_undoing = 1, foreign_key_checks = 0");

    // Every column is set, so that none takes its ON UPDATE CURRENT_TIMESTAMP.
    public override Sql Restore(Table table, RecordedRow? wanted, RecordedRow? current)
    {
        if (current is null)
        {
            return $"INSERT INTO {table} SET {Assignments(table, wanted!)}";
        }

        var byKey = RecordedColumns
            .Keys(table)
            .Select(key => (Sql)$"{table[key.Name]} <=> {MySqlCells.Decode(key, current)}");
        var byCells = RecordedColumns
            .In(table, current)
            .Select(column =>
            {
                var encoded = Sql.Raw(MySqlCells.Encode(column, table.Quoted.Text));
                return (Sql)$"CAST({encoded} AS BINARY) <=> CAST({current.Cells[column.Name].GetString()} AS BINARY)";
            });
        var same = Sql.Join(" AND ", byKey.Concat(byCells));
        return wanted is null
            ? (Sql)$"DELETE FROM {table} WHERE {same} LIMIT 1"
            : (Sql)$"UPDATE {table} SET {Assignments(table, wanted)} WHERE {same} LIMIT 1";
    }

    protected override Sql IndexQuery(Table table) =>
        $"""
            SELECT index_name, column_name, '', non_unique = 0 FROM information_schema.statistics
            WHERE {Is(table)} AND index_type <> 'FULLTEXT' ORDER BY index_name, seq_in_index
            """;

    protected override Sql TriggerQuery(Table table) =>
        $"""
            SELECT trigger_name, action_statement FROM information_schema.triggers
            WHERE event_object_schema = database() AND event_object_table = {table.Name}
            """;

    private static Sql Is(Table table) => $"table_schema = database() AND table_name = {table.Name}";

    private static Sql Assignments(Table table, RecordedRow row) =>
        Sql.Join(
            ", ",
            RecordedColumns
                .In(table, row)
                .Select(column => (Sql)$"{table[column.Name]} = {MySqlCells.Decode(column, row)}")
        );

    private sealed class TableLock(Editor editor) : IDisposable
    {
        public void Dispose() => editor.Execute($"UNLOCK TABLES");
    }
}

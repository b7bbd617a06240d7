using System.Data.Common;
using PageLookup.Data.MySql;
using PageLookup.Data.Schema;
using PageLookup.Data.Sql;
using PageLookup.Editing.Data.History;
using PageLookup.Editing.Data.Setup;
using PageLookup.Editing.Data.Views;

namespace PageLookup.Editing.Data.MySql;

/// <summary>MySQL and MariaDB.</summary>
internal sealed class MySqlEditing : EditingDialect
{
    /// <summary>The mode of the tool's session.</summary>
    public const string Mode = "NO_ENGINE_SUBSTITUTION";

    private const string TableOptions = " ENGINE = InnoDB CHARACTER SET utf8mb4";

    // Hosts may demand a primary key. Editors insert by position, so it is invisible, as MySQL's own would be.
    private const string InvisibleKey =
        "/*!80023 my_row_id bigint unsigned NOT NULL AUTO_INCREMENT INVISIBLE PRIMARY KEY, */";

    public override SqlText Now { get; } = $"utc_timestamp(3)";

    public override SqlText BeginSnapshot { get; } =
        $"SET time_zone = '+00:00'; START TRANSACTION WITH CONSISTENT SNAPSHOT";

    public override SqlText TableNames { get; } =
        $"SELECT table_name FROM information_schema.tables WHERE table_schema = database() "
        + $"AND table_type = 'BASE TABLE'";

    public override bool HasSchemaTransactions => false;

    public override bool RecordsCascades => false;

    public override string RecordedTrue => "\"1\"";

    public override string RecordedNumber(long number) => $"\"{base.RecordedNumber(number)}\"";

    protected override string OwnSettings => "Pooling=False;AllowUserVariables=True;GuidFormat=None";

    // A trigger keeps the mode that it was created in. Outside strict mode, none of its own writes can fail an edit.
    public override void SetUpSession(EditingConnection database) =>
        database.Execute($"SET autocommit = 1, sql_mode = {Mode}");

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

    public override SqlText Exact(SqlText text) => $"CAST(CONVERT({text} USING utf8mb4) AS BINARY)";

    public override bool IsView(EditingConnection database, Table table) =>
        database.Number($"SELECT 1 FROM information_schema.tables WHERE {Is(table)} AND table_type = 'VIEW'")
            is not null;

    public override SiteViews Views(EditingConnection database, PlannedSchema planned) =>
        new MySqlViews(database, planned);

    public override SqlText? BeginEntry(EditingConnection database)
    {
        database.Execute($"SET @pagelookup_batch = uuid()");
        return null;
    }

    public override IEnumerable<ForeignKeyColumn> ForeignKeys(EditingConnection database) =>
        database
            .Query<(string Key, string Child, string From, string Parent, string To, string OnDelete, string OnUpdate)>(
                $"""
                SELECT k.constraint_name, k.table_name, k.column_name, k.referenced_table_name,
                  k.referenced_column_name,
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
        CreateTable(name, table, table.HasNullInKey ? [InvisibleKey] : [], TableOptions);

    public override SqlText CreateKeylessTable(Table table, SqlText columns) =>
        $"CREATE TABLE IF NOT EXISTS {table} ({SqlText.Raw(InvisibleKey)} {columns}){SqlText.Raw(TableOptions)}";

    public override string Terminate(string statement) =>
        statement.Contains(';') ? $"DELIMITER //\n{statement}//\nDELIMITER ;" : statement + ";";

    public override string[] Widen(EditingConnection database, Table table, Column column, string type) =>
        new MySqlWidening(database).Widen(table, column, type);

    public override IEnumerable<MigrationStep> UnfinishedSteps(EditingConnection database) =>
        new MySqlWidening(database).UnfinishedSteps();

    public override IEnumerable<Trigger> EditTriggers(SiteSchema schema) => new MySqlEditTriggers(this, schema).All();

    public override IEnumerable<Trigger> HistoryTriggers(SiteSchema schema, Table table, List<TableIndex> indexes) =>
        new MySqlTriggers(this, schema, table).All();

    public override IDisposable? HoldEditors(EditingConnection database, Table table)
    {
        try
        {
            database.Execute($"LOCK TABLES {table} WRITE");
            return new TableLock(database);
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
            1142 or 1227 => "GRANT TRIGGER, CREATE VIEW, DROP ON the database TO this account",
            1419 => "SET GLOBAL log_bin_trust_function_creators = 1 (binary logging is on), or GRANT SUPER",
            _ => null,
        };

    // Strict, so that text that does not fit is an error and not cut short.
    public override void Prepare(EditingConnection database)
    {
        var untransacted = database.Query<string>(
            $"""
            SELECT t.table_name FROM information_schema.tables t
            JOIN information_schema.engines e ON e.engine = t.engine
            WHERE t.table_schema = database() AND e.transactions <> 'YES'
              AND t.table_name IN ({SqlText.List(database.Schema.Content.Select(table => table.Name))})
            """
        );
        if (untransacted is [var name, ..])
        {
            throw new EditingException(
                $"The table {name} has no transactions, so a failure would leave half a change. "
                    + $"Run ALTER TABLE {name} ENGINE = InnoDB first."
            );
        }

        database.Execute($"SET time_zone = '+00:00'");
        database.Execute($"SET sql_mode = 'STRICT_ALL_TABLES,NO_AUTO_VALUE_ON_ZERO,ALLOW_INVALID_DATES'");
    }

    // LOCK TABLES would stop visitors too. Every index is locked, or an editor could hold one and wait for another.
    public override List<SqlText> LockStatements(EditingConnection database)
    {
        List<SqlText> statements = [];
        foreach (var table in database.Schema.Content.Where(table => !IsView(database, table)))
        {
            var indexes = database.Query<string>(
                $"""
                SELECT DISTINCT index_name FROM information_schema.statistics WHERE {Is(table)} AND index_type = 'BTREE'
                """
            );
            var hints = indexes
                .Select(index => (SqlText)$"FORCE INDEX ({SqlDialect.MySql.Quote(index)})")
                .DefaultIfEmpty(SqlText.Empty);
            statements.AddRange(
                hints.Select(hint => (SqlText)$"SELECT count(*) FROM {table} {hint} FOR UPDATE NOWAIT")
            );
        }

        return statements;
    }

    public override bool IsLockRefused(DbException error) => MySqlDialect.NumberOf(error) is 1205 or 1213 or 3572;

    // A cascade would go unrecorded.
    public override void BeginUndo(EditingConnection database) =>
        database.Execute($"SET @pagelookup_undoing = 1, foreign_key_checks = 0");

    // Every column is set, so that none takes its ON UPDATE CURRENT_TIMESTAMP.
    public override SqlText Restore(Table table, RecordedRow? wanted, RecordedRow? current)
    {
        if (current is null)
        {
            return $"INSERT INTO {table} SET {Assignments(table, wanted!)}";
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
            : (SqlText)$"UPDATE {table} SET {Assignments(table, wanted)} WHERE {same} LIMIT 1";
    }

    protected override SqlText IndexQuery(Table table) =>
        $"""
            SELECT index_name, column_name, '', non_unique = 0 FROM information_schema.statistics
            WHERE {Is(table)} AND index_type <> 'FULLTEXT' ORDER BY index_name, seq_in_index
            """;

    protected override SqlText TriggerQuery(Table table) =>
        $"""
            SELECT trigger_name, action_statement FROM information_schema.triggers
            WHERE event_object_schema = database() AND event_object_table = {table.Name}
            """;

    // MariaDB gives a default as SQL, and MySQL gives a text without its quotes.
    protected override SqlText RuleQuery(Table table) =>
        $"""
            SELECT column_name,
              CASE WHEN column_default IS NULL OR version() LIKE '%MariaDB%' OR data_type LIKE '%int'
                THEN nullif(CONVERT(column_default USING utf8mb4), 'NULL')
                ELSE quote(CONVERT(column_default USING utf8mb4)) END,
              is_nullable = 'NO', 0
            FROM information_schema.columns WHERE {Is(table)}
            """;

    private static SqlText Is(Table table) => $"table_schema = database() AND table_name = {table.Name}";

    private static SqlText Assignments(Table table, RecordedRow row) =>
        SqlText.Join(
            ", ",
            RecordedColumns
                .In(table, row)
                .Select(column => (SqlText)$"{table[column.Name]} = {MySqlCells.Decode(column, row)}")
        );

    private sealed class TableLock(EditingConnection database) : IDisposable
    {
        public void Dispose() => database.Execute($"UNLOCK TABLES");
    }
}

using System.Data.Common;
using System.Globalization;
using System.Text;
using System.Text.Json;
using PageLookup.Common;
using PageLookup.Data.Schema;
using PageLookup.Data.Sql;
using PageLookup.Editing.Data.History;
using PageLookup.Editing.Data.Setup;
using PageLookup.Editing.Data.Views;

namespace PageLookup.Editing.Data.Sqlite;

internal sealed class SqliteEditing : EditingDialect
{
    private List<string> withoutRowid = [];

    public override SqlText Now { get; } = $"strftime('%Y-%m-%d %H:%M:%f', 'now')";

    public override SqlText BeginSnapshot { get; } = $"BEGIN";

    public override SqlText TableNames { get; } =
        $"SELECT name FROM sqlite_master WHERE type = 'table' AND name NOT LIKE 'sqlite%'";

    public override bool LocksWholeDatabase => true;

    public override string RecordedTrue => "1";

    protected override string OwnSettings => "Pooling=False;Foreign Keys=False";

    public override string DeleteSurplus(string table, string condition) =>
        DeleteAllButFirst(table, condition, "rowid");

    // A long edit then does not block readers. An existing file keeps the mode that its other programs expect.
    public override void SetUpIfEmpty(EditingConnection database)
    {
        if (database.Number($"SELECT count(*) FROM sqlite_master") == 0)
        {
            database.Query($"PRAGMA journal_mode = WAL");
        }
    }

    public override (string Message, string Repair)? JournalWarning(EditingConnection database) =>
        database.Query<string>($"PRAGMA journal_mode") is ["wal"]
            ? null
            : (
                "The file is not in WAL mode, so an edit beside a running server can fail as 'database is locked'.",
                "PRAGMA journal_mode = WAL;"
            );

    public override SqlText Exact(SqlText text) => $"{text} COLLATE BINARY";

    public override bool IsView(EditingConnection database, Table table) =>
        database.Number($"SELECT 1 FROM sqlite_master WHERE type = 'view' AND name = {table.Name}") is not null;

    public override SiteViews Views(EditingConnection database, PlannedSchema planned) =>
        new SqliteViews(database, planned);

    // A trigger cannot tell one transaction from the next, but nobody else can write meanwhile.
    public override SqlText? BeginEntry(EditingConnection database)
    {
        var history = database.Schema.History;
        if (!history.Has("batch"))
        {
            return null;
        }

        var latest = database.Number($"SELECT max(id) FROM {history}") ?? 0;
        return $"UPDATE {history} SET batch = {Cell.Text(latest)} WHERE id > {latest}";
    }

    // A key that names no parent column refers to the parent's primary key.
    public override IEnumerable<ForeignKeyColumn> ForeignKeys(EditingConnection database) =>
        database
            .Query<(long Id, string Child, string From, string Parent, string? To)>(
                $"""
                SELECT k.id, t.name, k."from", k."table",
                  coalesce(k."to", (SELECT name FROM pragma_table_info(k."table") WHERE pk = k.seq + 1))
                FROM sqlite_master t, pragma_foreign_key_list(t.name) k
                WHERE t.type = 'table' AND k."table" COLLATE NOCASE IN (SELECT name FROM sqlite_master)
                """
            )
            .Where(key => key.To is not null)
            .Select(key => new ForeignKeyColumn(
                Cell.Text(key.Id),
                SqlDialect.Sqlite.QuoteName(key.Child),
                key.From,
                SqlDialect.Sqlite.QuoteName(key.Parent),
                key.To!,
                "",
                ""
            ));

    public override string DefinitionOf(ColumnDefinition column) => column.Sqlite;

    // SQLite enforces no length and no precision.
    public override string[] Widen(EditingConnection database, Table table, Column column, string type) => [];

    // REPLACE deletes rows without a trigger, so the triggers hold them in this table for the length of one write.
    public override IEnumerable<MigrationStep> OwnSteps(
        EditingConnection database,
        SiteSchema planned,
        List<string> keylessRoles
    )
    {
        var name = SqliteTriggers.PendingTable(planned);
        if (database.Number($"SELECT 1 FROM sqlite_master WHERE name = {name} COLLATE NOCASE") is null)
        {
            yield return new MigrationStep(
                StepKind.Addition,
                $"""
                CREATE TABLE IF NOT EXISTS {name} (
                  tableName TEXT NOT NULL,
                  lang TEXT,
                  internalId INTEGER,
                  item TEXT,
                  oldRow TEXT
                )
                """
            );
        }
    }

    public override IEnumerable<Trigger> EditTriggers(SiteSchema schema) => SqliteRenameTriggers.All(this, schema);

    public override IEnumerable<Trigger> HistoryTriggers(SiteSchema schema, Table table, List<TableIndex> indexes) =>
        new SqliteTriggers(this, schema, table).All(indexes);

    public override void Prepare(EditingConnection database) =>
        withoutRowid = database.Query<string>($"SELECT name FROM pragma_table_list WHERE wr");

    public override bool IsViolation(DbException error) => error.Message.Contains("constraint failed");

    public override void BeginUndo(EditingConnection database) =>
        database.Execute($"INSERT INTO {database.Schema.Format} (name, value) VALUES ('undoing', '')");

    public override void EndUndo(EditingConnection database) =>
        database.Execute($"DELETE FROM {database.Schema.Format} WHERE name = 'undoing'");

    // An old file may hold text that is not UTF-8, so the bytes travel as hex and are restored as they are.
    public override SqlText Recorded(SqlText column) => $"nullif(hex({column}), '')";

    // Latin-1 gives each byte a letter of its own, whatever the text's real encoding.
    public override RecordedRow ReadRecorded(string selected) =>
        new(Encoding.Latin1.GetString(Convert.FromHexString(selected)), hasRawControls: true);

    public override RecordedRow? ReadAsText(string? text) =>
        text is null ? null : new RecordedRow(text, hasRawControls: true);

    // Versions of SQLite print one real number with different digits.
    public override string Comparable(JsonElement cell) =>
        cell.ValueKind == JsonValueKind.Number && !cell.TryGetInt64(out _)
            ? "real " + Cell.Text(Real(cell))
            : cell.GetRawText();

    public override SqlText Restore(Table table, RecordedRow? wanted, RecordedRow? current)
    {
        if (current is null)
        {
            var columns = RecordedColumns.In(table, wanted!);
            var names = SqlText.Join(", ", columns.Select(column => table[column.Name]));
            var values = SqlText.Join(", ", columns.Select(column => Value(wanted!, column)));
            return $"INSERT INTO {table} ({names}) VALUES ({values})";
        }

        // An index on the keys finds the row. Each + keeps the planner from another, such as that on publishAt.
        var byKey = RecordedColumns.Keys(table).Select(key => (SqlText)$"{table[key.Name]} IS {Value(current, key)}");
        var byCells = RecordedColumns
            .In(table, current)
            .Select(column => (SqlText)$"+{table[column.Name]} IS {Value(current, column)} COLLATE BINARY");
        var same = SqlText.Join(" AND ", byKey.Concat(byCells));
        var where = withoutRowid.Contains(table.Name)
            ? same
            : (SqlText)$"rowid = (SELECT max(+rowid) FROM {table} WHERE {same})";
        if (wanted is null)
        {
            return $"DELETE FROM {table} WHERE {where}";
        }

        var assignments = Differing(table, wanted, current)
            .Select(column => (SqlText)$"{table[column.Name]} = {Value(wanted, column)}");
        return $"UPDATE {table} SET {SqlText.Join(", ", assignments)} WHERE {where}";
    }

    // An INTEGER PRIMARY KEY is the table's own order, and is in no list of indexes.
    protected override SqlText IndexQuery(Table table) =>
        $"""
            SELECT i.name, c.name, c.coll, i."unique", c.seqno
            FROM pragma_index_list({table.Name}) i, pragma_index_xinfo(i.name) c WHERE c.key AND NOT i.partial
            UNION ALL
            SELECT '', name, 'BINARY', 1, 0 FROM pragma_table_info({table.Name})
            WHERE pk AND NOT EXISTS (SELECT 1 FROM pragma_index_list({table.Name}) WHERE origin = 'pk')
            ORDER BY 1, 5
            """;

    protected override SqlText RuleQuery(Table table) =>
        $"""SELECT name, dflt_value, "notnull", 0 FROM pragma_table_info({table.Name})""";

    protected override SqlText TriggerQuery(Table table) =>
        $"SELECT name, sql FROM sqlite_master WHERE type = 'trigger' AND tbl_name = {table.Name} COLLATE NOCASE";

    private static double Real(JsonElement cell) => double.Parse(cell.GetRawText(), CultureInfo.InvariantCulture);

    private static SqlText Value(RecordedRow row, Column column)
    {
        var cell = row.Cells[column.Name];
        return cell.ValueKind switch
        {
            JsonValueKind.String => (SqlText)$"CAST({Encoding.Latin1.GetBytes(cell.GetString()!)} AS TEXT)",
            JsonValueKind.Object => (SqlText)$"{Convert.FromHexString(cell.GetProperty("hex").GetString()!)}",
            JsonValueKind.Number when cell.TryGetInt64(out var whole) => (SqlText)$"{whole}",
            JsonValueKind.Number => (SqlText)$"{Real(cell)}",
            _ => (SqlText)$"NULL",
        };
    }
}

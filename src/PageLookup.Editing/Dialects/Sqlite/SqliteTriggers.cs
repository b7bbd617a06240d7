using PageLookup.Data.Sqlite;

namespace PageLookup.Editing.Dialects.Sqlite;

/// <summary>Writes the history triggers of one table. Their text is part of the format.</summary>
internal sealed class SqliteTriggers(SqlSyntax syntax, SiteSchema schema, Table table)
{
    private readonly string name = syntax.Typed(table.Name);
    private readonly string role = syntax.Literal(table.Role);
    private readonly string history = syntax.Typed(schema.History.Name);
    private readonly string pending = PendingTable(schema);
    private readonly List<Column> columns = RecordedColumns.All(table);

    private string ClearPending => $"DELETE FROM {pending} WHERE tableName = {role}";

    private string RecordReplaced =>
        $"""
            INSERT INTO {history} (tableName, operation, lang, internalId, item, oldRow)
                SELECT tableName, 'DELETE', lang, internalId, item, oldRow FROM {pending} WHERE tableName = {role}
            """;

    public static string PendingTable(SiteSchema schema) => schema.Prefix + "history_pending";

    // The rows in the way of a unique key are set aside before a write. If the write then happens, REPLACE has deleted
    // them.
    public List<Trigger> All(List<TableIndex> indexes)
    {
        var keys = UniqueKeys(indexes);
        var cells = columns.Select((column, i) => syntax.JsonKey(column, i)).ToList();
        var names = columns.Select(column =>
            $"CASE WHEN {Differs(column)} THEN {syntax.Literal("," + column.Name)} ELSE '' END"
        );
        var changed = $"substr({string.Join("\n      || ", names)}, 2)";
        List<Trigger> triggers =
        [
            Create(
                "inserting",
                $"BEFORE INSERT ON {name}",
                [ClearPending, .. SetAside(keys.ConvertAll(key => key.New))]
            ),
            Create(
                "updating",
                $"BEFORE UPDATE ON {name}",
                [ClearPending, .. SetAside(keys.ConvertAll(key => $"{key.New} AND NOT ({key.Old})"))]
            ),
            Create(
                "inserted",
                $"AFTER INSERT ON {name}",
                RecordReplaced,
                ClearPending,
                Record("INSERT", "NEW", "NULL", "NULL", Json("NEW"))
            ),
            Create(
                "updated",
                $"AFTER UPDATE ON {name}\nWHEN {string.Join("\n  OR ", columns.Select(Differs))}",
                RecordReplaced,
                ClearPending,
                Record("UPDATE", "NEW", changed, Json("OLD"), Json("NEW"))
            ),
            // With recursive_triggers on, REPLACE does fire this one.
            Create(
                "deleted",
                $"AFTER DELETE ON {name}",
                Record("DELETE", "OLD", "NULL", Json("OLD"), "NULL"),
                $"{ClearPending} AND oldRow = (SELECT oldRow FROM {history} WHERE id = last_insert_rowid())"
            ),
        ];
        return triggers.ConvertAll(trigger =>
            trigger with
            {
                Essentials = trigger.Name.EndsWith("ing", StringComparison.Ordinal)
                    ? keys.ConvertAll(key => key.New)
                    : cells,
            }
        );
    }

    private static string Quote(Column column) => SqliteDialect.Instance.QuoteName(column.Name);

    private static string Differs(Column column) =>
        $"OLD.{Quote(column)} IS NOT NEW.{Quote(column)} COLLATE BINARY "
        + $"OR typeof(OLD.{Quote(column)}) <> typeof(NEW.{Quote(column)})";

    // A client with trusted_schema off refuses json_quote in a trigger. Rare control characters stay as they are.
    private static string JsonString(string cell)
    {
        (string Letter, string Escape)[] escapes =
        [
            (@"'\'", @"\\"),
            ("'\"'", "\\\""),
            ("char(10)", @"\n"),
            ("char(13)", @"\r"),
            ("char(9)", @"\t"),
        ];
        var escaped = escapes.Aggregate(cell, (text, pair) => $"replace({text}, {pair.Letter}, '{pair.Escape}')");
        return $"'\"' || {escaped} || '\"'";
    }

    // For each unique key, the tests that a row t has the new row's key, and the old row's.
    private List<(string New, string Old)> UniqueKeys(List<TableIndex> indexes)
    {
        string Same(TableIndex index, string comparison) =>
            string.Join(
                " AND ",
                index.Columns.Select(column =>
                {
                    var quoted = Quote(table.Find(column.Name)!);
                    return $"t.{quoted} {comparison}.{quoted} COLLATE {column.Collation.ToUpperInvariant()}";
                })
            );

        return
        [
            .. indexes
                .Where(index => index.IsUnique && index.Columns.All(column => table.Has(column.Name)))
                .Select(index => (New: Same(index, "= NEW"), Old: Same(index, "IS OLD")))
                .Distinct()
                .OrderBy(key => key.New, StringComparer.Ordinal),
        ];
    }

    private Trigger Create(string suffix, string head, params string[] body)
    {
        var trigger = $"{schema.Prefix}{table.Role}_{suffix}";
        return new(trigger, table, $"CREATE TRIGGER {trigger} {head}\nBEGIN\n  {string.Join(";\n  ", body)};\nEND");
    }

    private string Record(string operation, string row, string changed, string oldRow, string newRow) =>
        $"""
            INSERT INTO {history} (tableName, operation, lang, internalId, item, changed, oldRow, newRow)
                VALUES ({role}, '{operation}', {Key(row)}, {changed},
                {oldRow},
                {newRow})
            """;

    // A statement for each key: SQLite uses no index for an OR with a collation in it, and would read the table for
    // every write.
    private IEnumerable<string> SetAside(List<string> tests) =>
        tests.Select(
            (test, i) =>
                $"""
                    INSERT INTO {pending} SELECT {role}, {Key("t")},
                        {Json("t")}
                        FROM {name} t WHERE {Unless(test, tests.Take(i))}
                    """
        );

    private static string Unless(string test, IEnumerable<string> others) =>
        string.Join(" AND ", others.Select(other => $"({other}) IS NOT 1").Prepend(test));

    private string Key(string row)
    {
        var parts = RecordedColumns.Item(table, row);
        var item = parts is [var only]
            ? only
            : string.Join(" || '/' || ", parts.Select(part => $"coalesce({part}, '')"));
        return $"{table[row, "lang"].Text}, {table[row, "internalId"].Text}, {item}";
    }

    private string Json(string row) =>
        string.Join(
            "\n      || ",
            columns.Select(
                (column, i) =>
                {
                    var cell = $"{row}.{Quote(column)}";
                    return $"{syntax.JsonKey(column, i)} || CASE typeof({cell}) WHEN 'text' THEN {JsonString(cell)} "
                        + $"WHEN 'blob' THEN '{{\"hex\":\"' || hex({cell}) || '\"}}' "
                        + $"WHEN 'null' THEN 'null' ELSE replace(quote({cell}), 'Inf', '9e999') END";
                }
            )
        ) + " || '}'";
}

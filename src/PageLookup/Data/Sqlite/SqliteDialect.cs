using System.Data.Common;
using System.Text;

namespace PageLookup.Data.Sqlite;

internal sealed class SqliteDialect : SqlDialect
{
    public static readonly SqliteDialect Instance = new();

    public override string Name => "sqlite";

    public override bool IsInProcess => true;

    // Without statistics, the planner may prefer to walk every page of a language.
    public override SqlText OrderedJoin { get; } = $"CROSS JOIN";

    public override SqlText CreateCacheTable => $"PRAGMA journal_mode = WAL; {CacheTableWithIndex($"blob")}";

    public override SqlText Catalog(IEnumerable<string> tables) =>
        $"""
            SELECT t.name AS tableName, c.name AS columnName, c.type AS columnType, c.hidden <> 0 AS isGenerated
            FROM sqlite_master t, pragma_table_xinfo(t.name) c
            WHERE t.type IN ('table', 'view') AND t.name COLLATE NOCASE IN ({SqlText.List(tables)})
            ORDER BY t.name, c.cid
            """;

    // julianday() alone would also accept a bare number, a bare time and 30 February.
    public override SqlText Instant(SqlText date) =>
        $"""
            CASE WHEN date(substr({date}, 1, 10), '+0 days') = substr({date}, 1, 10)
              THEN round((julianday({date}) - 2440587.5) * 86400000) END
            """;

    // The library has no reference to the driver, whose messages start with the result code. Code 1 is a wrong
    // statement.
    public override FailureKind KindOf(DbException error) =>
        error.Message switch
        {
            var text when text.Contains("no such table") || text.Contains("no such column") => FailureKind.Missing,
            var text when text.Contains("Error 1:") => FailureKind.Fault,
            var text when text.Contains("is locked") => FailureKind.Outage,
            _ => FailureKind.Refused,
        };

    // Editors write one instant in many ways. The test keeps out 'now', for which an index would refuse the row.
    public override SqlText DateOrder(SqlText date) => $"(CASE WHEN {date} GLOB '[0-9]*' THEN julianday({date}) END)";

    public override (string Begin, string End) ReadOnly => ("PRAGMA query_only = 1", "PRAGMA query_only = 0");

    // The library has no reference to the driver.
    public override void Interrupt(DbConnection connection)
    {
        var handle = connection.GetType().GetProperty("Handle")?.GetValue(connection);
        handle?.GetType().Assembly.GetType("SQLitePCL.raw")?.GetMethod("sqlite3_interrupt")?.Invoke(null, [handle]);
    }

    public override SqlText AsBytes(SqlText cell) => $"CAST({cell} AS BLOB)";

    public override SqlText IsUnset(SqlText date) => $"coalesce({date}, '') = ''";

    public override SqlText IsOff(SqlText flag) => $"lower(trim(coalesce({flag}, ''))) IN ('', '0', 'false', 'no')";

    public override Encoding? LegacyText(Encoding charset) => TextEncodings.Legacy(charset);
}
